/** Rebuilds bundled models. Usage: npm run train-models [-- NAME...] */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLED_MODELS, isBundled } from '../../server/src/parser/models/bundled';
import { encodeModel } from '../../server/src/parser/models/model-file';
import { trainModel } from '../../server/src/parser/training/training';
import { PROJECT_ROOT } from '../paths';
import { networkOf } from './networks';
import { TREEBANKS } from './treebanks';

for (const name of process.argv.length > 2 ? process.argv.slice(2) : BUNDLED_MODELS) {
  if (!isBundled(name)) throw new Error(`Unknown model ${name}. Choose from ${BUNDLED_MODELS.join(', ')}.`);
  const started = performance.now();
  const { credit } = TREEBANKS[name];
  const model = trainModel({
    ...TREEBANKS[name].split(),
    engine: 'neural',
    network: { network: networkOf(name), source: name },
    language: name.slice(0, 2),
    seed: 1,
    credit,
    progress: () => undefined,
  });
  const file = encodeModel(model);
  writeFileSync(join(PROJECT_ROOT, 'server/models', `${name}.model`), file);
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(
    name,
    `${file.length} bytes, ${seconds} s`,
    JSON.stringify(model.info.heldOut),
    JSON.stringify(model.info.temperatures),
  );
}
