import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { suggestionEdits } from '../../server/src/parser/suggestions/accept';
import { ConstrainedDecoder } from '../../server/src/parser/suggestions/constrained-decoder';
import { bestTree } from '../../server/src/parser/decode/mst';
import { ArcScores } from '../../server/src/parser/decode/scores';
import { ENGINES } from '../../server/src/parser/engines/table';
import { pointing } from '../../server/src/parser/engines/pointer/system';
import { distributionsOf } from '../../server/src/parser/models/distribution';
import { readExamples, tokensOf } from '../../server/src/parser/models/tokens';
import { trainModel } from '../../server/src/parser/training/training';
import { Configuration } from '../../server/src/parser/transition/configuration';
import { replay } from '../../server/src/parser/transition/system';
import { graphDerivation, transitionDerivation } from '../../server/src/service/parsing/derivation';
import { isTree, readHeads } from '../../server/src/tree/heads';
import { TreeShape } from '../../server/src/tree/projectivity';
import { randomTree } from '../support/arbitraries';
import { ko, optionsFor, vi, withoutTree } from '../support/fixtures';
import { sharedText, TREEBANK_FILES, withData } from '../support/needs';

const SYSTEMS = {
  ...Object.fromEntries([...ENGINES].flatMap(([name, { system }]) => (system ? [[name, system]] : []))),
  pointer: pointing,
};
const SYSTEM_NAMES = Object.keys(SYSTEMS);
const CROSSING = ['swap', 'covington', 'pointer'];
const isProjective = (heads) => new TreeShape(heads).nonProjectiveWords().length === 0;
const rightIn = (heads, tree) => heads.filter((head, word) => word > 0 && head === tree[word]).length;
const rebuilds = (name, heads) => replay(SYSTEMS[name], heads).state.heads.join() === heads.join();
const train = (engine, text, more = {}) =>
  trainModel({
    training: readExamples(text).examples,
    heldOut: [],
    engine,
    language: 'vi',
    seed: 1,
    progress: () => undefined,
    ...more,
  });

describe('oracles', () => {
  test.each(SYSTEM_NAMES)('%s builds exactly the trees within its reach, by legal actions', (name) => {
    fc.assert(
      fc.property(randomTree(), (heads) => {
        replay(
          SYSTEMS[name],
          heads,
          (state, action) => isProjective(heads) && expect(SYSTEMS[name].isLegal(state, action)).toBe(true),
        );
        expect(rebuilds(name, heads)).toBe(CROSSING.includes(name) || isProjective(heads));
      }),
    );
  });

  test.each([
    ['arc-eager', 6],
    ['neural-transition', 6],
    ['covington', 4],
  ])("%s's dynamic oracle has the costs of an exhaustive search, in every reachable state", (name, longest) => {
    const system = SYSTEMS[name];
    /** The most arcs of the tree that can still be had. */
    const reachable = (state, tree) => {
      const legal = [0, 1, 2, 3].filter((action) => system.isLegal(state, action));
      if (state.isFinal || legal.length === 0) return rightIn(state.heads, tree);
      const after = legal.map((action) => {
        const next = state.copy();
        system.apply(next, action);
        // Covington's last step joins whatever has no head, and only the root is meant to be left.
        if (name === 'covington' && next.isFinal)
          return rightIn(
            state.heads.map((head) => Math.max(head, 0)),
            tree,
          );
        return reachable(next, tree);
      });
      const best = Math.max(...after);
      const costs = legal.map((action) => system.cost(state, action, tree));
      if (costs.some((cost, i) => cost !== best - after[i]))
        expect({ tree, state, costs }).toEqual({ tree, state, costs: after.map((count) => best - count) });
      return best;
    };
    fc.assert(
      fc.property(
        randomTree(longest).filter((tree) => CROSSING.includes(name) || isProjective(tree)),
        (tree) => {
          expect(reachable(Configuration.start(tree.length - 1), tree)).toBe(tree.length - 1);
        },
      ),
    );
  });
});

withData('oracles on the treebanks', () => {
  test.each(TREEBANK_FILES)('rebuild %s', (file) => {
    const trees = readExamples(sharedText(file)).examples.map(({ heads }) => heads);
    expect(trees.length).toBeGreaterThan(500);
    for (const name of SYSTEM_NAMES)
      expect(
        trees.filter((heads) => rebuilds(name, heads) !== (CROSSING.includes(name) || isProjective(heads))),
      ).toEqual([]);
  });
});

describe('derivations', () => {
  test('arc-eager on "Tôi ăn cơm ở Bách_Khoa ."', () => {
    const { steps, markdown } = transitionDerivation(readSentence(vi('5.form=Bách_Khoa')), 'arc-eager');
    expect(
      steps
        .slice(1)
        .map(({ action }) => action)
        .join(', '),
    ).toBe(
      'SHIFT, LEFT nsubj, RIGHT root, RIGHT obj, SHIFT, LEFT case, REDUCE, RIGHT obl, REDUCE, RIGHT punct, REDUCE, REDUCE',
    );
    expect(markdown.split('\n')[4]).toBe('| 2 | LEFT nsubj | ROOT | ăn · cơm · ở · Bách\\_Khoa · \\. | ăn → Tôi |');
  });

  test('Covington passes words to reach a crossing arc, and the stack LSTM stacks whole subtrees', () => {
    const { steps, obstacle } = transitionDerivation(readSentence(ko('1.head=3')), 'covington');
    expect(obstacle).toBeUndefined();
    expect(steps.find(({ heads }) => heads[1] === 3)).toMatchObject({ stack: [0], passed: [1, 2], buffer: [3, 4, 5] });
    expect(transitionDerivation(readSentence(vi()), 'stack-lstm').markdown).toContain('| ROOT · Tôi ăn cơm · ở ');
  });

  test('name the crossing arcs that stop a system', () => {
    const sentence = readSentence(ko('1.head=3'));
    expect(transitionDerivation(sentence, 'arc-standard').obstacle.words.toSorted()).toEqual([1, 2]);
    expect(transitionDerivation(sentence, 'swap').obstacle).toBeUndefined();
  });

  test('show Chu-Liu-Edmonds contracting a cycle and expanding it', () => {
    const scores = new ArcScores(6);
    for (const [head, word, score] of [
      [2, 1, 9],
      [1, 2, 9],
      [4, 2, 5],
      [4, 3, 9],
      [0, 4, 9],
      [4, 5, 9],
    ])
      scores.set(head, word, score);
    const { steps, probabilities } = graphDerivation(readSentence(ko()), { arcs: () => scores.scaled(1) });
    expect(steps.map(({ action }) => action.split(' ')[0])).toEqual(['Start', 'Every', 'Contract', 'Expand']);
    expect(steps[2].cycle.toSorted()).toEqual([1, 2]);
    expect(steps.at(-1).heads).toEqual(bestTree(scores));
    expect(probabilities[3][4]).toBeGreaterThan(0.99);
  });
});

describe.each([
  ...['arc-standard', 'arc-eager', 'swap', 'covington'].flatMap((engine) => [
    [engine, 1, 'early'],
    [engine, 4, 'early'],
    [engine, 4, 'max-violation'],
  ]),
  ['neural-transition', 1, 'early'],
  ['stack-lstm', 4, 'early'],
  ['pointer', 4, 'early'],
])('%s with a beam of %d (%s)', (engine, beam, update) => {
  test('learns a sentence, and makes one tree around whatever heads are set', () => {
    const model = train(engine, vi().repeat(12), { search: { beam, update } });
    const completed = (text) => {
      const sentence = readSentence(text);
      const [distribution] = distributionsOf(model, [tokensOf(sentence)]);
      return applyEdits(
        text,
        suggestionEdits(sentence, new ConstrainedDecoder(distribution, sentence, optionsFor(text)).suggestions()),
      );
    };
    expect(completed(withoutTree(vi()))).toBe(vi());
    fc.assert(
      fc.property(
        randomTree(6).filter(({ length }) => length === 7),
        fc.subarray([1, 2, 3, 4, 5, 6]),
        (tree, kept) => {
          const text = vi(
            ...tree
              .slice(1)
              .flatMap((head, i) => [`${i + 1}.deprel=_`, `${i + 1}.head=${kept.includes(i + 1) ? head : '_'}`]),
          );
          const heads = readHeads(readSentence(completed(text)));
          expect(isTree(heads)).toBe(true);
          expect(kept.map((word) => heads[word])).toEqual(kept.map((word) => tree[word]));
        },
      ),
      { numRuns: 30 },
    );
  });
});
