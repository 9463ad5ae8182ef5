/** Trains the linear parser with single-best MIRA, on each sentence both with its tags and as bare forms. */
import { DECODERS } from '../decode/decoders';
import type { Decoder } from '../decode/scores';
import type { ModelInfo } from '../models/model';
import { type Example, formsOnly } from '../models/tokens';
import type { Progress } from '../models/progress';
import type { Random } from '../models/random';
import { ArcFeatures } from './arc-features';
import { LinearEngine, type LinearWeights, scoreArcs } from './engine';
import { labelFeatures } from './label-features';
import { Tagger } from './tagger';
import { Weights } from './weights';
import { givenFacts, WordFacts } from './word-features';

const EPOCHS = 6;
const ARC_BITS = 21;
const LABEL_BITS = 20;
const FOLDS = 3;

export interface View {
  readonly example: Example;
  readonly facts: WordFacts;
}

export function taggedViews(examples: readonly Example[]): View[] {
  return examples.map((example) => ({ example, facts: givenFacts(example.tokens) }));
}

export function trainLinear(
  examples: readonly Example[],
  info: ModelInfo,
  random: Random,
  progress: Progress,
  from?: LinearWeights,
): LinearEngine {
  const tagger = Tagger.train(
    examples.map(({ tokens }) => tokens),
    random,
  );
  const tagged = taggedViews(examples);
  const bare = bareViews(examples, random);
  const viewsOf = (epoch: number): View[] =>
    random.shuffled([...tagged, ...bare.filter((_, i) => (i + epoch) % 2 === 0)]);
  const arcs = trainArcs(viewsOf, info, from?.arcs.copy() ?? Weights.ofBits(ARC_BITS), progress);
  return new LinearEngine(tagger, { arcs, labeller: trainLabeller(viewsOf, info, from?.labeller) }, info.labels.length);
}

export function trainArcs(
  viewsOf: (epoch: number) => View[],
  { decoder }: ModelInfo,
  weights: Weights,
  progress: Progress,
): Weights {
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    progress(epoch / EPOCHS);
    for (const view of viewsOf(epoch)) learnTree(weights, view, DECODERS[decoder]);
  }
  return weights.averaged();
}

export function trainLabeller(viewsOf: (epoch: number) => View[], { labels }: ModelInfo, from?: Weights): Weights {
  const weights = from?.copy() ?? Weights.ofBits(LABEL_BITS);
  const labelIndex = new Map(labels.map((label, index) => [label, index]));
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const { example, facts } of viewsOf(epoch)) {
      const { heads } = example;
      for (let word = 1; word < heads.length; word++) {
        weights.learnClass(
          labelFeatures(facts, word, heads[word], heads),
          labels.length,
          labelIndex.get(example.labels[word]) ?? 0,
        );
      }
    }
  }
  return weights.averaged();
}

/** Each sentence is tagged by a tagger that has not seen it, so that the parser learns how far to trust predicted tags. */
function bareViews(examples: readonly Example[], random: Random): View[] {
  const foldOf = (index: number): number => Math.floor((index * FOLDS) / examples.length);
  const taggers = Array.from({ length: FOLDS }, (_, fold) =>
    Tagger.train(
      examples.filter((_, i) => foldOf(i) !== fold).map(({ tokens }) => tokens),
      random,
    ),
  );
  return examples.map((example, i) => {
    const tokens = formsOnly(example.tokens);
    return { example, facts: new WordFacts(tokens, taggers[foldOf(i)].tag(tokens).tags) };
  });
}

function learnTree(weights: Weights, { example: { heads }, facts }: View, decode: Decoder): void {
  const features = new ArcFeatures(facts);
  const scores = scoreArcs(features, facts.size, weights);
  // Each wrong head gets a point, so the decoder finds the tree that most violates the margin.
  for (let word = 1; word < facts.size; word++) scores.add(heads[word], word, -1);
  const rival = decode(scores);
  const difference = new Map<number, number>();
  let loss = 0;
  for (let word = 1; word < facts.size; word++) {
    if (rival[word] === heads[word]) continue;
    loss += scores.get(rival[word], word) - scores.get(heads[word], word);
    for (const [head, sign] of [
      [heads[word], 1],
      [rival[word], -1],
    ]) {
      for (const feature of features.buffer.subarray(0, features.collect(head, word))) {
        difference.set(feature & weights.mask, (difference.get(feature & weights.mask) ?? 0) + sign);
      }
    }
  }
  let norm = 0;
  for (const count of difference.values()) norm += count * count;
  if (norm > 0) for (const [feature, count] of difference) weights.change(feature, (count * loss) / norm);
  weights.endStep();
}
