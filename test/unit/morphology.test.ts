import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countsOf } from '../../scripts/training/korean-morphemes';
import { segmentations } from '../../server/src/parser/morphology/lattice';
import { listOf, MorphemeList } from '../../server/src/parser/morphology/morpheme-list';
import { Morphemes } from '../../server/src/parser/morphology/morphemes';
import { rewritesOf } from '../../server/src/parser/morphology/rewrites';

test.each([
  ['했다', '하+았+다', [['했', '하+았']]],
  ['무서운', '무섭+ㄴ', [['서운', '섭+ㄴ']]],
  ['갑니다', '가+ㅂ니다', [['갑', '가+ㅂ']]],
  [
    '때다',
    '때+이+다',
    [
      ['때', '때+이'],
      ['다', '이+다'],
    ],
  ],
  ['학교에', '학교+에', []],
  ['있었다', '있', []],
])('the rewrites in %s', (form, lemma, rewrites) => {
  expect(rewritesOf(form, lemma)).toEqual(rewrites);
});

test('a morpheme list finds what it holds, and nothing else', () => {
  const morpheme = fc.string({ unit: fc.constantFrom(...'가각나A0'), minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.uniqueArray(morpheme), morpheme, (morphemes, wanted) => {
      const list = new MorphemeList(
        listOf(morphemes.flatMap((each) => [[each, 'NNG', 2] as const, [each, 'VV', 1] as const])),
      );
      const both = [
        { tag: 'NNG', count: 2 },
        { tag: 'VV', count: 1 },
      ];
      expect(list.entries(wanted)).toEqual(morphemes.includes(wanted) ? both : []);
    }),
  );
});

const tokens = [
  ['마쳤다', '마치+었+다', 'VV+EP+EF'],
  ['먹으나', '먹+으나', 'VV+EC'],
  ['먹었으나', '먹+었+으나', 'VV+EP+EC'],
  ['학교에', '학교+에', 'NNG+JKB'],
].map(([form, lemma, xpos]) => ({ form, lemma, xpos }));
const counts = countsOf(
  Array(5)
    .fill({ tokens })
    .concat({ tokens: [{ form: '집', lemma: '집', xpos: 'NNG' }] }),
);
const model = new Morphemes(counts, new MorphemeList(listOf([['펼치', 'VV', 5000]])));

test.each([
  ['펼쳤으나', '펼치+었+으나', 'VV+EP+EC'],
  ['도서관에', '도서관+에', 'NNG+JKB'],
])('%s is cut with a stem from the outside list, or a guessed one', (form, lemma, xpos) => {
  expect(segmentations(model, form)[0]).toMatchObject({ lemma, xpos });
});

test('a word without rewrites costs the same in the lattice as by itself', () => {
  expect(segmentations(model, '학교에')[0].cost).toBeCloseTo(model.cost(['학교', '에'], ['NNG', 'JKB']));
});
