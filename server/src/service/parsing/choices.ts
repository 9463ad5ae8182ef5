/** What a word's cells may hold, likeliest first: for the diagram's pickers and for completion. */
import { pageOf } from '../document/pages';
import { logFailure } from '../../base/failure-log';
import { groupBy, tally } from '../../base/tally';
import { itemsOf, splitItem } from '../../conllu/attributes';
import type { Row } from '../../conllu/row';
import { supportFor } from '../../languages/table';
import { permitsXpos } from '../../rules/checks/xpos';
import { readHeads, sensibleHeads, subtreeOf } from '../../tree/heads';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import type { Choices, Option } from '../../protocol/sentence';
import { isBlind } from '../team/blind';
import { jobFor, type Parser } from './parser-tasks';

const NEIGHBOURS = 40;
/** An XPOS goes with a UPOS if at least this share of the words with that UPOS have it. */
const USUAL = 0.6;

export async function choicesFor(file: OpenFile, located: LocatedSentence, row: Row, parser: Parser): Promise<Choices> {
  const { options } = file;
  const job = jobFor(file);
  const heads = readHeads(located.sentence);
  const neighbours = taggedWordsNear(file, located);
  const usualXpos = usualXposIn(neighbours);
  const nearby = xposNearby(neighbours, row).filter((xpos) => permitsXpos(options, xpos));
  if (isBlind(file)) nearby.sort();
  const ranked =
    job && row.position > 0
      ? await parser('choices', job, located.sentence.text, row.position).catch(logFailure)
      : undefined;
  const upos = row.upos === '_' ? (ranked?.upos.at(0)?.value ?? '_') : row.upos;
  const features = [...options.language.features].flatMap(([name, { valuesByTag }]) =>
    Array.from(valuesByTag.get(upos) ?? [], (value) => `${name}=${value}`),
  );
  const head = row.position > 0 ? heads[row.position] : -1;
  const fitsHead = (label: string): boolean =>
    head < 0 || options.rootLabel === undefined || (label === options.rootLabel) === (head === 0);
  const isRuledOut = (item: string): boolean => {
    const [name, value] = splitItem(item);
    return file.setup.settings.features !== undefined && !options.language.features.get(name)?.values.has(value);
  };
  const alike = neighbours.filter((word) => word.upos === upos);
  const wholeFeats = merged(ranked?.feats, isBlind(file) ? [] : tally(alike.map(({ feats }) => feats)).keys())
    .filter(({ value }) => !itemsOf(value).some(isRuledOut))
    .map((option): Option => ({ ...option, isWhole: true }));
  const likeliestXposOf = (tag: string): string | undefined =>
    ranked?.xpos.find(({ value }) => supportFor(options.language.code)?.classOf(row.form, value) === tag)?.value;
  const withPage = (option: Option): Option => ({ ...option, page: pageOf(file, option.value)?.text });
  return {
    line: row.index,
    heads:
      ranked?.heads ??
      (row.position > 0
        ? sensibleHeads(located.sentence, heads, row.position).map((position) => ({ head: position }))
        : []),
    descendants: row.position > 0 ? [...subtreeOf(heads, row.position)].filter((word) => word !== row.position) : [],
    deprel: merged(
      ranked?.labels.filter(({ value }) => options.labels.has(value)),
      [...options.labels].filter(fitsHead),
    ).map(withPage),
    upos: merged(ranked?.upos, options.tags).map((option) => ({
      ...withPage(option),
      xpos: usualXpos.get(option.value) ?? likeliestXposOf(option.value),
    })),
    xpos: merged(ranked?.xpos, new Set([...nearby, ...(options.xpos ?? [])])).map(withPage),
    lemma: merged(ranked?.lemma, []),
    feats: merged(wholeFeats, features),
  };
}

function merged(ranked: readonly Option[] = [], others: Iterable<string>): Option[] {
  const known = new Set(ranked.map(({ value }) => value));
  return [...ranked, ...[...others].filter((value) => !known.has(value)).map((value) => ({ value }))];
}

function taggedWordsNear(file: OpenFile, { index }: LocatedSentence): Row[] {
  const sentences = Array.from({ length: 2 * NEIGHBOURS + 1 }, (_, i) => file.sentence(index - NEIGHBOURS + i));
  return sentences
    .flatMap((each) => each?.sentence.words ?? [])
    .filter(({ xpos, damaged }) => xpos !== '_' && !damaged);
}

/** XPOS has no register, so the sentences around show what is in use: first for this form, then for this tag. */
function xposNearby(neighbours: readonly Row[], row: Row): string[] {
  const weights = new Map<string, number>();
  for (const { form, upos, xpos } of neighbours)
    weights.set(xpos, (weights.get(xpos) ?? 0) + (form === row.form ? 1000 : upos === row.upos ? 30 : 1));
  return [...weights].sort((a, b) => b[1] - a[1]).map(([xpos]) => xpos);
}

/** By UPOS. One whose words have many different XPOS is left out. */
function usualXposIn(neighbours: readonly Row[]): Map<string, string> {
  return new Map(
    groupBy(neighbours, ({ upos }) => upos).flatMap(([upos, words]) =>
      groupBy(words, ({ xpos }) => xpos)
        .filter(([, same]) => same.length >= USUAL * words.length)
        .map(([xpos]) => [upos, xpos] as const),
    ),
  );
}
