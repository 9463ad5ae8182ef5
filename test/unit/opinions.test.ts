/** The parser as a judge: of a second opinion, and of the two sides of an inconsistency. */
import { describe, expect, test } from 'vitest';
import { opinionFigures } from '../../scripts/evaluation/opinions';
import { ownProjects } from '../../scripts/evaluation/replay';
import { STANDARD_LAYOUT } from '../../server/src/conllu/columns';
import { readSentence } from '../../server/src/conllu/sentence';
import { ConsistencyCheck } from '../../server/src/corpus/consistency';
import { IndexedSentence } from '../../server/src/corpus/sentence-index';
import { withVerdicts } from '../../server/src/corpus/verdicts';
import { atOnce } from '../../server/src/host/slices';
import { OpinionWeights, testimonyOn } from '../../server/src/parser/suggestions/opinions';
import { review } from '../../server/src/parser/suggestions/review';
import { checkOptions } from '../../server/src/rules/options';
import { SecondOpinion } from '../../server/src/service/parsing/second-opinion';
import { ko, vi } from '../support/fixtures';
import { withData } from '../support/needs';

/** A parser that is sure of that sentence's tree. */
const sureOf = (text: string) =>
  readSentence(text).words.map(({ head, deprel }) => ({
    head: Number(head),
    heads: { [head]: 0.999 },
    labels: [{ value: deprel, probability: 0.99 }],
  }));
const arcsOf = (text: string) =>
  readSentence(text).words.map(({ head, deprel }) => ({ head: Number(head), label: deprel }));

test('the review proposes no label that the parser does not believe', () => {
  const options = checkOptions({ language: 'vi' });
  const info = { rootLabels: ['root'], dependentLabels: [...options.labels] };
  const doubtsWith = (labels) =>
    review(
      sureOf(vi()).with(2, { head: 2, heads: { 2: 0.999 }, labels }),
      readSentence(vi('3.head=1', '3.deprel=nmod')),
      options,
      {
        info,
        fit: { conventions: new Set(), leastSuspicion: 0 },
        confidence: { arc: (_, head, label) => ({ head, label }) },
      },
    );
  expect(
    doubtsWith([
      { value: 'nsubj', probability: 0.6 },
      { value: 'obj', probability: 0.4 },
    ]),
  ).toMatchObject([{ alternative: { label: 'obj' } }]);
  expect(
    doubtsWith([
      { value: 'nsubj', probability: 0.99 },
      { value: 'obj', probability: 0.005 },
    ]),
  ).toEqual([]);
});

test('an opinion is found where it has joined two sentences', () => {
  const second = readSentence(vi()).words.map(({ cells }) =>
    cells
      .with(0, String(+cells[0] + 5))
      .with(6, cells[6] === '0' ? '4' : String(+cells[6] + 5))
      .join('\t'),
  );
  const opinion = new SecondOpinion('x', `${ko().trimEnd()}\n${second.join('\n')}\n\n`);
  expect(opinion.arcsFor(readSentence(vi()))).toEqual(arcsOf(vi()).with(1, undefined));
});

test("an opinion's own convention gives no hint, even where the parser leans to it", () => {
  const theirs = vi('5.head=3');
  const doubt = { rule: 'unlikely-head', word: 5, suspicion: 9, alternative: { word: 5, head: 3, label: 'obl' } };
  const leaning = sureOf(vi()).with(0, { head: 3, heads: { 3: 0.6, 2: 0.4 }, labels: [] });
  const testimony = (opinion: string, doubts = []) =>
    testimonyOn(readSentence(vi()), leaning, doubts, arcsOf(opinion), new Set(['obl']));
  const hintsAmong = (agreeing: number) => {
    const all = [
      ...Array(30).fill(testimony(theirs, [doubt])),
      ...Array(10).fill(testimony(theirs)),
      ...Array(agreeing).fill(testimony(vi())),
    ];
    return new OpinionWeights(all).doubtsIn(all[30]);
  };
  expect(hintsAmong(200)).toMatchObject([{ word: 5, opinion: 'alone' }]);
  expect(hintsAmong(0)).toEqual([]);
});

describe('of an inconsistency', () => {
  const texts = [vi('1.form=Ta'), vi('1.form=Họ'), vi('3.deprel=obl')];
  const judge = (believed: string[]) => {
    const found = atOnce(
      new ConsistencyCheck(texts.map((text) => new IndexedSentence(text, STANDARD_LAYOUT, { needsUpos: true }))).run(),
    );
    const [{ verdict, variants }] = withVerdicts(found, (index) => sureOf(believed[index]));
    return [
      verdict,
      variants.flatMap(({ occurrences }) => occurrences.flatMap(({ sentence, remedy }) => (remedy ? sentence : []))),
    ];
  };

  test('the exception is blamed', () => expect(judge([vi(), vi(), vi()])).toEqual([undefined, [2]]));
  test('the majority is blamed if the parser prefers the exception there too', () =>
    expect(judge(Array(3).fill(texts[2]))).toEqual(['exception', [0, 1]]));
  test('nobody is blamed if the parser finds each right', () => expect(judge(texts)).toEqual(['both', []]));
});

withData('on the held-out sentences of VTB', () => {
  test('a good opinion finds most moved heads, and a useless one changes nothing', () => {
    const [none, good, , ...useless] = opinionFigures(ownProjects().find(({ name }) => name === 'vi-vtb'));
    expect(none.found).toBeGreaterThan(42);
    expect(Math.min(good.found, good.real)).toBeGreaterThan(70);
    for (const each of useless) expect([each.found, each.real]).toEqual([none.found, none.real]);
  });
});
