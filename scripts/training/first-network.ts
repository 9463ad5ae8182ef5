/** A network that has learnt a language's treebanks from random weights, for a start from no earlier model. */
import { Random } from '../../server/src/parser/models/random';
import { Network } from '../../server/src/parser/neural/network';
import { RECIPE } from '../../server/src/parser/neural/train';
import type { Recipe } from '../../server/src/parser/neural/train-network';
import { runTraining } from '../../server/src/parser/neural/training-loop';
import { featuresOf, outputsOf } from '../../server/src/parser/neural/vocabulary';
import { cached } from './cache';
import { Mixture } from './mixture';
import type { Language } from './raw-text';
import { epochsOf } from './size';
import { goldPortions } from './treebanks';

export const FIRST_RECIPE: Recipe = { ...RECIPE, epochs: epochsOf(20) };

export function firstNetwork(language: Language): Network {
  const portions = goldPortions(language);
  const examples = portions.flatMap((portion) => portion.examples);
  const network = new Network(FIRST_RECIPE.sizes, { features: featuresOf(examples), ...outputsOf(examples) }, true);
  network.dropout = FIRST_RECIPE.dropout;
  network.parameters.randomise(new Random(1));
  const tensors = cached(`${language}.first`, [FIRST_RECIPE, network.vocabulary], (run) => {
    runTraining(network, new Mixture(network, portions, FIRST_RECIPE), FIRST_RECIPE, run);
    return network.parameters.save();
  });
  network.parameters.load((name) => tensors[name]);
  return network;
}
