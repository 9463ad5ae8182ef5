/** What a word's cells may hold, likeliest first: for the diagram's pickers and for completion. */
import { pageOf } from '../document/pages';
import { logFailure } from '../../base/failure-log';
import { itemsOf, splitItem } from '../../conllu/attributes';
import type { Row } from '../../conllu/row';
import type { Ranked } from '../../parser/models/model';
import { permitsXpos } from '../../rules/checks/xpos';
import { readHeads, sensibleHeads } from '../../tree/heads';
import type { Located, OpenFile } from '../document/open-file';
import type { Choices, Option } from '../protocol';
import { isBlind } from '../team/blind';
import { jobFor, type Parser } from './parser-tasks';

const NEIGHBOURS = 40;

export async function choicesFor(file: OpenFile, located: Located, row: Row, parser: Parser): Promise<Choices> {
  const { options } = file;
  const job = jobFor(file);
  const heads = readHeads(located.sentence);
  const nearby = xposNearby(file, located, row).filter((xpos) => permitsXpos(options, xpos));
  if (isBlind(file)) nearby.sort();
  const ranked =
    job && row.position > 0
      ? await parser('choices', job, located.sentence.text, row.position).catch(logFailure)
      : undefined;
  const features = [...options.language.features].flatMap(([name, { valuesByTag }]) =>
    Array.from(valuesByTag.get(row.upos) ?? [], (value) => `${name}=${value}`),
  );
  const head = row.position > 0 ? heads[row.position] : -1;
  const fitsHead = (label: string): boolean =>
    head < 0 || options.rootLabel === undefined || (label === options.rootLabel) === (head === 0);
  const isRuledOut = (item: string): boolean => {
    const [name, value] = splitItem(item);
    return file.setup.settings.features !== undefined && !options.language.features.get(name)?.values.has(value);
  };
  const withPage = (option: Option): Option => ({ ...option, page: pageOf(file, option.value)?.text });
  return {
    line: row.index,
    heads:
      ranked?.heads ??
      (row.position > 0
        ? sensibleHeads(located.sentence, heads, row.position).map((position) => ({ head: position }))
        : []),
    deprel: merged(
      ranked?.labels.filter(({ value }) => options.labels.has(value)),
      [...options.labels].filter(fitsHead),
    ).map(withPage),
    upos: merged(ranked?.upos, options.tags).map(withPage),
    xpos: merged(ranked?.xpos, new Set([...nearby, ...(options.xpos ?? [])])).map(withPage),
    lemma: merged(ranked?.lemma, []),
    feats: merged(
      ranked?.feats.filter(({ value }) => value !== '_' && !itemsOf(value).some(isRuledOut)),
      features,
    ),
  };
}

function merged(ranked: readonly Ranked[] = [], others: Iterable<string>): Option[] {
  const known = new Set(ranked.map(({ value }) => value));
  return [...ranked, ...[...others].filter((value) => !known.has(value)).map((value) => ({ value }))];
}

/** XPOS has no register, so the sentences around show what is in use: first for this form, then for this tag. */
function xposNearby(file: OpenFile, { index }: Located, row: Row): string[] {
  const weights = new Map<string, number>();
  for (let other = index - NEIGHBOURS; other <= index + NEIGHBOURS; other++) {
    for (const { form, upos, xpos, damaged } of file.sentence(other)?.sentence.words ?? []) {
      if (xpos !== '_' && !damaged)
        weights.set(xpos, (weights.get(xpos) ?? 0) + (form === row.form ? 1000 : upos === row.upos ? 30 : 1));
    }
  }
  return [...weights].sort((a, b) => b[1] - a[1]).map(([xpos]) => xpos);
}
