/**
 * The one way by which a user's files change on disk. A write names the state of the file that it was computed from, and
 * is refused if the file has changed or gone since. A lock keeps two programs from both passing that test.
 */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { host } from '#host';
import { attempt, orElse } from '../base/attempt';
import { InputError } from '../base/input-error';
import type { Content } from '../host/host';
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

/** Take it before the file is read. A change in between then refuses the write, and is not lost. */
export function stateAt(path: string): FileState {
  if (!host.files.exists(path)) return NO_FILE;
  // A pipe has no size, and reading it here would empty it.
  const digest = (): string => host.sha256(host.files.stat(path).size > 0 ? host.files.read(path) : '').toString('hex');
  return orElse(digest, 'unreadable');
}

/** If one of the files has changed, none is written. */
export function applyWrites(writes: readonly FileWrite[]): Promise<void> {
  const changed = writes.filter(({ type }) => type !== 'create').map(({ path }) => path);
  return planAndApply(changed, () => writes);
}

/** `plan` runs while no other Headway can write the `locked` files, so it may read them and build on what it finds. */
export function planAndApply(locked: readonly string[], plan: () => readonly FileWrite[]): Promise<void> {
  return host.files.whileLocked([...new Set(locked.map(identityOf))], () => {
    const writes = plan();
    for (const write of writes) requireUnchanged(write);
    carryOut(writes);
  });
}

/** Changes one small file, such as the project file. `change` reads it, and gives its new content. */
export function updateFile(path: string, change: () => Content): Promise<void> {
  return planAndApply([path], () => [{ type: 'replace', path, from: stateAt(path), content: change() }]);
}

function requireUnchanged(write: FileWrite): void {
  if (write.type === 'create' || write.from === ANY_STATE) return;
  const state = stateAt(write.path);
  if (state === write.from) return;
  throw new InputError(
    state === NO_FILE
      ? t('Nothing was written, because {0} has been deleted or renamed meanwhile.', write.path)
      : t('Nothing was written, because {0} has been changed meanwhile. Try again.', write.path),
  );
}

/** New files come first, because they can be taken back if a later write fails. */
function carryOut(writes: readonly FileWrite[]): void {
  const created: string[] = [];
  try {
    for (const write of writes) {
      if (write.type !== 'create') continue;
      attempt('write', dirname(write.path), () => host.files.makeFolder(dirname(write.path)));
      host.files.create(write.path, write.content);
      created.push(write.path);
    }
    for (const write of writes) if (write.type === 'replace') host.files.replace(write.path, write.content);
  } catch (error) {
    for (const path of created) host.files.remove(path);
    throw error;
  }
  for (const write of writes) if (write.type === 'remove') host.files.remove(write.path);
}
