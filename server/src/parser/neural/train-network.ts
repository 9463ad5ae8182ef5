/** Trains a network, from nothing or from another. */
import { runTraining, type Run, type Schedule } from './training-loop';
import { ParsingObjective, type Noise } from './objective';
import type { Example } from '../models/tokens';
import { Random } from '../models/random';
import { Network } from './network';
import type { Sizes, TreeScorer } from './scorer';
import { featuresOf, outputsOf } from './vocabulary';

export interface Recipe extends Schedule, Noise {
  readonly sizes: Sizes;
  readonly dropout: number;
}

export interface NetworkTraining extends Run {
  readonly examples: readonly Example[];
  readonly recipe: Recipe;
  readonly from?: Network;
  readonly scorer?: TreeScorer;
}

export function trainNetwork({
  examples,
  recipe,
  seed,
  from,
  scorer,
  progress,
  checkpoints,
}: NetworkTraining): Network {
  const features = [...new Set([...(from?.vocabulary.features ?? []), ...featuresOf(examples)])];
  const outputs = outputsOf(examples);
  const extended = (list: keyof typeof outputs): string[] => [
    ...new Set([...(from?.vocabulary[list] ?? []), ...outputs[list]]),
  ];
  const vocabulary = {
    features,
    labels: extended('labels'),
    upos: extended('upos'),
    xpos: extended('xpos'),
    scripts: extended('scripts'),
  };
  const network = new Network(from?.sizes ?? recipe.sizes, vocabulary, true, from?.vectors, scorer);
  network.dropout = recipe.dropout;
  network.parameters.randomise(new Random(seed));
  if (from) network.copyFrom(from);
  runTraining(network, new ParsingObjective(network, examples, recipe), recipe, { seed, progress, checkpoints });
  return network;
}
