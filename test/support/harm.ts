/** Variants of sentences as people make them, and what a change to one has cost. The product's own guards are not used. */
import fc from 'fast-check';
import { itemsOf, splitItem } from '../../server/src/conllu/attributes';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { COLUMNS } from '../../server/src/conllu/columns';
import { readSentence } from '../../server/src/conllu/sentence';
import { scrap } from './arbitraries';
import { problemsIn } from './fixtures';

/** These are about the treebank as a whole, which one sentence cannot answer for. */
const ABOUT_THE_TREEBANK = ['edeps-only-sometimes', 'edeps-identical-to-basic-trees'];

export const errorsIn = (text: string, language: string) =>
  problemsIn(text, { language })
    .filter(({ severity, rule }) => severity === 'error' && !ABOUT_THE_TREEBANK.includes(rule))
    .map(({ message }) => message);

/** Changes that people make. Many leave the sentence valid, with something to warn about. */
const CHANGES = {
  feats: [
    'Typo=Yes',
    'Number=Plur',
    'Foreign=Yes|Number=Sing',
    'Polarity=Neg',
    'PronType=Rel,Int',
    'Tense=Past|Mood=Ind',
  ],
  misc: [
    'Gloss=a|Ref=1',
    'Ref=2|Note=b',
    'CorrectForm=abc',
    'gloss=c|Gloss=d',
    'SpacesAfter=\\n',
    'Note=e|',
    'Lang=en',
  ],
  deprel: ['fixed', 'flat:foreign', 'goeswith', 'orphan', 'conj', 'nsubj', 'obj', 'punct', 'dep'],
  upos: ['X', 'NOUN', 'PROPN', 'ADP', 'AUX', 'PUNCT'],
  head: ['1', '2', '3', '4', '0', '_'],
  id: ['2-1', '1-2', '3', '2.1'],
};

const change = fc.oneof(
  ...Object.entries(CHANGES).map(([column, values]) => ({
    weight: column === 'id' ? 1 : 4,
    arbitrary: fc.tuple(fc.nat(), fc.constant(column), fc.constantFrom(...values)),
  })),
  { weight: 1, arbitrary: fc.tuple(fc.nat(), fc.constantFrom(...COLUMNS), scrap) },
);

export const variantsOf = (sentences: string[]) =>
  fc.tuple(fc.nat(sentences.length - 1), fc.array(change, { maxLength: 3 })).map(([index, changes]) => {
    const lines = sentences[index].split('\n');
    const rows = [...lines.keys()].filter((line) => /^\d/.test(lines[line]));
    for (const [pick, column, value] of changes) {
      const line = rows[pick % rows.length];
      lines[line] = lines[line].split('\t').with(COLUMNS.indexOf(column), value).join('\t');
    }
    return lines.join('\n');
  });

export const rowsIn = (text: string) => splitBlocks(text).flatMap((block) => readSentence(block.text).rows);

export const plain = (text: string) =>
  text
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** One entry for each value. `SpaceAfter` follows the text, which the rules check. */
const valuesIn = (rows) =>
  rows
    .filter((row) => !row.damaged)
    .flatMap(({ feats, misc }) => [...itemsOf(feats), ...itemsOf(misc)])
    .map(splitItem)
    .flatMap(([name, values]) => values.split(',').map((value) => ({ name: plain(name), value: plain(value) })))
    .filter(({ name, value }) => name !== '' && value !== '' && name !== 'spaceafter');

/** A value may have moved to another cell, gained a prefix to its name, or been joined with another. */
export function lostValues(rows, after: string) {
  const anyCell = (row) => (row.damaged ? { feats: '_', misc: row.cells.join('|') } : row);
  const kept = valuesIn(rowsIn(after).map(anyCell));
  const correctForms = kept.filter(({ name }) => name === 'correctform');
  const isCutUp = (name, value) =>
    name.endsWith('translit') &&
    kept
      .flatMap((other) => (other.name === name ? other.value : []))
      .join('')
      .includes(value);
  return valuesIn(rows).filter(
    ({ name, value }) =>
      !kept.some((other) => other.name.endsWith(name) && other.value.includes(value)) &&
      !isCutUp(name, value) &&
      !(name === 'correctform' && correctForms.some((part) => value.includes(part.value))),
  );
}
