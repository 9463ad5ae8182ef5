/** The sentences written here are model-made. */
import { expect, test } from 'vitest';
import { bundledSegmenter } from '../../scripts/evaluation/held-out';
import { TREEBANKS } from '../../scripts/training/treebanks';
import { withDiacritics, withoutDiacritics } from '../../server/src/languages/vietnamese/diacritics';
import { standardSpellings } from '../../server/src/languages/vietnamese/informal';
import { sentenceOf } from '../../server/src/parser/models/sentence-of';
import { formsOnly } from '../../server/src/parser/models/tokens';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { bundledModel } from '../support/fixtures';
import { withData } from '../support/needs';

const model = bundledModel('vi-vtb');
const segmenter = bundledSegmenter('vi-vtb');

test.each([
  ['tôi ko thích cái này', 'tôi không thích cái này'],
  ['Ko ai biết đc', 'không ai biết được'],
  ['tôi khong biết', 'tôi không biết'],
  ['hom nay toi khong di hoc', 'hôm nay tôi không đi học'],
  ['đẹppppp quá', 'đẹp quá'],
])('%s is read as %s', (written, standard) => expect(standardSpellings(written.split(' ')).join(' ')).toBe(standard));

test.each([
  'dài 5 m và nặng 2 kg',
  'ông K và bà T',
  'a ) mắt lim dim',
  'the best of both worlds',
  'xem www và mục iii',
])('%s is read as it is written', (written) => expect(standardSpellings(written.split(' ')).join(' ')).toBe(written));

test.each([
  '@lan_anh| ơi| buồn| quá|:((',
  'vui|=)))|😍| #dulich',
  'lúc| 10:30| (|xem|:| (|a|)|)',
  'toi| la| sinh vien',
])('the segmenter cuts %s', (marked) =>
  expect(segmenter.words(marked.replaceAll('|', ''))).toEqual(marked.split(/\| ?/)),
);

test('a short form, an interjection and an emoji get their own tags and labels', () => {
  const { text, layout } = sentenceOf(formsOnly('Ôi tôi ko thích 😭'.split(' ').map((form) => ({ form }))));
  const job = { model: 'vi-vtb', settings: { language: 'vi' }, columns: layout.names };
  const [{ arcs, guesses }] = new ParserTasks(() => model).suggest(job, [text]);
  const cells = (column: string) => guesses.filter((guess) => guess.column === column).map(({ value }) => value);
  expect(arcs.map(({ head, label }) => `${head} ${label}`)).toEqual([
    '4 discourse',
    '4 nsubj',
    '4 advmod:neg',
    '0 root',
    '4 discourse',
  ]);
  expect([cells('upos'), cells('lemma')]).toEqual([
    ['INTJ', 'PRON', 'ADV', 'VERB', 'SYM'],
    ['ôi', 'tôi', 'không', 'thích', '😭'],
  ]);
});

withData('held-out sentences without their diacritics', () => {
  test('keep four fifths of their accuracy', () => {
    const examples = TREEBANKS['vi-vtb'].split().heldOut.slice(0, 100);
    const bare = examples.map((example) => ({
      ...example,
      tokens: example.tokens.map((token) => ({ ...token, form: withoutDiacritics(token.form) })),
    }));
    expect(evaluate(model, bare).bare.LAS).toBeGreaterThan(0.8 * evaluate(model, examples).bare.LAS);
  });
});

test.each([
  ['Lan mua hoa', 'Lan mua hoa'],
  ['em cho anh xem', 'em cho anh xem'],
  ['toi an com', 'tôi ăn cơm'],
])('only a sentence that lacks diacritics gets them: %s', (written, read) =>
  expect(withDiacritics(written.split(' ')).join(' ')).toBe(read),
);
