import { join } from 'node:path';

/** A file of the installed product. Every bundle lies in its `dist` folder. */
export function installedPath(...parts: string[]): string {
  return join(__dirname, '..', ...parts);
}
