/** Writes a UD release from a folder of working files, which it only reads. */
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { InputError } from '../base/input-error';
import { Collection, type WorkingFile } from '../release/collect';
import { sentencesOfSplits } from '../release/data-file';
import { CONTRIBUTING, licenseFor, readmeFor, type ReleaseChoices } from '../release/documents';
import { dataFileName, faultInName, partsOfName, splitOfFile, SPLITS } from '../release/name';
import type { ReleaseReport } from '../release/obstacles';
import { Preparer } from '../release/prepare';
import { parseShares } from '../release/shares';
import { blocksOfSplit, divide } from '../release/splits';
import { checkOptions } from '../rules/options';
import { openInput, readInstalled, textOf } from '../io/files';
import { findTreebankFiles } from './find-files';
import { findProject } from './find-project';
import { applyWrites, type FileWrite, stateAt } from './gate';
import type { Git } from '../io/git';
import { identityOf, isInside } from './identity';
import { examineRepository, loadFolders, languageOfRepository, namesIn, readDataFile } from './repository';
import { treebankOf } from './treebank-of';

const WORKFLOW = { source: 'examples/check-treebank.yml', target: '.github/workflows/check-treebank.yml' };

export async function writeRelease(
  fs: FileSystem,
  folder: string,
  out: string,
  choices: ReleaseChoices,
  git?: Git,
): Promise<ReleaseReport> {
  const name = basename(resolve(out));
  const fault = faultInName(name);
  if (fault) throw new InputError(fault);
  if (identityOf(fs, folder) === identityOf(fs, out))
    throw new InputError(t('The release would replace the working files. Choose another folder.'));
  const language = languageOfRepository(name);
  if (!language)
    throw new InputError(t('Headway knows no language by the name {0}.', partsOfName(name)?.language ?? ''));
  const shares = parseShares(choices.split);
  const notes: string[] = [];
  await loadFolders(fs, [folder, out]);
  const collection = new Collection(new Preparer(checkOptions({ language })));
  for (const file of workingFiles(fs, folder, out, language, notes)) collection.add(file);
  const sentences = collection.units.flatMap((unit) => unit.sentences);
  if (sentences.length === 0)
    throw new InputError([t('There is no finished sentence to release.'), ...notes].join(' '));

  const oldNames = fs.exists(out) ? namesIn(fs, out).filter(splitOfFile) : [];
  const paths = SPLITS.map((split) => join(out, dataFileName(language, name, split)));
  const states = paths.map((path) => stateAt(fs, path));
  const previous = sentencesOfSplits(oldNames.map((file) => readDataFile(fs, join(out, file))));
  const kept = new Set(previous.length > 0 ? sentences.flatMap(({ id, letters }) => [id, letters]) : []);
  const gone = previous.filter(({ id, letters }) => !kept.has(id) && !kept.has(letters)).length;
  if (2 * gone > previous.length)
    throw new InputError(t('{0} holds a release of other sentences, which would be lost. Choose another folder.', out));
  const division = divide(collection.units, shares, previous);

  const writes: FileWrite[] = [];
  const files = SPLITS.map((split, i) => ({
    name: paths[i],
    isUtf8: true,
    blocks: blocksOfSplit(collection.units, division, split),
  }));
  const texts = files.map(({ blocks }) => blocks.map(({ text }) => text).join(''));
  for (const [i, split] of SPLITS.entries()) {
    const path = paths[i];
    const count = files[i].blocks.length;
    if (!fs.exists(path)) writes.push(...(count > 0 ? unlessThere(fs, path, texts[i]) : []));
    else if (count > 0) writes.push({ type: 'replace', path, from: states[i], content: texts[i] });
    else writes.push({ type: 'remove', path, from: states[i] });
    notes.push(t('Sentences in {0}: {1}.', split, count));
  }
  if (!fs.exists(join(out, 'README.txt')))
    writes.push(...unlessThere(fs, join(out, 'README.md'), readmeFor(texts.join(''), choices)));
  writes.push(...unlessThere(fs, join(out, 'LICENSE.txt'), licenseFor(choices)));
  writes.push(...unlessThere(fs, join(out, 'CONTRIBUTING.md'), CONTRIBUTING));
  if (choices.workflow) writes.push(...(await workflowFor(fs, out)));
  await applyWrites(fs, writes);

  const counts: [number, string][] = [
    [collection.unfinished, t('Left out as drafts or unfinished: {0}.', collection.unfinished)],
    [
      collection.doubled,
      t('Stood twice with the same id and analysis, and are released once: {0}.', collection.doubled),
    ],
    [collection.renamed, t("Had another sentence's id, and got their file's name before it: {0}.", collection.renamed)],
    [
      division.parted.length,
      t('Left their document, because the same text is in another split: {0}.', division.parted.length),
    ],
    [gone, t('Were in the last release, and are no longer: {0}.', gone)],
  ];
  notes.push(...counts.flatMap(([count, note]) => (count > 0 ? note : [])));
  return { notes, obstacles: examineRepository(fs, out, git, choices.since, files) };
}

export async function addWorkflow(fs: FileSystem, repository: string): Promise<void> {
  return applyWrites(fs, await workflowFor(fs, repository));
}

async function workflowFor(fs: FileSystem, repository: string): Promise<FileWrite[]> {
  return unlessThere(fs, join(repository, WORKFLOW.target), await readInstalled(WORKFLOW.source));
}

/** A file that is there has been edited by hand, and stays. */
function unlessThere(fs: FileSystem, path: string, content: string): FileWrite[] {
  return fs.exists(path) ? [] : [{ type: 'create', path, content }];
}

/** `notes` gets a line for each file that is passed over. */
function workingFiles(fs: FileSystem, folder: string, out: string, language: string, notes: string[]): WorkingFile[] {
  const refuse = (message: string): never => {
    throw new InputError(message);
  };
  const isOutput = (path: string): boolean =>
    isInside(fs, folder, out) ? identityOf(fs, dirname(path)) === identityOf(fs, out) : isInside(fs, path, out);
  const all = findTreebankFiles(fs, [folder], refuse).filter((path) => !isOutput(path));
  const isInRelease = (path: string): boolean =>
    relative(folder, dirname(path))
      .split(sep)
      .some((part) => partsOfName(part));
  return all.flatMap((path) => {
    const text = textOf(openInput(fs, path));
    const { settings, copy } = treebankOf(resolve(path), text, {
      fs,
      chosen: {},
      project: findProject(fs, dirname(path)),
    });
    const reasons: [boolean, string][] = [
      [copy !== undefined, t("{0} is an annotator's copy. Only what has been adjudicated is released.", path)],
      [isInRelease(path) && !all.every(isInRelease), t('{0} belongs to another release, and is left out.', path)],
      [![language, 'ud'].includes(settings.language), t('{0} is in another language, and is left out.', path)],
      [
        !checkOptions(settings).udLabels,
        t('{0} has labels of another scheme, and is left out. Convert it to UD first.', path),
      ],
    ];
    const reason = reasons.find(([applies]) => applies)?.[1];
    if (reason !== undefined) notes.push(reason);
    return reason === undefined ? { name: path, text } : [];
  });
}
