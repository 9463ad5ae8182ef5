/** Where the files of a project's batches are. */
import { basename, dirname, join, parse, resolve } from 'node:path';
import { orElse } from '../base/attempt';
import type { FileSystem } from '../host/host';
import type { BatchMode, Config } from '../project/config';
import type { Copy } from '../project/treebank';
import { RECORDS_FOLDER } from '../team/records';
import { hasTreebankName } from './find-files';
import { identityOf } from './identity';

export const COPIES_FOLDER = 'annotators';

/** All paths are identities. */
export interface BatchFiles {
  readonly source: string;
  readonly mode: BatchMode | undefined;
  readonly record: string | undefined;
  readonly copies: ReadonlyMap<string, Copy>;
}

/** `config` is the path of the project file. */
export const recordsFolderOf = (config: string): string => join(dirname(config), COPIES_FOLDER, RECORDS_FOLDER);

/** Each adjudication writes a file of its own, so that two people's never collide in git. */
export const takenPathFor = (folder: string, digest: string): string => join(folder, `taken-${digest}.jsonl`);

export function takenPathsIn(fs: FileSystem, folder: string): string[] {
  const names = orElse(() => fs.list(folder), []).map(({ name }) => name);
  return names.filter((name) => /^taken-\w+\.jsonl$/.test(name)).map((name) => join(folder, name));
}

/** Each student has a file of their own, so that their commits never collide. */
export function scoresPathOf(config: string, copy: string): string {
  return join(recordsFolderOf(config), `scores-${basename(dirname(copy))}.jsonl`);
}

export function batchFilesOf(fs: FileSystem, { batches = [] }: Config, folder: string): BatchFiles[] {
  const identity = (way: string): string => identityOf(fs, resolve(folder, way));
  const listed = batches.flatMap(({ files }) => Object.values(files).map(identity));
  return batches.map(({ source, mode, files, record, takenBack = [] }) => {
    const copies = Object.entries(files).map(([annotator, way]): [string, Copy] => [
      followingRename(fs, identity(way), annotator, listed),
      { annotator, source: identity(source), mode, isTakenBack: takenBack.includes(annotator) },
    ]);
    return { source: identity(source), mode, record: record && identity(record), copies: new Map(copies) };
  });
}

/** A missing copy has been renamed if one new file in the annotator's folder has its name in it, or if only one has gone and one has come. */
function followingRename(fs: FileSystem, path: string, annotator: string, listed: readonly string[]): string {
  const folder = dirname(path);
  if (fs.exists(path) || basename(folder).normalize() !== annotator) return path;
  const missing = listed.filter((each) => dirname(each) === folder && !fs.exists(each));
  const unlisted = orElse(() => fs.list(folder), [])
    .filter(({ name, isFolder }) => !isFolder && hasTreebankName(name))
    .map(({ name }) => identityOf(fs, join(folder, name)))
    .filter((each) => !listed.includes(each));
  const namesakes = unlisted.filter((each) => basename(each).includes(parse(path).name));
  if (namesakes.length === 1) return namesakes[0];
  return missing.length === 1 && unlisted.length === 1 ? unlisted[0] : path;
}
