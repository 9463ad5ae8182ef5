/** Whole files with their treebanks, for the commands that look at many at once. */
import { logFailure } from '../base/failure-log';
import { InputError } from '../base/input-error';
import { filesToChange } from '../operations/roles';
import type { OpenFile } from '../service/document/open-file';
import { loadedFile } from '../workspace/loaded-file';
import type { Sources } from '../workspace/treebank-of';
import { type InputFlags, lenientSourcesFor, noteEncoding, readText, workspace } from './input';
import { complain, say } from './terminal';

export async function openFile(
  path: string,
  flags: InputFlags,
  sources = lenientSourcesFor(path, flags),
): Promise<OpenFile> {
  if (path === '-') return loadedFile(path, await readText(path, flags), sources);
  const file = await workspace.load(path, sources, flags.encoding);
  noteEncoding(path, file.storage?.detection);
  return file;
}

/** For a change. A file that cannot be read, or a faulty project file, must show before any file is written. */
export async function openAll(
  paths: readonly string[],
  flags: InputFlags,
  sourcesOf = lenientSourcesFor,
): Promise<OpenFile[]> {
  const files = [];
  for (const path of paths) files.push(await openFile(path, flags, sourcesOf(path, flags)));
  return files;
}

/** For a report. Of several files, one that cannot be read is named and left out. */
export async function openReadable(paths: readonly string[], flags: InputFlags): Promise<OpenFile[]> {
  const files = [];
  for (const path of paths) {
    try {
      files.push(await openFile(path, flags, sourcesForReport(path, flags)));
    } catch (error) {
      if (!(error instanceof InputError) || paths.length === 1) throw error;
      complain(error.message);
    }
  }
  return files;
}

/** A report needs no project file, so a faulty one does not stop it. */
export function sourcesForReport(path: string, flags: InputFlags): Sources {
  try {
    return lenientSourcesFor(path, flags);
  } catch (error) {
    logFailure(error);
    return { fs: workspace.fs, chosen: { language: flags.lang }, project: undefined };
  }
}

/** Leaves out the annotators' copies that only a folder or a wildcard has brought along, and says so. */
export function changeableAmong(files: readonly OpenFile[], named: readonly string[]): OpenFile[] {
  const changeable = filesToChange(files, ({ name }) => named.includes(name));
  const left = files.length - changeable.length;
  if (left > 0) say(`Annotators' copies were left alone: ${left}. Name a copy itself to change it.`);
  return changeable;
}
