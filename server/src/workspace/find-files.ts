/** Finds the files that paths, folders and wildcards stand for. */
import { join, parse, relative, sep } from 'node:path';
import picomatch from 'picomatch';
import type { FileSystem } from '../host/host';
import { cannot, orElse } from '../base/attempt';
import { identityOf } from './identity';

export const TREEBANK_EXTENSIONS = ['conllu', 'conll', 'conllup', 'cupt'];
const TREEBANK_FILE = new RegExp(`\\.(${TREEBANK_EXTENSIONS.join('|')})$`, 'i');
const WILDCARD = /[*?]/;
const IS_WINDOWS = sep === '\\';

export function hasTreebankName(path: string): boolean {
  return TREEBANK_FILE.test(path);
}

type Report = (message: string) => void;

const isFolder = (fs: FileSystem, path: string): boolean => orElse(() => fs.stat(path || '.').isFolder, false);

/** Every entry down to that depth, each folder before what it holds. A folder that cannot be read is reported. */
function* walk(
  fs: FileSystem,
  folder: string,
  report: Report,
  depth = Infinity,
): Generator<{ path: string; isFolder: boolean }> {
  let entries: ReturnType<typeof fs.list> = [];
  try {
    entries = fs.list(folder || '.');
  } catch (error) {
    report(cannot('read', folder, error).message);
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    const path = join(folder, entry.name);
    yield { path, isFolder: entry.isFolder };
    if (entry.isFolder && depth > 1) yield* walk(fs, path, report, depth - 1);
  }
}

/** The paths themselves, with each folder replaced by the treebank files in and below it. No file comes twice. */
export function findTreebankFiles(fs: FileSystem, paths: readonly string[], report: Report): string[] {
  const inFolder = (folder: string): string[] =>
    [...walk(fs, folder, report)]
      .filter((entry) => !entry.isFolder && hasTreebankName(entry.path))
      .map(({ path }) => path);
  const found = paths.flatMap((path) => (isFolder(fs, path) ? inFolder(path) : [path]));
  const byIdentity = new Map<string, string>();
  for (const path of found) {
    // A path that is not there must be reported, even if another spelling of it is.
    const identity = fs.exists(path) ? identityOf(fs, path) : path;
    if (!byIdentity.has(identity)) byIdentity.set(identity, path);
  }
  return [...byIdentity.values()];
}

/** Tests a relative path. Only `*`, `?` and `**` are special, since brackets are common in file names. */
export function wildcardTest(pattern: string): (path: string) => boolean {
  const portable = (path: string): string => path.normalize().split(sep).join('/');
  const literal = portable(pattern).replace(/[\\()[\]{}!+@|^$"]/g, '\\$&');
  const test = picomatch(literal, { nocase: IS_WINDOWS, dot: true, windows: false });
  return (path) => test(portable(path));
}

/** The shells of Windows leave this to the program. A pattern without a match stays. */
export function expandWildcards(fs: FileSystem, pattern: string, report: Report): string[] {
  const { root } = parse(pattern);
  const parts = pattern.slice(root.length).split(IS_WINDOWS ? /[\\/]/ : '/');
  const first = parts.findIndex((part) => WILDCARD.test(part));
  if (first < 0 || fs.exists(pattern)) return [pattern];
  const folder = join(root, ...parts.slice(0, first));
  const rest = parts.slice(first).filter(Boolean);
  const test = wildcardTest(rest.join('/'));
  const entries = isFolder(fs, folder)
    ? [...walk(fs, folder, report, rest.includes('**') ? Infinity : rest.length)]
    : [];
  const matches = entries.map(({ path }) => path).filter((path) => test(relative(folder, path)));
  return matches.length > 0 ? matches : [pattern];
}
