/** A text as the operations take it, for the fronts that have no editor. */
import { resolve } from 'node:path';
import { OpenFile } from '../service/document/open-file';
import { identityOf } from './identity';
import { type Sources, treebankOf } from './treebank-of';

/** `path` is spelled as the user gave it, and messages name the file so. */
export function loadedFile(path: string, text: string, sources: Sources): OpenFile {
  const file = new OpenFile(path, path, 0, text, identityOf(sources.fs, path));
  const treebank = treebankOf(resolve(path), file.sample, sources);
  file.configure({ settings: treebank.settings, treebank, model: undefined, failure: undefined });
  return file;
}
