import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { suggestionEdits } from '../../server/src/parser/advice/accept';
import { Advisor } from '../../server/src/parser/advice/advisor';
import { bestTree } from '../../server/src/parser/decode/mst';
import { ArcScores } from '../../server/src/parser/decode/scores';
import { opinionsOn } from '../../server/src/parser/models/opinion';
import { readExamples, tokensOf } from '../../server/src/parser/models/tokens';
import { trainModel } from '../../server/src/parser/training/training';
import { Configuration } from '../../server/src/parser/transition/configuration';
import { replay, SYSTEM_NAMES, SYSTEMS } from '../../server/src/parser/transition/systems';
import { graphDerivation, transitionDerivation } from '../../server/src/service/parsing/derivation';
import { isTree, readHeads } from '../../server/src/tree/heads';
import { TreeShape } from '../../server/src/tree/projectivity';
import { randomTree } from '../support/arbitraries';
import { ko, optionsFor, vi, withoutTree } from '../support/fixtures';
import { sharedText, TREEBANK_FILES, withData } from '../support/needs';

const isProjective = (heads) => new TreeShape(heads).nonProjectiveWords().length === 0;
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
        expect(rebuilds(name, heads)).toBe(name === 'swap' || isProjective(heads));
      }),
    );
  });

  test("the dynamic oracle's costs are those of an exhaustive search, in every reachable state", () => {
    const system = SYSTEMS['arc-eager'];
    /** The most arcs of the tree that can still be had. */
    const reachable = (state, tree) => {
      const legal = [0, 1, 2, 3].filter((action) => system.isLegal(state, action));
      if (legal.length === 0) return state.heads.filter((head, word) => word > 0 && head === tree[word]).length;
      const after = legal.map((action) => {
        const next = state.copy();
        system.apply(next, action);
        return reachable(next, tree);
      });
      const best = Math.max(...after);
      const costs = legal.map((action) => system.cost(state, action, tree));
      if (costs.some((cost, i) => cost !== best - after[i]))
        expect({ tree, state, costs }).toEqual({ tree, state, costs: after.map((count) => best - count) });
      return best;
    };
    fc.assert(
      fc.property(randomTree(6).filter(isProjective), (tree) => {
        expect(reachable(Configuration.start(tree.length - 1), tree)).toBe(tree.length - 1);
      }),
    );
  });
});

withData('oracles on the treebanks', () => {
  test.each(TREEBANK_FILES)('rebuild %s', (file) => {
    const trees = readExamples(sharedText(file)).examples.map(({ heads }) => heads);
    expect(trees.length).toBeGreaterThan(500);
    for (const name of SYSTEM_NAMES)
      expect(trees.filter((heads) => rebuilds(name, heads) !== (name === 'swap' || isProjective(heads)))).toEqual([]);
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

describe.each(
  SYSTEM_NAMES.flatMap((engine) => [
    [engine, 1, 'early'],
    [engine, 4, 'early'],
    [engine, 4, 'max-violation'],
  ]),
)('%s with a beam of %d (%s)', (engine, beam, update) => {
  test('learns a sentence, and makes one tree around whatever heads are set', () => {
    const model = train(engine, vi().repeat(3), { search: { beam, update } });
    const completed = (text) => {
      const sentence = readSentence(text);
      const [opinion] = opinionsOn(model, [tokensOf(sentence)]);
      return applyEdits(
        text,
        suggestionEdits(sentence, new Advisor(opinion, sentence, optionsFor(text)).suggestions()),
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
