import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectations, noChoices, valenceAt } from '../../server/src/parser/engines/dmv/chart';
import { scaledExpectations, tagNumbers, weightsOf } from '../../server/src/parser/engines/dmv/grammar';
import { learnTables } from '../../server/src/parser/engines/dmv/train';
import { readExamples, taggedExampleOf } from '../../server/src/parser/models/tokens';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { Random } from '../../server/src/parser/models/random';
import { trainModel } from '../../server/src/parser/training/training';
import { isTree } from '../../server/src/tree/heads';
import { TreeShape } from '../../server/src/tree/projectivity';
import { sharedText, withData } from '../support/needs';

const quietly = () => undefined;

function projectiveTrees(words) {
  let lists = [[-1]];
  for (let word = 1; word <= words; word++)
    lists = lists.flatMap((heads) => Array.from({ length: words + 1 }, (_, head) => [...heads, head]));
  return lists.filter((heads) => isTree(heads) && new TreeShape(heads).nonProjectiveWords().length === 0);
}

/** Each choice that the tree makes, as a table's name and a place in it. */
function choicesOf(heads) {
  return heads.slice(1).flatMap((head, i) => {
    const word = i + 1;
    const decisions = [false, true].flatMap((isRight) => {
      const { length } = heads.filter((above, other) => above === word && other > word === isRight);
      const goes = Array.from({ length }, (_, rank) => ['goes', valenceAt(word, isRight, rank === 0)]);
      return [...goes, ['stops', valenceAt(word, isRight, length === 0)]];
    });
    return [['arcs', word * heads.length + head], ...decisions];
  });
}

const tablesIn = ({ arcs, stops, goes }) => ({ arcs: arcs.values, stops, goes });

test.each([1, 2, 3, 4, 5])('inside-outside gives the sums of an enumeration of all trees of %d words', (words) => {
  const trees = projectiveTrees(words).map(choicesOf);
  fc.assert(
    fc.property(fc.integer(), (seed) => {
      const random = new Random(seed);
      const weights = noChoices(words + 1);
      for (const table of Object.values(tablesIn(weights))) table.set(table.map(() => 0.01 + random.next()));
      const products = trees.map((tree) =>
        tree.reduce((product, [name, at]) => product * tablesIn(weights)[name][at], 1),
      );
      const sum = products.reduce((a, b) => a + b);
      const expected = tablesIn(noChoices(words + 1));
      for (const [i, tree] of trees.entries()) for (const [name, at] of tree) expected[name][at] += products[i] / sum;
      const { total, counts } = expectations(weights);
      expect(total / sum).toBeCloseTo(1, 9);
      for (const [name, table] of Object.entries(tablesIn(counts)))
        expect(Math.max(...table.map((count, at) => Math.abs(count - expected[name][at])))).toBeLessThan(1e-9);
    }),
    { numRuns: 20 },
  );
});

const sentences = fc.array(fc.constantFrom('NOUN', 'VERB', 'ADP', 'PUNCT', 'ADJ'), { minLength: 1, maxLength: 7 });

test('the likelihood never falls', () => {
  fc.assert(
    fc.property(fc.array(sentences, { minLength: 1, maxLength: 8 }), (corpus) => {
      const { likelihoods } = learnTables(corpus.map(tagNumbers), quietly);
      expect(likelihoods.filter((value, i) => !(value >= (likelihoods[i - 1] ?? -Infinity) - 1e-9))).toEqual([]);
    }),
    { numRuns: 20 },
  );
});

test.each(['NOUN', 'PUNCT'])('in 400 words of %s, each still has heads whose probabilities sum to one', (tag) => {
  const { tables } = learnTables([tagNumbers(['NOUN', 'VERB', 'NOUN', 'PUNCT'])], quietly);
  const { arcs } = scaledExpectations(weightsOf(tables, tagNumbers(Array(400).fill(tag)))).counts;
  expect(arcs.values.reduce((sum, probability) => sum + probability)).toBeCloseTo(400, 5);
});

withData('on VTB', () => {
  test('it reaches 40 UAS without seeing a head', () => {
    const { examples: training } = readExamples(sharedText('treebanks/vi_vtb/train.conllu'), taggedExampleOf);
    expect(training.flatMap(({ heads }) => heads).filter((head) => head >= 0)).toEqual([]);
    const model = trainModel({ training, heldOut: [], engine: 'dmv', language: 'vi', seed: 1, progress: quietly });
    const { examples: dev } = readExamples(sharedText('treebanks/vi_vtb/dev.conllu'));
    expect(evaluate(model, dev.slice(0, 200)).tagged.UAS).toBeGreaterThan(40);
  });
});
