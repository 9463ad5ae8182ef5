/** Trains `ko-ud`. It goes on from the bundled `ko-gsd`, and leaves the vectors that the Korean models share as they are. */
import { createHash } from 'node:crypto';
import { tally } from '../../../server/src/base/tally';
import type { Model } from '../../../server/src/parser/models/model';
import type { Example } from '../../../server/src/parser/models/tokens';
import { NeuralEngine } from '../../../server/src/parser/neural/engine';
import { formFeatures, groupOf, sourceFeatures, tagFeatures } from '../../../server/src/parser/neural/features';
import { Lexicon } from '../../../server/src/parser/neural/lexicon';
import { Network } from '../../../server/src/parser/neural/network';
import { RECIPE, withOutputs } from '../../../server/src/parser/neural/train';
import type { Recipe } from '../../../server/src/parser/neural/train-network';
import { runTraining } from '../../../server/src/parser/neural/training-loop';
import { outputsOf } from '../../../server/src/parser/neural/vocabulary';
import { calibrated, describe } from '../../../server/src/parser/training/training';
import { bundledModel } from '../../evaluation/held-out';
import { cached } from '../cache';
import { koreanMorphemes } from '../korean-morphemes';
import { Mixture } from '../mixture';
import { epochsOf } from '../size';
import { halves, PRETRAINING_CREDIT, TREEBANKS } from '../treebanks';
import { isFullyAnalysed } from './conversion';
import { type Amounts, SOURCE, udPortions } from './portions';
import { modelDigest } from './silver';

export interface UdRecipe extends Recipe, Amounts {
  /** A rarer XPOS or lemma script is left to the morpheme model. Each one costs time in parsing. */
  readonly leastOutputCount: number;
  /** A feature that is this frequent, and has no shared vector, gets a vector of the model's own. */
  readonly leastFeatureCount: number;
}

export const UD_RECIPE: UdRecipe = {
  ...RECIPE,
  epochs: epochsOf(12),
  batchWords: 600,
  rate: 0.0012,
  embeddingRate: 2,
  weightDecay: 0.05,
  dropout: 0.2,
  featureDropout: 0.1,
  stemDropout: 0.1,
  parts: 4,
  reviews: 40_000,
  kaistPeriod: 3,
  silverPeriod: 4,
  leastOutputCount: 8,
  leastFeatureCount: 10,
};

const STARTING_MODEL = 'ko-gsd';
const TAG_GROUP = 2;

export function udModel(recipe: UdRecipe): Model {
  const treebank = TREEBANKS['ko-ud'];
  const { training, heldOut } = treebank.split();
  const portions = udPortions(training, recipe);
  const examples = portions.flatMap((portion) => portion.examples);
  const network = startingNetwork(examples, recipe);
  const tensors = cached('ko-ud.network', [recipe, modelDigest(STARTING_MODEL), digestOf(examples)], (run) => {
    runTraining(network, new Mixture(network, portions, recipe), recipe, run);
    return network.parameters.save();
  });
  network.parameters.load((name) => tensors[name]);

  const info = describe({
    training: examples,
    language: 'ko',
    credit: `${treebank.credit} ${PRETRAINING_CREDIT.ko}`,
    engine: 'neural',
  });
  // Silver analyses have too many slips to count as known words.
  const words = training.filter(isFullyAnalysed);
  const engine = new NeuralEngine({
    network: withOutputs(network, { labels: [...info.labels] }),
    source: SOURCE,
    lexicon: Lexicon.of(words),
    morphemes: koreanMorphemes(words),
  });
  const { tuning, reporting } = halves(heldOut);
  return calibrated({ info, engine }, tuning, reporting);
}

function startingNetwork(examples: readonly Example[], recipe: UdRecipe): Network {
  const { engine } = bundledModel(STARTING_MODEL);
  if (!(engine instanceof NeuralEngine)) throw new Error(`The starting model ${STARTING_MODEL} is no neural model.`);
  const start = engine.members.network;
  const features = [...start.vocabulary.features, ...sourceFeatures(SOURCE), ...newFeatures(examples, start, recipe)];
  const vocabulary = { features: [...new Set(features)], ...outputsOf(examples, recipe.leastOutputCount) };
  const network = new Network(start.sizes, vocabulary, true, start.vectors);
  network.dropout = recipe.dropout;
  network.copyFrom(start);
  return network;
}

/** The shared vectors lack the words and signs of informal text, and the new combinations of tags. */
function newFeatures(examples: readonly Example[], start: Network, recipe: UdRecipe): string[] {
  const counts = new Map<string, number>();
  for (const [token, count] of tally(examples.flatMap(({ tokens }) => tokens))) {
    const ofTags = tagFeatures(token).filter((feature) => groupOf(feature) === TAG_GROUP);
    for (const feature of [...formFeatures(token), ...ofTags]) counts.set(feature, (counts.get(feature) ?? 0) + count);
  }
  return [...counts]
    .filter(([feature, count]) => count >= recipe.leastFeatureCount && start.rowsOf([feature]).length === 0)
    .map(([feature]) => feature)
    .sort();
}

/** A change to the rules changes the trees, and so must not find an old result. */
function digestOf(examples: readonly Example[]): string {
  const hash = createHash('sha256');
  for (const example of examples) hash.update(JSON.stringify(example));
  return hash.digest('hex');
}
