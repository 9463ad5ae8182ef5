/** The project file, and the guideline files that it names. */
import { dirname, join, resolve } from 'node:path';
import type { FileSystem } from '../host/host';
import { attempt } from '../base/attempt';
import { InputError } from '../base/input-error';
import { checkRuleNames, type Config, CONFIG_FILE, parseConfig, type TreebankEntry } from '../project/config';
import { type Page, pagesIn } from '../project/pages';
import type { Copy } from '../project/treebank';
import { type Guidelines, projectRulesOf } from '../rules/project-rules';
import { openInput, textOf } from '../io/files';
import { type BatchFiles, batchFilesOf, scoresPathOf } from './batch-files';
import { loadGuidelines, readerWithin } from './rule-files';

export interface Project {
  readonly path: string;
  readonly config: Config;
  readonly batches: readonly BatchFiles[];
  /** By the identity of their files. */
  readonly copies: ReadonlyMap<string, Copy>;
  /** For the top of the file and for each treebank's entry, if it has any. */
  readonly guidelines: ReadonlyMap<TreebankEntry, Guidelines>;
  readonly pages: ReadonlyMap<TreebankEntry, readonly Page[]>;
  /** Why some guidelines are missing. A slip in a rule must not stop all other work. */
  readonly guidelineFailure: string | undefined;
}

/** The nearest project file in the folder or above it. The editor gives its folders, outside which no rule file is read. */
export function findProject(fs: FileSystem, folder: string, workspace?: readonly string[]): Project | undefined {
  for (let current = resolve(folder); ; current = dirname(current)) {
    const path = join(current, CONFIG_FILE);
    if (fs.exists(path)) return readProject(fs, path, workspace?.length === 0 ? [current] : workspace);
    if (dirname(current) === current) return undefined;
  }
}

/** The files that features read on behalf of the project: the copies with their sources, word lists and conversion rules. */
export function filesNamedBy({ path, config, batches, copies }: Project): string[] {
  const names = [config, ...Object.values(config.treebanks ?? {})].flatMap(({ words, toUd }) =>
    [words ?? [], toUd ?? []].flat(),
  );
  return [
    ...names.map((name) => resolve(dirname(path), name)),
    ...[...copies].flatMap(([identity, { source }]) => [identity, source]),
    ...batches.flatMap(({ record }) => record ?? []),
    ...[...copies].flatMap(([identity, { mode }]) => (mode === 'exercise' ? scoresPathOf(path, identity) : [])),
  ];
}

function readProject(fs: FileSystem, path: string, folders: readonly string[] | undefined): Project {
  const config = parseConfig(textOf(openInput(fs, path)), path);
  const entries = Object.entries(config.treebanks ?? {}).map(
    ([name, entry]) => [`treebanks.${name}: `, entry] as const,
  );
  const parts = [['', config] as const, ...entries];
  const batches = batchFilesOf(fs, config, dirname(path));
  const copies = new Map(batches.flatMap((batch) => [...batch.copies]));
  const guidelines = new Map<TreebankEntry, Guidelines>();
  const pages = new Map<TreebankEntry, Page[]>();
  try {
    for (const [, part] of parts) {
      const names =
        part === config ? part.guidelines : part.guidelines && [...(config.guidelines ?? []), ...part.guidelines];
      if (names) guidelines.set(part, loadGuidelines(fs, names, path, folders));
      if (part.pages !== undefined) pages.set(part, loadPages(fs, resolve(dirname(path), part.pages), folders));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { path, config, batches, copies, guidelines, pages, guidelineFailure: error.message };
  }
  const own = [...guidelines.values()].flatMap(projectRulesOf).map(({ id }) => id);
  for (const [place, part] of parts) {
    const problem = checkRuleNames(part, own);
    if (problem) throw new InputError(`${path}: ${place}${problem}`);
  }
  return { path, config, batches, copies, guidelines, pages, guidelineFailure: undefined };
}

function loadPages(fs: FileSystem, path: string, folders: readonly string[] | undefined): Page[] {
  const names = /\.md$/i.test(path) ? [''] : attempt('read', path, () => fs.list(path)).map(({ name }) => name);
  const paths = names.map((name) => join(path, name)).filter((each) => /\.md$/i.test(each));
  return paths.sort().flatMap((each) => pagesIn(each, readerWithin(fs, folders)(each, each).text));
}
