/** fflate for a web worker, which cannot start the workers that its `zip` would use. */
import { type Zippable, zipSync } from '../../node_modules/fflate/esm/browser.js';

export * from '../../node_modules/fflate/esm/browser.js';

export function zip(files: Zippable, done: (error: null, archive: Uint8Array) => void): void {
  done(null, zipSync(files));
}
