/** Pairs the files of a treebank with what git had of them at a revision. */
import { dirname, join, relative, resolve } from 'node:path';
import { t } from '@vscode/l10n';
import { pairOneToOne } from '../alignment/pair-sentences';
import { type SentenceSummary, summaryOf } from '../alignment/summary';
import { InputError } from '../base/input-error';
import { ConlluDocument } from '../conllu/document';
import type { FileSystem } from '../host/host';
import type { Git } from '../io/git';
import type { Versions } from '../operations/diff';
import type { OpenFile } from '../service/document/open-file';
import { hasTreebankName } from './find-files';
import { isInside } from './identity';
import { loadedFile } from './loaded-file';

/** So many sentences at the start tell whether a new file is a deleted one under another name. */
const SENTENCES_COMPARED = 50;

function startOf({ blocks, layout }: ConlluDocument): SentenceSummary[] {
  return blocks.slice(0, SENTENCES_COMPARED).map(({ text }) => summaryOf(text, layout));
}

function areOneFile(earlier: ConlluDocument, later: ConlluDocument): boolean {
  const start = startOf(earlier);
  return 2 * pairOneToOne(start, startOf(later), 'overlap').taken.size > start.length;
}

/** A file that was deleted from one of `folders` counts too. */
export function versionsSince(
  fs: FileSystem,
  git: Git,
  revision: string,
  files: readonly OpenFile[],
  folders: readonly string[],
): Versions[] {
  const start = resolve(folders.at(0) ?? dirname(files[0].identity));
  if (!git.namesAt(start, revision)) throw new InputError(t('Git has no revision {0} for {1}.', revision, start));
  const top = git.demand(start, 'rev-parse', '--show-toplevel');
  const texts = git.deletedSince(start, revision, hasTreebankName);
  const deleted = new Map(Array.from(texts, ([way, text]) => [join(top, way), new ConlluDocument(text)]));
  const isWithin = (path: string, among: readonly string[]): boolean =>
    among.some((folder) => isInside(fs, path, folder));
  const oldFolders = folders.filter((folder) => git.namesAt(folder, revision)?.length);
  const versions = files.map((file) => {
    // What has come into a folder from outside is new there, unless the whole folder has got another name.
    const mayHaveCome = !isWithin(file.identity, oldFolders);
    const text = git.textAt(file.identity, revision, mayHaveCome);
    const [path, renamed] =
      [...deleted].find(
        ([from, old]) =>
          (mayHaveCome || isWithin(from, folders)) &&
          (text === undefined || (mayHaveCome && old.text.trim() === text.trim())) &&
          areOneFile(old, file.document),
      ) ?? [];
    deleted.delete(path ?? '');
    return { file, earlier: renamed ?? new ConlluDocument(text ?? '') };
  });
  const gone = [...deleted].filter(([path]) => isWithin(path, folders));
  const sources = { fs, chosen: {}, project: undefined };
  return [
    ...versions,
    ...gone.map(([path, earlier]) => ({ earlier, file: loadedFile(relative('.', path), '', sources) })),
  ];
}
