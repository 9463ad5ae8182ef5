import { supportFor } from '../../languages/table';
import { SCHEMES, type SchemeName } from '../../ud/schemes';
import { baseOf, RELATIONS, TAGS } from '../../ud/universal';
import { endsWithEntities, hasDashesForEmpty, hasSignsOfConllu, hasTenColumns, lacksLastColumns } from '../columns';
import type { Format } from '../format';
import { type Item, miscItem, type Word, wordOf } from '../imported';
import { rowsFault, tablesOf } from '../rows';
import { most, Sample } from '../sample';
import { usualCoarseTag } from '../to-conllx';
import { BRACKETS, VIETNAMESE_UPOS } from '../../languages/vietnamese/source-tags';
import { PENN_UPOS } from './penn';

export const conllx: Format = {
  name: 'conllx',
  title: () => 'CoNLL-X',
  notes:
    "Examples are VnDT, BKTreebank, and Korean files with Sejong's or KLUE's labels. Vietnamese underscores become spaces, and `--to conllx` exports such a file in its original form. Korean morphemes are joined by `+`.",
  triedOn: 'model-made samples',
  recognises: (sample) =>
    hasTenColumns(sample) &&
    most(sample.rows, (cells) => /^(\d+|_)$/.test(cells.at(6) ?? '')) &&
    (hasDashesForEmpty(sample) ? sample.languageOfRows === 'ko' : !hasSignsOfConllu(sample)) &&
    !endsWithEntities(sample),
  languageOf: (sample) => sample.languageOfRows,
  read: (source, { language }) => read(source, language),
};

export function labelsIn(source: string): string[] {
  const labels = Array.from(source.matchAll(/^\d+\t(?:[^\t\r\n]*\t){6}([^\t\r\n]+)/gm), (match) =>
    match[1].trim().normalize(),
  );
  return [...new Set(labels)].filter((label) => label !== '_' && label !== '-').sort();
}

/** The one that has most of the labels, if any has half. */
function schemeOf(labels: readonly string[], language: string): SchemeName | undefined {
  const overlap = (name: SchemeName): number => labels.filter((label) => SCHEMES[name].includes(label)).length;
  const best = supportFor(language)?.schemes.toSorted((a, b) => overlap(b) - overlap(a))[0];
  return best && 2 * overlap(best) >= labels.length ? best : undefined;
}

function* read(source: string, language: string): Generator<Item> {
  const labels = labelsIn(source);
  const hasDashes = hasDashesForEmpty(new Sample(source));
  const isUd = labels.every((label) => RELATIONS.has(baseOf(label)));
  const scheme = isUd ? undefined : schemeOf(labels, language);
  const extra = isUd ? [] : labels.filter((label) => !scheme || !SCHEMES[scheme].includes(label));
  let header = extra.length > 0 ? [`# global.labels = ${extra.join(' ')}`] : [];

  for (const paragraph of tablesOf(source)) {
    const lines = paragraph.filter(({ text }) => !text.startsWith('#'));
    const rows = lines.map(({ text }) => (hasDashes ? withoutDashes(tenCells(text)) : tenCells(text)));
    header.push(
      ...paragraph.flatMap(({ text }) =>
        text.startsWith('#') ? text.replace(/^#\s*(?=(sent_id|text)\b)/, '# source_') : [],
      ),
    );
    const fault = rowsFault(lines, rows, 10, 6);
    if (fault) yield fault;
    if (fault || rows.length === 0) continue;
    yield {
      line: lines[0].number,
      words: rows.map((cells) => wordFrom(cells, language, scheme)),
      scheme,
      comments: header,
    };
    header = [];
  }
}

/** A tab at the end of a row makes no column, and the last two are often left out. */
export function tenCells(line: string): string[] {
  const cells = line
    .trimEnd()
    .split('\t')
    .map((cell) => cell.trim());
  return cells.length === 8 || lacksLastColumns(cells) ? [...cells, '_', '_'].slice(0, 10) : cells;
}

/** For a file in which a dash is an empty cell. A dash that is a word is also its own lemma and tag. */
export function withoutDashes(cells: readonly string[]): string[] {
  const literal = cells[1] === '-' ? [1, 2, 4] : [];
  return cells.map((cell, column) => (cell === '-' && !literal.includes(column) ? '_' : cell));
}

export function wordFrom(cells: readonly string[], language: string, scheme: SchemeName | undefined): Word {
  const [, form] = cells;
  const [lemma, coarse, fine, feats, head, label, projectiveHead, projectiveLabel] = cells
    .slice(2)
    .map((cell) => (cell === '_' ? '' : cell));
  const support = supportFor(language);
  const spaced = (text: string): string => support?.respell?.(text) ?? text;
  const own = support?.readTags?.(lemma, fine || coarse);
  const xpos = own?.xpos ?? (fine || coarse);
  const byTag = own?.upos ?? VIETNAMESE_UPOS.get(xpos) ?? PENN_UPOS.get(xpos) ?? (xpos && 'X');
  const guessed = /^\p{P}+$/u.test(form) ? 'PUNCT' : byTag;
  const upos = TAGS.has(coarse) ? coarse : guessed;
  const isUdFeatures = /^[A-Z]\w*=/.test(feats);
  const isUsual = (coarse || '_') === usualCoarseTag(scheme, upos, xpos) || (own !== undefined && coarse === '');
  const rest = {
    CPosTag: isUsual ? '' : coarse || '_',
    Feats: isUdFeatures ? '' : feats,
    PHead: projectiveHead,
    PDepRel: projectiveLabel,
  };
  return wordOf(BRACKETS.get(form) ?? spaced(form), {
    lemma: own?.lemma ?? spaced(lemma),
    upos,
    xpos,
    feats: isUdFeatures ? feats : '',
    head: head === '' ? -1 : Number(head),
    label,
    misc: Object.entries(rest).flatMap(([name, value]) => (value === '' ? [] : miscItem(name, value))),
  });
}
