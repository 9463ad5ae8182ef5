/** Builds the neural engine for one treebank. */
import type { LinearWeights } from '../linear/engine';
import { taggedViews, trainArcs, trainLabeller, type View } from '../linear/train';
import { Weights } from '../linear/weights';
import type { Model, ModelInfo } from '../models/model';
import type { Example } from '../models/tokens';
import type { Progress } from '../models/progress';
import { Random } from '../models/random';
import type { TrainingRequest } from '../models/training-request';
import { NeuralEngine } from './engine';
import type { Mix, LinearMember } from './ensemble';
import { Network } from './network';
import { type Recipe, trainNetwork } from './train-network';
import { Lexicon } from './lexicon';
import { outputsOf, type Vocabulary } from './vocabulary';
import { TreeScorer } from './scorer';

export const RECIPE: Recipe = {
  sizes: { embedding: 64, lstm: 128, layers: 2, hidden: 128 },
  epochs: 40,
  batchWords: 400,
  rate: 0.003,
  embeddingRate: 4,
  weightDecay: 0.15,
  dropout: 0.3,
  featureDropout: 0.15,
  stemDropout: 0.2,
};

const MIX: Mix = { arcs: 1.5, labels: 3 };
const ARC_BITS = 20;
/** The network's share of the training time, for the progress report. */
const NETWORK_SHARE = 0.85;

const within = (low: number, value: number, high: number): number => Math.round(Math.max(low, Math.min(value, high)));

/** Batches that make an epoch about so many steps. */
const batchWordsFor = (words: number, steps: number): number => within(60, words / steps, RECIPE.batchWords);

function fullRecipe(words: number, from: Model | undefined): Recipe {
  const batchWords = batchWordsFor(words, 25);
  return from
    ? { ...RECIPE, batchWords, epochs: within(8, 60_000 / words, 25), rate: 0.002 }
    : { ...RECIPE, batchWords, epochs: within(15, 1_000_000 / words, 50) };
}

export function briefRecipe(words: number, from: Model | undefined, labels: readonly string[]): Recipe {
  const batchWords = batchWordsFor(words, 25);
  if (!from) return { ...RECIPE, batchWords, epochs: within(5, 60_000 / words, 30), rate: 0.005 };
  const epochs = within(3, 16_000 / words, 20);
  // Small steps keep more of what a model knows, but a new set of labels needs larger ones, and more of them.
  const hasNewLabels = !from.info.dependentLabels.every((label) => labels.includes(label));
  return hasNewLabels
    ? { ...RECIPE, batchWords: batchWordsFor(words, 75), epochs, rate: 0.002 }
    : { ...RECIPE, batchWords, epochs, rate: 0.001 };
}

export function trainNeural(
  { training, seed, progress, checkpoints, from, isBrief = false }: TrainingRequest,
  info: ModelInfo,
  scorer: TreeScorer,
): NeuralEngine {
  const old = from?.engine instanceof NeuralEngine ? from.engine.members : undefined;
  const source = old?.source ?? '';
  // Beside a pretrained network, a linear parser adds nothing, and its scores mix only with those of single arcs.
  const isEnsemble = old ? old.second !== undefined : !scorer.arcsAround;
  const share = isEnsemble ? NETWORK_SHARE : 1;
  const trained = trainNetwork({
    examples: training.map((example) => ({ ...example, source })),
    recipe: isBrief
      ? briefRecipe(info.trainingWords, old && from, info.dependentLabels)
      : fullRecipe(info.trainingWords, old && from),
    from: old?.network,
    scorer,
    progress: (done) => progress(share * done),
    seed,
    checkpoints,
  });
  return new NeuralEngine({
    network: withOutputs(trained, { labels: [...info.labels] }),
    source,
    lexicon: Lexicon.of(training, old?.lexicon),
    morphemes: old?.morphemes,
    second: isEnsemble
      ? trainLinearMember(training, info, new Random(seed), (done) => progress(share + (1 - share) * done), old?.second)
      : undefined,
  });
}

export function withOutputs(trained: Network, outputs: Partial<Vocabulary>): Network {
  const network = new Network(
    trained.sizes,
    { ...trained.vocabulary, ...outputs },
    false,
    trained.vectors,
    trained.scorer,
  );
  network.copyFrom(trained);
  return network;
}

/** A network that has learnt from several treebanks keeps only this one's tags and labels. */
export function narrowed(trained: Network, examples: readonly Example[], labels?: readonly string[]): Network {
  const own = outputsOf(examples, 1);
  const shared = (list: 'upos' | 'xpos' | 'scripts'): string[] => {
    const known = new Set(trained.vocabulary[list]);
    return own[list].filter((entry) => known.has(entry));
  };
  return withOutputs(trained, {
    upos: shared('upos'),
    xpos: shared('xpos'),
    scripts: shared('scripts'),
    labels: [...(labels ?? own.labels)],
  });
}

export function trainLinearMember(
  examples: readonly Example[],
  info: ModelInfo,
  random: Random,
  progress: Progress,
  old?: LinearWeights,
): LinearMember {
  const views = taggedViews(examples);
  const viewsOf = (): View[] => random.shuffled(views);
  return {
    mix: MIX,
    arcs: trainArcs(viewsOf, info, old?.arcs.copy() ?? Weights.ofBits(ARC_BITS), progress),
    labeller: trainLabeller(viewsOf, info, old?.labeller),
  };
}
