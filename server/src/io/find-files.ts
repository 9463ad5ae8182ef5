/** Finds the files that paths, folders and wildcards stand for. */
import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { cannot } from './attempt';
import { identityOf, orElse } from './identity';

export const TREEBANK_EXTENSIONS = ['conllu', 'conll', 'conllup', 'cupt'];
const TREEBANK_FILE = new RegExp(`\\.(${TREEBANK_EXTENSIONS.join('|')})$`, 'i');
const WILDCARD = /[*?]/;

export function hasTreebankName(path: string): boolean {
  return TREEBANK_FILE.test(path);
}

type Report = (message: string) => void;

const isFolder = (path: string): boolean => orElse(() => statSync(path || '.').isDirectory(), false);

function entriesOf(folder: string, report: Report): Dirent[] {
  try {
    return readdirSync(folder || '.', { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    report(cannot('read', folder, error).message);
    return [];
  }
}

/**
 * The paths themselves, with each folder replaced by the treebank files in and below it. No file comes twice. A folder
 * that cannot be read is reported, and the search goes on.
 */
export function findTreebankFiles(paths: readonly string[], report: Report): string[] {
  const inFolder = (folder: string): string[] =>
    entriesOf(folder, report).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return inFolder(path);
      return hasTreebankName(path) ? [path] : [];
    });
  const found = paths.flatMap((path) => (isFolder(path) ? inFolder(path) : [path]));
  const byIdentity = new Map<string, string>();
  for (const path of found) {
    // A path that is not there must be reported, even if another spelling of it is.
    const identity = existsSync(path) ? identityOf(path) : path;
    if (!byIdentity.has(identity)) byIdentity.set(identity, path);
  }
  return [...byIdentity.values()];
}

/** Expands `*`, `?` and `**`, which the shells of Windows leave to the program. A pattern without a match stays. */
export function expandWildcards(pattern: string, report: Report): string[] {
  const { root } = parse(pattern);
  const rest = pattern.slice(root.length);
  if (!WILDCARD.test(rest) || existsSync(pattern)) return [pattern];
  const matches = matchesBelow(root, rest.split(sep === '/' ? '/' : /[\\/]/), report);
  return matches.length > 0 ? matches : [pattern];
}

function matchesBelow(folder: string, parts: readonly string[], report: Report): string[] {
  if (parts.length === 0) return existsSync(folder) ? [folder] : [];
  const [part, ...rest] = parts;
  if (!WILDCARD.test(part)) return matchesBelow(join(folder, part), rest, report);
  const entries = isFolder(folder) ? entriesOf(folder, report) : [];
  if (part === '**') {
    const deeper = entries.filter((entry) => entry.isDirectory());
    return [
      ...matchesBelow(folder, rest, report),
      ...deeper.flatMap(({ name }) => matchesBelow(join(folder, name), parts, report)),
    ];
  }
  const source = part
    .normalize()
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const shape = new RegExp(`^${source}$`, process.platform === 'win32' ? 'iu' : 'u');
  return entries
    .filter(({ name }) => shape.test(name.normalize()))
    .flatMap(({ name }) => matchesBelow(join(folder, name), rest, report));
}
