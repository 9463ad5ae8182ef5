/** Finds the working files of a release, and reads their sentences. */
import { dirname, relative, resolve, sep } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import { Collection, USUAL_DONE_STATUSES } from '../release/collect';
import { dataBlocksOf } from '../release/data-file';
import { partsOfName, WITHHELD_FOLDER } from '../release/name';
import type { Preparer } from '../release/prepare';
import { checkOptions } from '../rules/options';
import { openInput, textOf } from '../io/files';
import { findTreebankFiles } from './find-files';
import { findProject } from './find-project';
import { identityOf, isInside } from './identity';
import { isSecondOpinion, isStrayCopy, treebankOf } from './treebank-of';
import { isPractice } from '../conllu/practice';

export interface ReleaseSources {
  readonly collection: Collection;
  /** A line for each file that is left out. */
  readonly notes: readonly string[];
}

export function collectSentences(
  fs: FileSystem,
  folder: string,
  out: string,
  language: string,
  preparer: Preparer,
): ReleaseSources {
  const refuse = (message: string): never => {
    throw new InputError(message);
  };
  const isOutput = (path: string): boolean =>
    isInside(fs, folder, out) ? identityOf(fs, dirname(path)) === identityOf(fs, out) : isInside(fs, path, out);
  const all = findTreebankFiles(fs, [folder], refuse).filter((path) => !isOutput(path));
  const foldersOf = (path: string): string[] => relative(folder, dirname(path)).split(sep);
  const isInRelease = (path: string): boolean => foldersOf(path).some((part) => partsOfName(part));
  const collection = new Collection();
  const notes: string[] = [];
  for (const path of all) {
    if (foldersOf(path).some((part) => part.toLowerCase() === WITHHELD_FOLDER)) {
      notes.push(t('{0} is in not-to-release, and is left out.', path));
      continue;
    }
    const text = textOf(openInput(fs, path));
    const project = findProject(fs, dirname(path));
    const { settings, copy } = treebankOf(resolve(path), text, { fs, chosen: {}, project });
    const reasons: [boolean, string][] = [
      [copy !== undefined, t("{0} is an annotator's copy. Only what has been adjudicated is released.", path)],
      [isStrayCopy(fs, path, project), t("{0} lies among the annotators' copies, and is left out.", path)],
      [isPractice(text), t('{0} is a practice file, and is left out.', path)],
      [isSecondOpinion(fs, path, project), t('{0} is a second opinion, and is left out.', path)],
      [isInRelease(path) && !all.every(isInRelease), t('{0} belongs to another release, and is left out.', path)],
      [![language, 'ud'].includes(settings.language), t('{0} is in another language, and is left out.', path)],
      [
        !checkOptions(settings).udLabels,
        t('{0} has labels of another scheme, and is left out. Convert it to UD first.', path),
      ],
    ];
    const reason = reasons.find(([applies]) => applies)?.[1];
    if (reason === undefined)
      collection.addFile(preparer.sentencesOf(path, text), project?.config.doneStatuses ?? USUAL_DONE_STATUSES);
    else notes.push(`${reason} ${t('Sentences: {0}.', dataBlocksOf(text).filter(({ words }) => words > 0).length)}`);
  }
  collection.compareNamesakes();
  return { collection, notes };
}
