import { existsSync, readFileSync } from 'node:fs';
import type { Checkpoints } from '../parser/models/progress';
import { replaceFile } from './write-file';

/** Keeps a training's state in a file, at most once in so many seconds. */
export function checkpointsAt(path: string, seconds: number): Checkpoints {
  let last = performance.now();
  return {
    load: () => (existsSync(path) ? readFileSync(path) : undefined),
    save: (state) => {
      if (performance.now() - last < 1000 * seconds) return;
      replaceFile(path, state());
      last = performance.now();
    },
  };
}
