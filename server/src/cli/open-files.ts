/** Whole files with their treebanks, for the commands that look at many at once. */
import { resolve } from 'node:path';
import { logFailure } from '../base/failure-log';
import { InputError } from '../base/input-error';
import { identityOf } from '../io/identity';
import { treebankOf } from '../io/treebank-of';
import { OpenFile } from '../service/document/open-file';
import { type InputFlags, lenientSourcesFor, readText } from './input';
import { complain } from './terminal';

export async function openFile(path: string, flags: InputFlags): Promise<OpenFile> {
  const file = new OpenFile(path, path, 0, (await readText(path, flags)).text, identityOf(path));
  try {
    const treebank = treebankOf(resolve(path), file.sample, lenientSourcesFor(path, flags));
    file.configure({ settings: treebank.settings, treebank, model: undefined, failure: undefined });
  } catch (error) {
    // A search needs no project file, so a faulty one does not stop it.
    logFailure(error);
  }
  return file;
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
