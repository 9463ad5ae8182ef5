/**
 * The one way by which a user's files change on disk. A write names the state of the file that it was computed from, and
 * is refused if the file has changed or gone since. A lock keeps two programs from both passing that test.
 */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { host } from '#host';
import { attempt, orElse } from '../base/attempt';
import { InputError } from '../base/input-error';
import type { Content, FileSystem } from '../host/host';
import { identityOf } from './identity';

/** Equal for two looks at a path exactly when it had the same bytes both times, or no file. */
export type FileState = string;

/** For a file that the user has chosen to replace, whatever it holds. */
export const ANY_STATE: FileState = 'any';
const NO_FILE: FileState = 'none';

export type FileWrite =
  | { readonly type: 'create'; readonly path: string; readonly content: Content }
  | { readonly type: 'replace'; readonly path: string; readonly content: Content; readonly from: FileState }
  | { readonly type: 'remove'; readonly path: string; readonly from: FileState };

type NewFile = Extract<FileWrite, { type: 'create' }>;

/** Take it before the file is read. A change in between then refuses the write, and is not lost. */
export function stateAt(fs: FileSystem, path: string): FileState {
  if (!fs.exists(path)) return NO_FILE;
  // A pipe has no size, and reading it here would empty it.
  return orElse(() => stateOf(fs.stat(path).size > 0 ? fs.read(path) : ''), 'unreadable');
}

/** The state of a file that has these bytes. */
export function stateOf(content: Content): FileState {
  return host.sha256(content).toString('hex');
}

/** If one of the files has changed, none is written. */
export function applyWrites(fs: FileSystem, writes: readonly FileWrite[]): Promise<void> {
  const changed = writes.filter(({ type }) => type !== 'create').map(({ path }) => path);
  return planAndApply(fs, changed, () => writes);
}

/** `plan` runs while no other Headway can write the `locked` files, so it may read them and build on what it finds. */
export async function planAndApply(
  fs: FileSystem,
  locked: readonly string[],
  plan: () => readonly FileWrite[],
): Promise<void> {
  const created: NewFile[] = [];
  try {
    await fs.whileLocked([...new Set(locked.map((path) => identityOf(fs, path)))], () => {
      const writes = plan();
      for (const write of writes) requireUnchanged(fs, write);
      carryOut(fs, writes, created);
    });
  } catch (error) {
    // In a browser, a failure shows only once all the writes have been passed on. By then, somebody else's file may have the name.
    for (const { path, content } of created) if (stateAt(fs, path) === stateOf(content)) fs.remove(path);
    throw error;
  }
}

/** Changes one small file, such as the project file. `change` reads it, and gives its new content. */
export function updateFile(fs: FileSystem, path: string, change: () => Content): Promise<void> {
  return planAndApply(fs, [path], () => [{ type: 'replace', path, from: stateAt(fs, path), content: change() }]);
}

function requireUnchanged(fs: FileSystem, write: FileWrite): void {
  if (write.type === 'create' || write.from === ANY_STATE) return;
  const state = stateAt(fs, write.path);
  if (state === write.from) return;
  throw new InputError(
    state === NO_FILE
      ? t('Nothing was written, because {0} has been deleted or renamed meanwhile.', write.path)
      : t('Nothing was written, because {0} has been changed meanwhile. Try again.', write.path),
  );
}

/** New files come first, because they can be taken back if a later write fails. `created` gets them. */
function carryOut(fs: FileSystem, writes: readonly FileWrite[], created: NewFile[]): void {
  for (const write of writes) {
    if (write.type !== 'create') continue;
    attempt('write', dirname(write.path), () => fs.makeFolder(dirname(write.path)));
    fs.create(write.path, write.content);
    created.push(write);
  }
  for (const write of writes) if (write.type === 'replace') fs.replace(write.path, write.content);
  for (const write of writes) if (write.type === 'remove') fs.remove(write.path);
}
