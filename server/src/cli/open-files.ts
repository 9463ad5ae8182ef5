/** Whole files with their treebanks, for the commands that look at many at once. */
import { host } from '#host';
import { logFailure } from '../base/failure-log';
import { InputError } from '../base/input-error';
import { identityOf } from '../workspace/identity';
import { loadedFile } from '../workspace/loaded-file';
import { filesToChange } from '../operations/roles';
import { OpenFile } from '../service/document/open-file';
import { type InputFlags, lenientSourcesFor, readText } from './input';
import { complain, say } from './terminal';

export async function openFile(path: string, flags: InputFlags): Promise<OpenFile> {
  const { text } = await readText(path, flags);
  try {
    return loadedFile(path, text, lenientSourcesFor(path, flags));
  } catch (error) {
    // A search needs no project file, so a faulty one does not stop it.
    logFailure(error);
    return new OpenFile(path, path, 0, text, identityOf(host.files, path));
  }
}

/** Leaves out the annotators' copies that only a folder or a wildcard has brought along, and says so. */
export function changeableAmong(files: readonly OpenFile[], named: readonly string[]): OpenFile[] {
  const changeable = filesToChange(files, ({ name }) => named.includes(name));
  const left = files.length - changeable.length;
  if (left > 0) say(`Annotators' copies were left alone: ${left}. Name a copy itself to change it.`);
  return changeable;
}

/** Of several, one that cannot be read is named and left out. */
export async function openFiles(paths: readonly string[], flags: InputFlags): Promise<OpenFile[]> {
  const files = [];
  for (const path of paths) {
    try {
      files.push(await openFile(path, flags));
    } catch (error) {
      if (!(error instanceof InputError) || paths.length === 1) throw error;
      complain(error.message);
    }
  }
  return files;
}
