import { expect, test } from 'vitest';
import { distributionsOf } from '../../server/src/parser/models/distribution';
import { joinGuesses, needsParting, partsInContext } from '../../server/src/parser/models/joined-punctuation';
import { formsOnly } from '../../server/src/parser/models/tokens';
import { bundledModel } from '../support/fixtures';

const tokensIn = (text) => formsOnly(text.split(' ').map((form) => ({ form })));
const { info } = bundledModel('ko-ksl');

function partsOf(form) {
  const parts = partsInContext(tokensIn(`새 ${form} 샀다.`), 1);
  return parts?.tokens.slice(parts.first, parts.end).map((token) => token.form);
}

test.each([
  ["'사과'를", ["'", '사과', "'", '를']],
  ['1,200.5%가', ['1,200.5', '%', '가']],
  ['책...', ['책', '...']],
  ['책을', undefined],
  ['?!', undefined],
])('the parts of %s', (form, parts) => {
  expect(partsOf(form)).toEqual(parts);
});

test('a word whose lemma or XPOS is set stays whole', () => {
  const [token] = tokensIn('샀다.');
  expect(partsInContext([{ ...token, xpos: 'VV+EP+EF' }], 0)).toBeUndefined();
  expect(partsInContext([{ ...token, lemma: '사다' }], 0)).toBeUndefined();
});

test('only whole eojeols are parted, and only for a Korean model that knows marks as words', () => {
  const eojeols = tokensIn('3·1절에 만났다.');
  expect(needsParting(info, eojeols)).toBe(true);
  expect(needsParting(info, tokensIn('3·1절에 만났다 .'))).toBe(false);
  expect(needsParting({ ...info, profile: { 'tags VERB SF': 0.07 } }, eojeols)).toBe(false);
  expect(needsParting(bundledModel('vi-vtb').info, tokensIn('Tôi ở TP.HCM.'))).toBe(false);
});

test('a sentence with more parts than a sentence may have words is not parted', () => {
  const withWords = (count) => tokensIn('사과, '.repeat(count).trim());
  expect([250, 251].map((count) => needsParting(info, withWords(count)))).toEqual([true, false]);
});

test("the parts' guesses are joined likeliest first, and none comes if a part has none", () => {
  const ranked = (shares) => Object.entries(shares).map(([value, probability]) => ({ value, probability }));
  const noun = ranked({ NNG: 0.75, NNP: 0.25 });
  expect(joinGuesses([noun, ranked({ SP: 0.5 })])).toEqual(ranked({ 'NNG+SP': 0.375, 'NNP+SP': 0.125 }));
  expect(joinGuesses([noun, []])).toEqual([]);
});

test.each(['ko-ksl', 'ko-gsd', 'ko-kaist'])('%s gives each mark on an eojeol a morpheme and a tag', (name) => {
  const [distribution] = distributionsOf(bundledModel(name), [tokensIn("동생은 '사과, 우유(물)를 먹었다.")]);
  const guessed = (column) => [2, 3].map((word) => distribution.guesses(word, column)[0].value);
  expect(guessed('lemma')).toEqual(["'+사과+,", '우유+(+물+)+를']);
  expect(guessed('xpos').map((tags) => tags.split('+').length)).toEqual([3, 5]);
});
