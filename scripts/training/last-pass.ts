/** The student's last passes, over one treebank. The teacher's tags are guesses, so only real ones teach how far to trust a given tag. */
import { runTraining } from '../../server/src/parser/neural/training-loop';
import { groupOf } from '../../server/src/parser/neural/features';
import { Network } from '../../server/src/parser/neural/network';
import { RECIPE } from '../../server/src/parser/neural/train';
import type { Recipe } from '../../server/src/parser/neural/train-network';
import { cached } from './cache';
import { Mixture, type Portion } from './mixture';
import { languageOf } from './raw-text';
import { silverOf } from './silver';
import { epochsOf } from './size';
import { studentRecipe } from './student';
import { goldPortions, type TreebankModel } from './treebanks';

interface LastPass extends Recipe {
  /** So many parts of the raw text come once more, as bare forms, or the model would forget all other kinds of text. */
  readonly parts: number;
}

const TAG_GROUP = 2;
const COMMON: LastPass = { ...RECIPE, epochs: epochsOf(5), rate: 0.0007, weightDecay: 0.05, dropout: 0.2, parts: 2 };
const KOREAN: LastPass = { ...COMMON, parts: 1 };
export const LAST_PASSES: Record<TreebankModel, LastPass> = {
  'ko-gsd': KOREAN,
  'ko-kaist': { ...KOREAN, batchWords: 600 },
  'ko-ksl': KOREAN,
  'vi-vtb': COMMON,
};

/** The vectors of forms stay as they are, so that the models can share them. */
export function lastPass(student: Network, name: TreebankModel): Network {
  const recipe = LAST_PASSES[name];
  const language = languageOf(name);
  const features = (student.vectors?.features.split('\n') ?? []).filter((feature) => groupOf(feature) === TAG_GROUP);
  const network = new Network(student.sizes, { ...student.vocabulary, features }, true, student.vectors);
  network.dropout = recipe.dropout;
  network.copyFrom(student);
  const inputs = [recipe, name, studentRecipe(language)];
  const tensors = cached(`${name}.last-pass`, inputs, (run) => {
    runTraining(network, new Mixture(network, portionsFor(name), recipe), recipe, run);
    return network.parameters.save();
  });
  network.parameters.load((tensor) => tensors[tensor]);
  return network;
}

function portionsFor(name: TreebankModel): Portion[] {
  const recipe = LAST_PASSES[name];
  const language = languageOf(name);
  return [
    ...goldPortions(language).filter(({ examples }) => examples[0].source?.startsWith(name)),
    { examples: silverOf(language, 'everyday')[name], period: 1, bareShare: 1 },
    ...Array.from({ length: recipe.parts }, (_, part) => ({
      examples: silverOf(language, part)[name],
      period: recipe.epochs,
      bareShare: 1,
    })),
  ];
}
