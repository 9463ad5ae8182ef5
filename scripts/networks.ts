/** The networks inside the bundled models: one for all Korean treebanks, and one for Vietnamese. */
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { progressOf } from '../server/src/cli/terminal';
import { checkpointsAt } from '../server/src/io/checkpoints';
import { bundledModelsFor } from '../server/src/parser/bundled';
import type { Network } from '../server/src/parser/neural/network';
import { RECIPE } from '../server/src/parser/neural/train';
import { type Recipe, trainNetwork } from '../server/src/parser/neural/train-network';
import { PROJECT_ROOT } from './paths';
import { TREEBANKS } from './treebanks';

const RECIPES: Record<string, Recipe> = {
  ko: { ...RECIPE, epochs: 70 },
  vi: { ...RECIPE, epochs: 90, dropout: 0.4 },
};

/** Goes on from its checkpoint, so a finished network is there at once. */
export function networkFor(language: string, seed = 1): Network {
  const folder = join(PROJECT_ROOT, '.cache/training');
  mkdirSync(folder, { recursive: true });
  return trainNetwork({
    examples: bundledModelsFor(language).flatMap((name) =>
      TREEBANKS[name].split().training.map((example) => ({ source: name, ...example })),
    ),
    recipe: RECIPES[language],
    seed,
    progress: progressOf(`Training the ${language} network`),
    checkpoints: checkpointsAt(join(folder, `${language}-${seed}.checkpoint`), 0),
  });
}
