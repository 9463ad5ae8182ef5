/** Where the steps of training keep their results and checkpoints. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { checkpointsAt } from '../../server/src/io/checkpoints';
import { replaceFile } from '../../server/src/host/node/write-file';
import type { Run } from '../../server/src/parser/neural/training-loop';
import { PROJECT_ROOT } from '../paths';
import { IS_TINY } from './size';

const CHECKPOINT_SECONDS = 120;
const REPORTS = 10;

/** The recipe is all that a step's result depends on, so a changed one cannot find an old result. */
export function cachePath(name: string, recipe: unknown): string {
  const folder = resolve(PROJECT_ROOT, process.env.HEADWAY_TRAINING_CACHE ?? '.cache/training');
  mkdirSync(folder, { recursive: true });
  return join(
    folder,
    `${name}.${createHash('sha256')
      .update(JSON.stringify(IS_TINY ? ['tiny', recipe] : recipe))
      .digest('hex')
      .slice(0, 12)}`,
  );
}

export function cached<Value>(name: string, recipe: unknown, make: (run: Run) => Value): Value {
  const path = cachePath(name, recipe);
  if (existsSync(path)) return deserialize(readFileSync(path)) as Value;
  const started = performance.now();
  const report = (state: string): void =>
    console.log(`${name}: ${state} after ${Math.round((performance.now() - started) / 1000)} s`);
  let reported = 0;
  const progress = (done: number): void => {
    if (Math.floor(done * REPORTS) === reported) return;
    reported = Math.floor(done * REPORTS);
    report(`${Math.round(100 * done)}%`);
  };
  const result = make({ seed: 1, progress, checkpoints: checkpointsAt(`${path}.checkpoint`, CHECKPOINT_SECONDS) });
  replaceFile(path, serialize(result));
  rmSync(`${path}.checkpoint`, { force: true });
  report('done');
  return result;
}
