/** Where the steps of training keep their results and checkpoints. Delete a file to have its step run again. */
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { checkpointsAt } from '../../server/src/io/checkpoints';
import { replaceFile } from '../../server/src/io/write-file';
import type { Run } from '../../server/src/parser/neural/descent';
import { PROJECT_ROOT } from '../paths';

const CHECKPOINT_SECONDS = 120;
const REPORTS = 10;

function pathOf(name: string): string {
  const folder = join(PROJECT_ROOT, '.cache/training');
  mkdirSync(folder, { recursive: true });
  return join(folder, name);
}

export function cached<Value>(name: string, make: (run: Run) => Value, seed = 1): Value {
  const path = pathOf(name);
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
  const result = make({ seed, progress, checkpoints: checkpointsAt(`${path}.checkpoint`, CHECKPOINT_SECONDS) });
  replaceFile(path, serialize(result));
  rmSync(`${path}.checkpoint`, { force: true });
  report('done');
  return result;
}
