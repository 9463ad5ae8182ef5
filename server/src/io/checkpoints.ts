import { host } from '#host';
import type { Checkpoints } from '../parser/models/progress';

/** Keeps a training's state in a file, at most once in so many seconds. */
export function checkpointsAt(path: string, seconds: number): Checkpoints {
  let last = performance.now();
  return {
    load: () => (host.files.exists(path) ? host.files.read(path) : undefined),
    save: (state) => {
      if (performance.now() - last < 1000 * seconds) return;
      host.files.replace(path, state());
      last = performance.now();
    },
  };
}
