import fc from 'fast-check';
import { expect, test } from 'vitest';
import { completeTree, constrainedProbabilities } from '../../server/src/parser/decode/constraints';
import { bestProjectiveTree } from '../../server/src/parser/decode/eisner';
import { arcProbabilities } from '../../server/src/parser/decode/marginals';
import { bestTree } from '../../server/src/parser/decode/mst';
import { ArcScores } from '../../server/src/parser/decode/scores';
import { isTree } from '../../server/src/tree/heads';

const MOST_WORDS = 6;
const TREES = Array.from({ length: MOST_WORDS + 2 }, (_, size) => {
  let all = [[-1]];
  for (let word = 1; word < size; word++)
    all = all.flatMap((heads) => Array.from({ length: size }, (_, head) => [...heads, head]));
  return all.filter(isTree);
});

const crosses = (heads) =>
  heads.some((head, word) =>
    heads.some((otherHead, other) => {
      const [a, b] = [head, word].sort();
      const [c, d] = [otherHead, other].sort();
      return word > 0 && other > 0 && a < c && c < b && b < d;
    }),
  );
const total = (scores, heads) => heads.reduce((sum, head, word) => (word > 0 ? sum + scores.get(head, word) : sum), 0);
const highest = (scores, trees) => Math.max(...trees.map((heads) => total(scores, heads)));

/** Small whole numbers make ties, and a large scale makes near-certain cycles. */
const anyScores = fc
  .tuple(fc.integer({ min: 2, max: MOST_WORDS + 1 }), fc.constantFrom(0.3, 1, 6))
  .chain(([size, scale]) =>
    fc.array(fc.integer({ min: -5, max: 5 }), { minLength: size * size, maxLength: size * size }).map(
      (values) =>
        new ArcScores(
          size,
          Float64Array.from(values, (value) => value * scale),
        ),
    ),
  );

function expectMarginals(probabilities, scores, trees) {
  const best = highest(scores, trees);
  const weights = trees.map((heads) => Math.exp(total(scores, heads) - best));
  const sum = weights.reduce((a, b) => a + b);
  const expected = new ArcScores(scores.size);
  trees.forEach((heads, i) => heads.forEach((head, word) => word > 0 && expected.add(head, word, weights[i] / sum)));
  expect(Math.max(...expected.values.map((value, arc) => Math.abs(value - probabilities.values[arc])))).toBeLessThan(
    1e-9,
  );
}

test('the enumeration has n^(n-1) trees', () => {
  expect(TREES.slice(2).map((trees) => trees.length)).toEqual([1, 2, 9, 64, 625, 7776]);
});

test('Chu-Liu-Edmonds finds the best single-rooted tree', () => {
  fc.assert(
    fc.property(anyScores, (scores) => {
      const tree = bestTree(scores);
      expect(isTree(tree)).toBe(true);
      expect(total(scores, tree)).toBeCloseTo(highest(scores, TREES[scores.size]), 9);
    }),
  );
});

test('Eisner finds the best projective one', () => {
  const projective = TREES.map((trees) => trees.filter((heads) => !crosses(heads)));
  fc.assert(
    fc.property(anyScores, (scores) => {
      const tree = bestProjectiveTree(scores);
      expect([isTree(tree), crosses(tree)]).toEqual([true, false]);
      expect(total(scores, tree)).toBeCloseTo(highest(scores, projective[scores.size]), 9);
    }),
  );
});

test('the matrix-tree probabilities are sums over all trees', () => {
  fc.assert(fc.property(anyScores, (scores) => expectMarginals(arcProbabilities(scores), scores, TREES[scores.size])));
});

test('given heads are constraints, and contradictory ones change as little as possible', () => {
  fc.assert(
    fc.property(
      anyScores,
      fc.array(fc.integer({ min: -6, max: MOST_WORDS }), { minLength: 7, maxLength: 7 }),
      (scores, drawn) => {
        const given = drawn
          .slice(0, scores.size)
          .map((head, word) => (word === 0 || head < 0 || head >= scores.size ? -1 : head));
        const kept = (heads) => heads.filter((head, word) => word > 0 && head === given[word]).length;
        const most = Math.max(...TREES[scores.size].map(kept));
        const closest = TREES[scores.size].filter((heads) => kept(heads) === most);
        const tree = completeTree(scores, given);
        expect([kept(tree), kept(completeTree(scores, given, bestProjectiveTree))]).toEqual([most, most]);
        expect(total(scores, tree)).toBeCloseTo(highest(scores, closest), 9);
        if (most === given.filter((head) => head >= 0).length)
          expectMarginals(constrainedProbabilities(scores, given), scores, closest);
      },
    ),
  );
});
