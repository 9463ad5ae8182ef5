import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LemmaScripts, scriptFor } from '../../server/src/parser/neural/lemma-scripts';
import { accumulateGradient } from '../../server/src/parser/neural/loss';
import { Network } from '../../server/src/parser/neural/network';
import { distanceIndex } from '../../server/src/parser/neural/scorer';
import { scoreWithNetwork } from '../../server/src/parser/neural/inference';
import { ParsingObjective } from '../../server/src/parser/neural/objective';
import { briefRecipe, withOutputs } from '../../server/src/parser/neural/train';
import { trainNetwork } from '../../server/src/parser/neural/train-network';
import { Vectors } from '../../server/src/parser/neural/vectors';
import { featuresOf, outputsOf } from '../../server/src/parser/neural/vocabulary';
import { Random } from '../../server/src/parser/models/random';
import { readExamples } from '../../server/src/parser/models/tokens';
import { bundledModel, en, ko, vi } from '../support/fixtures';
import { expectExactGradient } from '../support/gradients';

const short = '1\t가자\t가+자\tVERB\tVV+EF\t_\t0\troot\t_\t_\n\n';
const { examples } = readExamples((ko() + short + vi() + en()).repeat(2));
const sizes = { embedding: 8, lstm: 8, layers: 2, hidden: 8 };
const recipe = {
  sizes,
  epochs: 6,
  batchWords: 12,
  rate: 0.01,
  embeddingRate: 2,
  weightDecay: 0.01,
  dropout: 0.2,
  featureDropout: 0.1,
  stemDropout: 0.1,
};

test('the gradient of every parameter matches finite differences, with dropout and soft targets', () => {
  const network = new Network(sizes, { features: featuresOf(examples), ...outputsOf(examples) }, true);
  const random = new Random(4);
  network.dropout = 0.2;
  const objective = new ParsingObjective(network, examples, recipe);
  const instances = examples.map(({ heads }, index) => ({
    ...objective.instance(index, random),
    otherHeads: heads[1] === 0 ? [] : [{ word: 1, value: heads.length - 1, share: 0.3 }],
    otherLabels: [{ word: 2, value: 0, share: 0.4 }],
  }));
  expectExactGradient(network, () => accumulateGradient(network, instances, new Random(5)));
});

test('training from pretrained vectors starts from those that it uses, and leaves the others as they are', () => {
  const names = ['0=가자', '0=모레'];
  const vectors = Vectors.of(names.join('\n'), { bytes: new Int8Array(16).fill(4), scale: 0.25 });
  const from = new Network(sizes, { features: [], ...outputsOf(examples) }, false, vectors);
  const tuned = trainNetwork({ examples, recipe: { ...recipe, rate: 0 }, seed: 1, from, progress: () => undefined });
  const [used, unused] = tuned.rowsOf(names);
  expect([...tuned.parameters.values('embeddings').slice(8 * used, 8 * used + 8)]).toEqual(Array(8).fill(1));
  expect([tuned.vectors, unused]).toEqual([vectors, tuned.vocabulary.features.length + 1]);
});

test('a training that resumes from a checkpoint ends with the same weights', () => {
  const saved = [];
  const shares = [];
  const train = (load, seed = 1) =>
    trainNetwork({
      examples,
      recipe,
      seed,
      progress: (done) => shares.push(done),
      checkpoints: { load, save: (state) => saved.push(state()) },
    }).parameters.save();
  const whole = train(() => undefined);
  shares.length = 0;
  expect(train(() => saved[2])).toEqual(whole);
  expect(shares[0]).toBe(0.5);
  expect(train(() => saved[2], 2)).toEqual(train(() => undefined, 2));
});

test("a sentence's scores do not depend on its batch", () => {
  const network = withOutputs(trainNetwork({ examples, recipe, seed: 1, progress: () => undefined }), {});
  const sentences = examples.map(({ tokens }) => tokens);
  expect(scoreWithNetwork(network, '', sentences).map(({ arcs }) => arcs)).toEqual(
    sentences.map((tokens) => scoreWithNetwork(network, '', [tokens])[0].arcs),
  );
});

test('an edit script gives back its lemma, and carries over to another stem', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aAb+하했'), minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(text, text, (form, lemma) => new LemmaScripts([scriptFor(form, lemma)]).apply(0, form) === lemma),
  );
  const scripts = new LemmaScripts([scriptFor('사랑했다', '사랑+하+았+다'), scriptFor('학교에서는', '학교+에서+는')]);
  expect(
    ['공부했다', '도서관에서도'].map((form) => scripts.candidates(form).map((index) => scripts.apply(index, form))),
  ).toEqual([['공+부했+다', '공부+하+았+다'], ['도서관+에서+도']]);
});

test('a network that does not train multiplies in integers, and gives nearly the same scores', () => {
  const trained = trainNetwork({ examples, recipe, seed: 1, progress: () => undefined });
  const sentences = examples.map(({ tokens }) => tokens);
  const [exact, rounded] = [trained, withOutputs(trained, {})].map((network) =>
    scoreWithNetwork(network, '', sentences).flatMap(({ arcs, labelScores }) =>
      [...arcs.values, ...labelScores(1, 2)].filter(Number.isFinite),
    ),
  );
  const error = Math.hypot(...exact.map((score, i) => score - rounded[i])) / Math.hypot(...exact);
  expect(error).toBeGreaterThan(0);
  expect(error).toBeLessThan(0.003);
});

test("the gradient does not depend on the level of the root's scores", () => {
  const gradientAt = (level: number) => {
    const network = new Network(sizes, { features: featuresOf(examples), ...outputsOf(examples) }, true);
    const { parameters, heap } = network;
    parameters.randomise(new Random(1));
    parameters.values('headDistances.bias')[distanceIndex(0, 1)] = level;
    const instance = new ParsingObjective(network, examples, recipe).instance(0, new Random(2));
    accumulateGradient(network, [instance], new Random(3));
    return [...heap.view(parameters.get('dependent.bias').gradientAt, sizes.hidden)];
  };
  for (const level of [-300, 300])
    expect(gradientAt(level)).toEqual(gradientAt(0).map((gradient) => expect.closeTo(gradient, 3)));
});

test.each([800, 1500, 4500, 20_000])('adapting to a new set of labels takes 200 steps or more on %i words', (words) => {
  const { epochs, batchWords } = briefRecipe(words, bundledModel('ko-ksl'), ['NP_SBJ', 'VP']);
  expect((epochs * words) / batchWords).toBeGreaterThanOrEqual(200);
});
