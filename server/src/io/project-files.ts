/** What Headway stores in a project: dismissed hints, learnt models, and the choice of model. */
import { dirname, join, relative } from 'node:path';
import { applyEdits, modify } from 'jsonc-parser';
import { host } from '#host';
import { CONFIG_FILE, CONFIG_FORMAT_VERSION } from '../project/config';
import { type Dismissals, DISMISSALS_FILE, formatDismissals, parseDismissals } from '../project/dismissals';
import { openInput, textOf } from './files';
import type { Project } from './setup';

/** Beside the project file, or else beside the treebank file. */
export function dismissalsPath(treebankPath: string, project: Project | undefined): string {
  return join(dirname(project?.path ?? treebankPath), DISMISSALS_FILE);
}

function readAt(path: string): Dismissals {
  return host.files.exists(path) ? parseDismissals(textOf(openInput(path)), path) : new Map();
}

/** Those made before the project file existed still count. */
export function readDismissals(treebankPath: string, project: Project | undefined): Dismissals {
  return new Map([
    ...readAt(dismissalsPath(treebankPath, undefined)),
    ...readAt(dismissalsPath(treebankPath, project)),
  ]);
}

export function addDismissal(path: string, key: string, note: string): void {
  host.files.replace(path, formatDismissals(new Map(readAt(path)).set(key, note)));
}

/** Never replaces an earlier model. Returns the path. */
export function saveModel(folder: string, language: string, content: Uint8Array): string {
  host.files.makeFolder(join(folder, 'models'));
  for (let number = 1; ; number++) {
    const path = join(folder, 'models', `${language}-learnt-${number}.model`);
    if (host.files.exists(path)) continue;
    host.files.create(path, content);
    return path;
  }
}

/** Sets the model in the folder's project file, keeping all else in it, comments too. */
export function chooseModel(folder: string, model: string): void {
  const path = join(folder, CONFIG_FILE);
  const text = host.files.exists(path)
    ? textOf(openInput(path))
    : `{\n  "formatVersion": ${CONFIG_FORMAT_VERSION}\n}\n`;
  const edits = modify(text, ['model'], relative(folder, model).replaceAll('\\', '/'), {
    formattingOptions: { insertSpaces: true, tabSize: 2 },
  });
  host.files.replace(path, applyEdits(text, edits));
}
