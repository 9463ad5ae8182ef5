/** Examines a UD repository, and says what stands in the way of its release. */
import { basename, join, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { attempt } from '../base/attempt';
import { InputError } from '../base/input-error';
import { otherEncodingIn } from '../conllu/encoding';
import { detectLanguage } from '../languages/detect';
import { type DataFile, dataBlocksOf, type SentenceInSplit, sentencesOfSplits } from '../release/data-file';
import { faultsInReadme, TO_FILL } from '../release/documents';
import { dataFileName, faultInName, languageNameOf, partsOfName, splitOfFile, SPLITS } from '../release/name';
import { errorsByRule, movedSince, type Obstacle, overlapsIn } from '../release/obstacles';
import { checkOptions } from '../rules/options';
import { strictSettings } from '../rules/strict';
import { languageCodes } from '../ud/language';
import { openInput, textOf } from '../io/files';
import { findTreebankFiles, hasTreebankName } from './find-files';
import type { Git } from '../io/git';

const LEAST = { sentences: 20, words: 100 };
const SAMPLE_SENTENCES = 50;
const ALLOWED = /^(README\.(md|txt)|LICENSE\.txt|CONTRIBUTING\.md|stats\.xml|eval\.log|not-to-release|\..*)$/;

export function languageOfRepository(name: string): string | undefined {
  const language = partsOfName(name)?.language;
  return languageCodes().find((code) => code !== 'ud' && languageNameOf(code) === language);
}

export function namesIn(fs: FileSystem, folder: string): string[] {
  return attempt('read', folder, () => fs.list(folder))
    .map(({ name }) => name)
    .sort();
}

/** Fetches what a release reads of these folders, where files have to be fetched. A folder need not exist. */
export async function loadFolders(fs: FileSystem, folders: readonly string[]): Promise<void> {
  const present = folders.filter((folder) => fs.exists(folder));
  const documents = present.flatMap((folder) =>
    ['README.md', 'README.txt', 'LICENSE.txt'].map((name) => join(folder, name)),
  );
  // A folder that cannot be listed is reported when it is read.
  await fs.load([...findTreebankFiles(fs, present, () => undefined), ...documents]);
}

export function readDataFile(fs: FileSystem, path: string): DataFile {
  const input = openInput(fs, path);
  return { name: path, isUtf8: otherEncodingIn(input.detection) === undefined, blocks: dataBlocksOf(textOf(input)) };
}

/** The files of `written` have just been written, and are not read again. */
export function examineRepository(
  fs: FileSystem,
  folder: string,
  git: Git | undefined,
  since?: string,
  written: readonly DataFile[] = [],
): Obstacle[] {
  const name = basename(resolve(folder));
  const names = namesIn(fs, folder);
  const read = (file: string): string => textOf(openInput(fs, join(folder, file)));
  const files = names
    .filter(hasTreebankName)
    .map((file) => join(folder, file))
    .map((path) => written.find((file) => file.name === path) ?? readDataFile(fs, path));
  if (files.length === 0) throw new InputError(t('{0} has no .conllu file of its own.', folder));
  const start = files[0].blocks.slice(0, SAMPLE_SENTENCES).map(({ text }) => text);
  const language = languageOfRepository(name) ?? detectLanguage(files[0].name, start.join(''));
  const sentences = sentencesOfSplits(files);
  const readme = names.find((file) => /^README\.(md|txt)$/.test(file));
  const isSmall =
    sentences.length > 0 &&
    (sentences.length < LEAST.sentences || (sentences.length < LEAST.words && wordsIn(files) < LEAST.words));
  const inFiles = [
    ...faultsInNames(name, names, language),
    ...(isSmall ? [t('UD asks for at least {0} sentences and {1} words.', LEAST.sentences, LEAST.words)] : []),
    ...files.flatMap((file) => (file.isUtf8 ? [] : t('{0} is not UTF-8.', file.name))),
    ...files.flatMap((file) =>
      file.blocks.some(({ text }) => WORKING_NOTES.test(text)) ? t('{0} has drafts or working notes.', file.name) : [],
    ),
  ];
  const inMetadata = [
    ...(readme ? faultsInReadme(read(readme)) : []),
    ...(names.includes('LICENSE.txt') && read('LICENSE.txt').includes(TO_FILL)
      ? [t('The licence is left to fill in.')]
      : []),
  ];
  return [
    ...errorsByRule(files, checkOptions(strictSettings(language))),
    ...overlapsIn(sentences),
    ...changesOfSplit(resolve(folder), git, since, sentences),
    ...inFiles.map((message): Obstacle => ({ kind: 'files', message, places: [] })),
    ...inMetadata.map((message): Obstacle => ({ kind: 'metadata', message, places: [] })),
  ];
}

function wordsIn(files: readonly DataFile[]): number {
  return files.flatMap(({ blocks }) => blocks.flatMap(({ text }) => text.match(/^\d+\t/gm) ?? [])).length;
}

const WORKING_NOTES = /^#\s*(status\s*=\s*draft|todo\s*=|headway_ignore)|[\t|](ToDo|HeadProb|ToReview|Disputed)=/m;

function faultsInNames(name: string, names: readonly string[], language: string): string[] {
  const fault = faultInName(name);
  const data = SPLITS.map((split) => dataFileName(language, name, split));
  const isData = (file: string): boolean =>
    fault === undefined ? data.includes(file.replace(/(?<=train)-\w+/, '')) : splitOfFile(file) !== undefined;
  const readmes = names.filter((file) => /^README\.(md|txt)$/.test(file));
  const missing = [
    ...(readmes.length === 0 ? ['README.md'] : []),
    ...['LICENSE.txt', 'CONTRIBUTING.md'].filter((file) => !names.includes(file)),
    ...(names.some((file) => isData(file) && splitOfFile(file) === 'test')
      ? []
      : [fault ? 'xx_y-ud-test.conllu' : data[2]]),
  ];
  const strays = names.filter((file) => !ALLOWED.test(file) && !isData(file));
  return [
    ...(fault === undefined ? [] : [fault]),
    ...missing.map((file) => t('{0} is missing.', file)),
    ...(readmes.length > 1 ? [t('There must be only one README.')] : []),
    ...strays.map((file) =>
      t('{0} has no place in a release. Give it the name of a split, or move it into not-to-release.', file),
    ),
  ];
}

function changesOfSplit(
  folder: string,
  git: Git | undefined,
  since: string | undefined,
  now: readonly SentenceInSplit[],
): Obstacle[] {
  const tag = since ?? git?.latestTag(folder);
  if (tag === undefined) return [];
  const names = git?.namesAt(folder, tag);
  if (!git || !names) throw new InputError(t('Git has no revision {0} here.', tag));
  const before = sentencesOfSplits(
    names
      .filter(splitOfFile)
      .map((name) => ({ name, blocks: dataBlocksOf(git.textAt(join(folder, name), tag) ?? '') })),
  );
  return movedSince(tag, before, now);
}
