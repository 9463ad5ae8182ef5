/** The morpheme model of a Korean treebank, with the Komoran lists for what the treebank lacks. */
import { readFileSync } from 'node:fs';
import type { Example } from '../../server/src/parser/models/tokens';
import { listOf, MorphemeList } from '../../server/src/parser/morphology/morpheme-list';
import { keyOf, type MorphemeCounts, Morphemes } from '../../server/src/parser/morphology/morphemes';
import { rewritesOf } from '../../server/src/parser/morphology/rewrites';
import { morphemesOf } from '../../server/src/languages/korean/morphemes';
import { sharedPath } from '../paths';
import { sized } from './size';

/** For the closed classes the treebank has the last word. */
const LISTED_TAGS = new Set(['NNG', 'NNP', 'VV', 'VA', 'MAG', 'XR', 'IC', 'NR', 'NP', 'NNB', 'MM', 'EC', 'EF']);
/** What a listed contraction counts for, beside one in the treebank. */
const LISTED_REWRITE = 0.5;

type Table = Record<string, Record<string, number>>;

function add(table: Table, row: string, column: string, amount = 1): void {
  if (!Object.hasOwn(table, row)) table[row] = {};
  table[row][column] = (table[row][column] ?? 0) + amount;
}

export function rowsOf(file: string): string[][] {
  const lines = readFileSync(sharedPath('lexicons', file), 'utf8').normalize().trimEnd().split('\n');
  return sized(lines).map((line) => line.split('\t'));
}

export function koreanMorphemes(examples: readonly Example[]): Morphemes {
  return new Morphemes(countsOf(examples, listedRewrites()), new MorphemeList(listedMorphemes()));
}

export function countsOf(examples: readonly Example[], rewrites: Table = {}): MorphemeCounts {
  const byTag: Table = {};
  const tagPairs: Table = {};
  for (const { form, lemma, xpos } of examples.flatMap(({ tokens }) => tokens)) {
    const morphemes = morphemesOf(lemma);
    const tags = morphemesOf(xpos);
    if (lemma === '' || xpos === '' || morphemes.length !== tags.length) continue;
    morphemes.forEach((morpheme, i) => add(byTag, tags[i], keyOf(morpheme)));
    [...tags, ''].forEach((tag, i) => add(tagPairs, tags[i - 1] ?? '', tag));
    for (const [surface, underlying] of rewritesOf(form, lemma)) add(rewrites, surface, underlying);
  }
  const entries = Object.entries(byTag).flatMap(([tag, counts]) =>
    Object.entries(counts).map(([morpheme, count]) => [morpheme, tag, count] as const),
  );
  return { morphemes: listOf(entries), tagPairs, rewrites };
}

function listedRewrites(): Table {
  const rewrites: Table = {};
  for (const [form, ...analyses] of rowsOf('ko-komoran-irregular.tsv')) {
    for (const analysis of analyses) {
      // The list spells out a vowel that the treebanks leave out after a stem's dropped consonant.
      const lemma = analysis
        .replace(/\/[A-Z]+(:\d+$)?/g, '')
        .replaceAll(' ', '+')
        .replace(/\+은/, '+ㄴ')
        .replace(/\+을/, '+ㄹ');
      for (const [surface, underlying] of rewritesOf(form, lemma))
        rewrites[surface] = { ...rewrites[surface], [underlying]: LISTED_REWRITE };
    }
  }
  return rewrites;
}

function listedMorphemes(): string {
  const entries = rowsOf('ko-komoran-morphemes.tsv').flatMap(([morpheme, ...cells]) =>
    cells.map((cell) => cell.split(':')).map(([tag, count]) => [morpheme, tag, Number(count)] as const),
  );
  const totals = new Map<string, number>();
  for (const [, tag, count] of entries) totals.set(tag, (totals.get(tag) ?? 0) + count);
  return listOf(
    entries
      .filter(([morpheme, tag]) => LISTED_TAGS.has(tag) && /^[가-힣ㄱ-ㅎ]+$/.test(morpheme))
      .map(
        ([morpheme, tag, count]) =>
          [morpheme, tag, Number(((1e7 * count) / (totals.get(tag) ?? 1)).toPrecision(1))] as const,
      ),
  );
}
