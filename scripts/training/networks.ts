/** The networks inside the bundled models: one for all Korean treebanks, and one for Vietnamese. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { progressOf } from '../../server/src/cli/terminal';
import { checkpointsAt } from '../../server/src/io/checkpoints';
import { type BundledModel, bundledModelsFor } from '../../server/src/parser/models/bundled';
import type { Network } from '../../server/src/parser/neural/network';
import { RECIPE } from '../../server/src/parser/neural/train';
import { type Recipe, trainNetwork } from '../../server/src/parser/neural/train-network';
import { PROJECT_ROOT } from '../paths';
import { TREEBANKS } from './treebanks';

const RECIPES: Record<string, Recipe> = {
  ko: { ...RECIPE, epochs: 70 },
  vi: { ...RECIPE, epochs: 90, dropout: 0.4 },
};

/** The shared Korean network ends with a few passes over the model's own treebank. For Vietnamese that gains nothing. */
export function networkOf(name: BundledModel): Network {
  const shared = networkFor(name.slice(0, 2));
  if (name === 'vi-vtb') return shared;
  const examples = TREEBANKS[name].split().training.map((example) => ({ source: name, ...example }));
  return trainNetwork({
    examples,
    recipe: { ...RECIPE, epochs: 8, rate: 0.001 },
    seed: 1,
    from: shared,
    progress: () => undefined,
  });
}

/** Goes on from its checkpoint, so a finished network is there at once. */
function networkFor(language: string): Network {
  const folder = join(PROJECT_ROOT, '.cache/training');
  mkdirSync(folder, { recursive: true });
  return trainNetwork({
    examples: bundledModelsFor(language).flatMap((name) =>
      TREEBANKS[name].split().training.map((example) => ({ source: name, ...example })),
    ),
    recipe: RECIPES[language],
    seed: 1,
    progress: progressOf(`Training the ${language} network`),
    checkpoints: checkpointsAt(join(folder, `${language}.checkpoint`), 0),
  });
}
