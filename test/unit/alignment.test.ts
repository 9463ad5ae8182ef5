import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pairSentences } from '../../server/src/alignment/pair-sentences';
import { pairPassages } from '../../server/src/alignment/passages';
import { lettersOfSentence, summaryOf } from '../../server/src/alignment/summary';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { STANDARD_LAYOUT } from '../../server/src/conllu/columns';
import { ConlluDocument } from '../../server/src/conllu/document';
import { sentenceId } from '../../server/src/conllu/metadata';
import { readSentence } from '../../server/src/conllu/sentence';
import { damagedText } from '../support/arbitraries';

const plain = (id: string, forms: string) =>
  `# sent_id = ${id}\n${forms
    .split(' ')
    .map((form, i) => `${i + 1}\t${form}${'\t_'.repeat(8)}\n`)
    .join('')}\n`;
const paired = (...texts: string[]) =>
  pairPassages(texts.map((text) => [new ConlluDocument(text)])).map((passage) =>
    passage.map((version) => version.map(({ id }) => id).join('+')).join(' '),
  );
const one = plain('1', 'aa bb');
const two = plain('2', 'cc dd');
const three = plain('3', 'ee ff');

test('keeps the order of batches that overlap in part', () => {
  expect(paired(one + two, one + three)).toEqual(['1 1', '2 ', ' 3']);
});

test('follows the words where ids have changed, and not the id of another text', () => {
  expect(paired(one + two, plain('1', 'cc dd') + plain('2', 'xx yy'))).toEqual(['1 ', '2 1', ' 2']);
});

test('takes split and joined sentences together', () => {
  const split = plain('1', 'aa') + plain('1-2', 'bb');
  expect(paired(one + two + three, split + two + three, plain('1', 'aa bb cc dd') + three)).toEqual([
    '1+2 1+1-2+2 1',
    '3 3 3',
  ]);
});

test("does not take a colleague's next sentence for the words that one has deleted", () => {
  expect(paired(plain('1', 'aa bb xx yy'), one + two)).toEqual(['1 1', ' 2']);
});

test('a team and a merge find the same split, also when a word was corrected in it', () => {
  const whole = plain('1', 'aaaa bbbb cccc') + three;
  const split = plain('1', 'aaax bbbb') + plain('7', 'cccc') + three;
  const summaries = (text: string) => splitBlocks(text).map((block) => summaryOf(block.text, STANDARD_LAYOUT));
  expect(pairSentences(summaries(whole), summaries(split)).origins).toEqual([0, 0, 1]);
  expect(paired(whole, split)).toEqual(['1 1+7', '3 3']);
});

test('skimming a block finds the id and the letters that reading it does', () => {
  fc.assert(
    fc.property(damagedText, (text) => {
      for (const block of splitBlocks(text)) {
        const sentence = readSentence(block.text);
        const { id, letters } = summaryOf(block.text, STANDARD_LAYOUT);
        expect([id, letters]).toEqual([sentenceId(sentence), lettersOfSentence(sentence)]);
      }
    }),
    { numRuns: 5000 },
  );
});
