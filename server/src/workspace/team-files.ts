/** Reads the records of a project's batches, and adds to them. */
import { dirname, join, relative } from 'node:path';
import { t } from '@vscode/l10n';
import { orElse } from '../base/attempt';
import type { FileSystem } from '../host/host';
import type { OpenFile } from '../service/document/open-file';
import type { Team, TeamSource } from '../service/team/team';
import type { Batch } from '../team/assignments';
import { handedSentencesIn, TakenRecord } from '../team/records';
import { type BatchFiles, recordsFolderOf, takenPathFor, takenPathsIn } from './batch-files';
import { hasTreebankName } from './find-files';
import type { Project } from './find-project';
import { applyWrites, stateOf, updateFile } from './gate';
import { isStrayCopy } from './treebank-of';

const NAME_LENGTH = 10;

export const recordAt = (fs: FileSystem, path: string): string => (fs.exists(path) ? fs.read(path).toString() : '');

/** The batches whose source is among the files. `isWhole` says that the files are all that the projects have. */
export function teamOf(
  fs: FileSystem,
  projects: readonly Project[],
  files: readonly OpenFile[],
  isWhole = false,
): Team {
  const byIdentity = new Map(files.map((file) => [file.identity, file]));
  const sources: TeamSource[] = [];
  const missing: string[] = [];
  const takenRecords = new Map<string, TakenRecord>();
  for (const project of new Map(projects.map((each) => [each.path, each])).values()) {
    const folder = recordsFolderOf(project.path);
    const taken = new TakenRecord(() =>
      takenPathsIn(fs, folder)
        .map((path) => recordAt(fs, path))
        .join('\n'),
    );
    takenRecords.set(folder, taken);
    const nameOf = (path: string): string => relative(dirname(project.path), path);
    for (const identity of new Set(project.batches.map(({ source }) => source))) {
      const file = byIdentity.get(identity);
      const own = project.batches.filter(({ source }) => source === identity);
      const batches = file ? own.map((batch) => readBatch(fs, batch, byIdentity)) : [];
      if (file) sources.push({ file, batches, taken });
      else if (isWhole || !fs.exists(identity)) missing.push(missingSource(nameOf(identity)));
      for (const [i, { isRecordLost }] of batches.entries())
        if (isRecordLost) missing.push(missingRecord(nameOf(own[i].record ?? '')));
      for (const { annotator, path, document, isTakenBack } of batches.flatMap(({ copies }) => copies))
        if (!document && !isTakenBack) missing.push(missingCopy(nameOf(path), annotator));
    }
    // A stray file comes last, because it never explains why there is nothing to adjudicate.
    missing.push(...strayCopiesIn(fs, project).map((path) => strayCopy(nameOf(path))));
  }
  return { sources, files, missing, takenRecords };
}

function strayCopiesIn(fs: FileSystem, project: Project): string[] {
  const folders = new Set(Array.from(project.copies.keys(), (path) => dirname(path)));
  return [...folders]
    .flatMap((folder) => orElse(() => fs.list(folder), []).map(({ name }) => join(folder, name)))
    .filter((path) => hasTreebankName(path) && isStrayCopy(fs, path, project));
}

function readBatch(fs: FileSystem, { mode, record, copies }: BatchFiles, files: ReadonlyMap<string, OpenFile>): Batch {
  const handedOut = record === undefined ? [] : handedSentencesIn(recordAt(fs, record));
  return {
    mode,
    handedOut: handedOut.length > 0 ? handedOut : undefined,
    isRecordLost: record !== undefined && handedOut.length === 0,
    copies: Array.from(copies, ([path, { annotator, isTakenBack }]) => ({
      annotator,
      path,
      isTakenBack,
      document: files.get(path)?.document,
    })),
  };
}

export function missingSource(name: string): string {
  return t('{0} was handed out, but cannot be read. If it was renamed, correct "source" in headway.json.', name);
}

function missingRecord(name: string): string {
  return t(
    'The record {0} cannot be read. Without it, every value that the annotators have changed is disputed. Get it from whoever handed the work out.',
    name,
  );
}

function strayCopy(name: string): string {
  return t(
    '{0} was not handed out, so it does not count. If it has newer work, put it in the place of the copy.',
    name,
  );
}

function missingCopy(name: string, annotator: string): string {
  return t('The copy {0} cannot be read. Put it back, or take the work back from {1}.', name, annotator);
}

/** Must end before the sources change, so that no sentence names a version that the record lacks. */
export async function saveTaken(fs: FileSystem, { takenRecords }: Team): Promise<void> {
  for (const [folder, { added }] of takenRecords) {
    const content = [...added.values()].join('');
    const path = takenPathFor(folder, stateOf(content).slice(0, NAME_LENGTH));
    if (content !== '' && !fs.exists(path)) await applyWrites(fs, [{ type: 'create', path, content }]);
  }
}

export function addToRecord(fs: FileSystem, path: string, line: string): Promise<void> {
  if (!fs.exists(path)) return applyWrites(fs, [{ type: 'create', path, content: line }]);
  return updateFile(fs, path, () => recordAt(fs, path).replace(/[^\n]$/, '$&\n') + line);
}
