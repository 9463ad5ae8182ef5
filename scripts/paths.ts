import { join, resolve } from 'node:path';

export const PROJECT_ROOT = resolve(import.meta.dirname, '..');
export const VSIX = join(PROJECT_ROOT, 'headway.vsix');
/** The extension as it is packed. */
export const EXTENSION_FOLDER = join(PROJECT_ROOT, '.cache/extension');
export const CLI = join(PROJECT_ROOT, 'dist/cli.js');

/** The bundled models, unless training is to read and write another folder. */
export const MODELS_FOLDER = resolve(PROJECT_ROOT, process.env.HEADWAY_MODELS ?? 'server/models');

/** A path inside the outside data: treebanks, UD's registers and the official validator's verdicts. */
export function sharedPath(...parts: string[]): string {
  return join(resolve(PROJECT_ROOT, process.env.HEADWAY_DATA ?? '../shared'), ...parts);
}
