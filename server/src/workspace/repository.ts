/** Examines a UD repository, and says what stands in the way of its release. */
import { basename, join, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import type { FileSystem } from '../host/host';
import { attempt } from '../base/attempt';
import { InputError } from '../base/input-error';
import { otherEncodingIn } from '../conllu/encoding';
import { detectLanguage } from '../languages/detect';
import {
  type DataFile,
  dataBlocksOf,
  type SentenceInSplit,
  sentencesOfSplits,
  textOfBlocks,
} from '../release/data-file';
import { factsOf, TO_FILL } from '../release/metadata';
import { bySplit, languageOfRepository, splitOfFile } from '../release/name';
import { errorsByRule, movedSince, overlapsIn } from '../release/obstacles';
import { listing, type Obstacle, type ReleaseReport } from '../release/report';
import {
  CONTRIBUTING_FILE,
  DOCUMENTS,
  faultsInContributing,
  faultsInLineEnds,
  faultsInNames,
  faultsInReadme,
  LICENSE_FILE,
  READMES,
} from '../release/repository-rules';
import { faultsInSizes } from '../release/sizes';
import { checkOptions } from '../rules/options';
import { strictSettings } from '../rules/strict';
import { openInput, textOf } from '../io/files';
import { findTreebankFiles, hasTreebankName } from './find-files';
import { stateAt } from './gate';
import type { Git } from '../io/git';

/** The top of a repository, as it is or as a release would leave it. */
export interface Repository {
  readonly folder: string;
  readonly names: readonly string[];
  readonly files: readonly DataFile[];
  /** The texts of the README and the other documents, by name. */
  readonly documents: ReadonlyMap<string, string>;
  readonly contributingDigest: string | undefined;
}

const SAMPLE_SENTENCES = 50;
const WORKING_NOTES = /^#\s*(status\s*=\s*draft|todo\s*=|headway_ignore)|[\t|](ToDo|HeadProb|ToReview|Disputed)=/m;

/** Fetches the treebanks and documents of these folders, where files have to be fetched. A folder need not exist. */
export async function loadFolders(fs: FileSystem, folders: readonly string[]): Promise<void> {
  const present = folders.filter((folder) => fs.exists(folder));
  const documents = present.flatMap((folder) => DOCUMENTS.map((name) => join(folder, name)));
  // A folder that cannot be listed is reported when it is read.
  await fs.load([...findTreebankFiles(fs, present, () => undefined), ...documents]);
}

/** The data files among `unread` are only named. */
export function readRepository(fs: FileSystem, folder: string, unread: readonly string[] = []): Repository {
  const names = attempt('read', folder, () => fs.list(folder))
    .map(({ name }) => name)
    .sort();
  const files = names
    .filter((name) => hasTreebankName(name) && !unread.includes(name))
    .map((name): DataFile => {
      const input = openInput(fs, join(folder, name));
      const isUtf8 = otherEncodingIn(input.detection) === undefined;
      const text = textOf(input);
      return { name: join(folder, name), isUtf8, text, blocks: dataBlocksOf(text) };
    });
  const documents = new Map(
    names.filter((name) => DOCUMENTS.includes(name)).map((name) => [name, textOf(openInput(fs, join(folder, name)))]),
  );
  const contributingDigest = documents.has(CONTRIBUTING_FILE)
    ? stateAt(fs, join(folder, CONTRIBUTING_FILE))
    : undefined;
  return { folder, names, files, documents, contributingDigest };
}

export async function examineFolder(fs: FileSystem, folder: string, git?: Git, since?: string): Promise<ReleaseReport> {
  await loadFolders(fs, [folder]);
  const repository = readRepository(fs, folder);
  if (repository.files.length === 0) throw new InputError(t('{0} has no .conllu file of its own.', folder));
  return examine(repository, sentencesAtTag(folder, git, since));
}

export function examine(repository: Repository, tagged: TaggedRelease | undefined): ReleaseReport {
  const { folder, files, documents } = repository;
  const name = basename(resolve(folder));
  const texts = files.map(({ text }) => text);
  const start = textOfBlocks(files.at(0)?.blocks.slice(0, SAMPLE_SENTENCES) ?? []);
  const language = languageOfRepository(name) ?? detectLanguage(files.at(0)?.name ?? '', start);
  const sentences = sentencesOfSplits(files);
  const words = bySplit((split) => sentences.reduce((sum, each) => sum + (each.split === split ? each.words : 0), 0));
  const inSizes = sentences.length > 0 ? faultsInSizes(words, sentences.length) : [];
  const inFiles = [
    ...faultsInNames(name, repository.names, language),
    ...faultsInContributing(repository.contributingDigest),
    ...[...documents].flatMap(([document, text]) => faultsInLineEnds(document, text)),
    ...inSizes,
    ...files.flatMap((file) => (file.isUtf8 ? [] : t('{0} is not UTF-8.', file.name))),
  ];
  const readme = READMES.map((each) => documents.get(each)).find((text) => text !== undefined);
  const inMetadata = [
    ...(readme === undefined ? [] : faultsInReadme(readme, factsOf(name, texts))),
    ...(documents.get(LICENSE_FILE)?.includes(TO_FILL) ? [t('The licence has not been filled in yet.')] : []),
  ];
  const errors = errorsByRule(files, checkOptions(strictSettings(language)));
  const overlaps = overlapsIn(sentences);
  const notes = [
    ...overlaps.notes,
    ...files.flatMap((file, i) =>
      WORKING_NOTES.test(texts[i]) ? t('{0} has drafts or working notes.', file.name) : [],
    ),
  ];
  if (errors.length + inSizes.length > 0)
    notes.push(t('If UD has published this treebank before, UD may already allow this error or this size.'));
  const obstacles: Obstacle[] = [
    ...errors,
    ...overlaps.obstacles,
    ...(tagged ? movedSince(tagged.tag, tagged.sentences, sentences) : []),
    ...inFiles.map((message) => listing('files', message)),
    ...inMetadata.map((message) => listing('metadata', message)),
  ];
  return { notes, changes: [], obstacles };
}

export interface TaggedRelease {
  readonly tag: string;
  readonly sentences: readonly SentenceInSplit[];
}

/** What the folder held at `since`, or else at the latest tag. */
export function sentencesAtTag(folder: string, git: Git | undefined, since?: string): TaggedRelease | undefined {
  const tag = since ?? git?.latestTag(resolve(folder));
  if (tag === undefined) return undefined;
  const names = git?.namesAt(resolve(folder), tag);
  if (!git || !names) throw new InputError(t('Git has no revision {0} here.', tag));
  const files = names
    .filter(splitOfFile)
    .map((name) => ({ name, blocks: dataBlocksOf(git.textAt(resolve(folder, name), tag) ?? '') }));
  return { tag, sentences: sentencesOfSplits(files) };
}
