/** The network that ships: small and fast, but taught on millions of words that the teacher has annotated. */
import { runTraining } from '../../server/src/parser/neural/training-loop';
import { Network } from '../../server/src/parser/neural/network';
import { RECIPE } from '../../server/src/parser/neural/train';
import type { Recipe } from '../../server/src/parser/neural/train-network';
import { Vectors } from '../../server/src/parser/neural/vectors';
import { featuresOf, outputsOf } from '../../server/src/parser/neural/vocabulary';
import { Random } from '../../server/src/parser/models/random';
import { cached } from './cache';
import { Mixture, type Portion } from './mixture';
import type { Language } from './raw-text';
import { type Part, silverOf, silverRecipe, withSharedTokens } from './silver';
import { epochsOf } from './size';
import { startingParser } from './starting-point';
import { goldPortions, treebankModelsFor } from './treebanks';

export interface StudentRecipe extends Recipe {
  /** How many parts of the raw text it learns from. */
  readonly parts: number;
  /** A sentence of them comes once in so many epochs, in each treebank's conventions. */
  readonly silverPeriod: number;
  /** The teacher's tags are guesses, and teach the student to distrust given tags. So this share is shown without them. */
  readonly silverBareShare: number;
}

const COMMON: Recipe = {
  ...RECIPE,
  batchWords: 800,
  embeddingRate: 2,
  weightDecay: 0.05,
  dropout: 0.15,
  featureDropout: 0.1,
  stemDropout: 0.1,
};
export const STUDENT_RECIPES: Record<Language, StudentRecipe> = {
  ko: { ...COMMON, rate: 0.002, epochs: epochsOf(15), parts: 8, silverPeriod: 5, silverBareShare: 0.7 },
  vi: { ...COMMON, epochs: epochsOf(16), parts: 3, silverPeriod: 2, silverBareShare: 0 },
};
/** The stored vectors have this many steps to a standard deviation. Finer ones gain nothing, and compress worse. */
const STEPS_PER_DEVIATION = 8;

export function studentRecipe(language: Language): unknown {
  const recipe = STUDENT_RECIPES[language];
  return [recipe, ['everyday' as const, ...Array(recipe.parts).keys()].map((part) => silverRecipe(language, part))];
}

export function studentOf(language: Language): Network {
  const recipe = STUDENT_RECIPES[language];
  const parts = [...Array(recipe.parts).keys()];
  const { vocabulary, tensors } = cached(`${language}.student`, studentRecipe(language), (run) => {
    const silver = (chosen: readonly Part[], period: number): Portion[] => {
      const all = chosen.map((part) => silverOf(language, part));
      return treebankModelsFor(language).map((name) => ({
        examples: withSharedTokens(all.flatMap((part) => part[name])),
        period,
        bareShare: recipe.silverBareShare,
      }));
    };
    const gold = goldPortions(language);
    const everyday = silver(['everyday'], 1);
    const network = startingNetwork(language, recipe, gold, everyday);
    const portions = [...gold, ...everyday, ...silver(parts, recipe.silverPeriod)];
    runTraining(network, new Mixture(network, portions, recipe), recipe, run);
    return { vocabulary: network.vocabulary, tensors: network.parameters.save() };
  });
  const vectors = vectorsOf(vocabulary.features, tensors.embeddings);
  const network = new Network(recipe.sizes, { ...vocabulary, features: [] }, false, vectors);
  network.parameters.load((name) => (name === 'embeddings' ? new Float32Array() : tensors[name]));
  return network;
}

/** Each starting model gives the outputs of its own treebank, and the last one the layers that all share. */
function startingNetwork(
  language: Language,
  recipe: Recipe,
  gold: readonly Portion[],
  everyday: readonly Portion[],
): Network {
  const examplesOf = (portions: readonly Portion[]): Portion['examples'] =>
    portions.flatMap(({ examples }) => examples);
  const starts = treebankModelsFor(language)
    .toSorted()
    .reverse()
    .map((name) => startingParser(name).network);
  const known = starts[0].vectors?.features.split('\n') ?? starts[0].vocabulary.features;
  const features = [...new Set([...known, ...featuresOf(examplesOf([...gold, ...everyday]))])];
  const network = new Network(recipe.sizes, { features, ...outputsOf(examplesOf(gold)) }, true);
  network.dropout = recipe.dropout;
  network.parameters.randomise(new Random(1));
  for (const start of starts) network.copyFrom(start);
  return network;
}

function vectorsOf(features: readonly string[], embeddings: Float32Array): Vectors {
  const deviation = Math.sqrt(embeddings.reduce((sum, value) => sum + value * value, 0) / embeddings.length);
  const scale = Math.fround(deviation / STEPS_PER_DEVIATION);
  const bytes = new Int8Array(embeddings.map((value) => Math.max(-127, Math.min(127, Math.round(value / scale)))));
  return Vectors.of(features.join('\n'), { bytes, scale });
}
