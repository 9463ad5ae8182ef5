/** One name for each file, however the editor, the shell or the disk spells it. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { codeOf } from './attempt';

/** For a request that the system may refuse, such as a look at a path whose failure is reported when it is read. */
export function orElse<Result>(look: () => Result, fallback: Result): Result {
  try {
    return look();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return fallback;
  }
}

/**
 * The path as the disk spells it, without links. A name that is not there as given stands for the one that differs from
 * it only in case or Unicode form; two such names that both exist are two files.
 */
export function identityOf(path: string): string {
  const absolute = resolve(path);
  const real = orElse(() => realpathSync.native(absolute), undefined);
  if (real !== undefined || dirname(absolute) === absolute) return real ?? absolute;
  const folder = identityOf(dirname(absolute));
  const name = basename(absolute);
  const names = orElse(() => readdirSync(folder), []);
  const alike = (fold: (text: string) => string): string | undefined => names.find((each) => fold(each) === fold(name));
  const found = join(
    folder,
    alike((text) => text.normalize()) ?? alike((text) => text.normalize().toLowerCase()) ?? name,
  );
  return orElse(() => realpathSync.native(found), found);
}

/** Also true of two hard links, since writing to one changes the other. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => orElse(() => statSync(path, { bigint: true }), undefined));
  const isLinked = a !== undefined && a.nlink > 1 && a.ino === b?.ino && a.dev === b.dev;
  return isLinked || identityOf(first) === identityOf(second);
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(identityOf(folder), identityOf(path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** VS Code on macOS composes the names that it reads, and would open another spelling as a second document. */
export function editorSpelling(path: string): string {
  const composed = path.normalize();
  const isAlias = composed !== path && orElse(() => realpathSync.native(composed), undefined) === identityOf(path);
  return isAlias ? composed : path;
}
