/** One name for each file, however the editor, the shell or the disk spells it. */
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { FileSystem } from '../host/host';
import { orElse } from '../base/attempt';

/**
 * The path as the disk spells it, without links. A name that is not there as given stands for the one that differs from
 * it only in case or Unicode form; two such names that both exist are two files.
 */
export function identityOf(fs: FileSystem, path: string): string {
  const absolute = resolve(path);
  const real = orElse(() => fs.realPath(absolute), undefined);
  if (real !== undefined || dirname(absolute) === absolute) return real ?? absolute;
  const folder = identityOf(fs, dirname(absolute));
  const name = basename(absolute);
  const names = orElse(() => fs.list(folder), []).map((entry) => entry.name);
  const alike = (fold: (text: string) => string): string | undefined => names.find((each) => fold(each) === fold(name));
  const found = join(
    folder,
    alike((text) => text.normalize()) ?? alike((text) => text.normalize().toLowerCase()) ?? name,
  );
  return orElse(() => fs.realPath(found), found);
}

export function isInside(fs: FileSystem, path: string, folder: string): boolean {
  const way = relative(identityOf(fs, folder), identityOf(fs, path));
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** VS Code on macOS composes the names that it reads, and would open another spelling as a second document. */
export function editorSpelling(fs: FileSystem, path: string): string {
  const composed = path.normalize();
  const isAlias = composed !== path && orElse(() => fs.realPath(composed), undefined) === identityOf(fs, path);
  return isAlias ? composed : path;
}
