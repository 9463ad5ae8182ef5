/**
 * The one place that writes files. The content goes whole into a copy beside the file, is synced, and only then takes
 * the file's place. The libraries for this miss short writes, or lose the file's group and its links.
 */
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../base/input-error';
import { attempt, cannot, codeOf, orElse } from '../../base/attempt';
import type { Content } from '../host';

const MOST_LINKS = 40;
const PRIVATE = 0o600;
const PRIVATE_FOLDER = 0o700;
const USUAL = 0o666;

/** Thrown when a file has been half overwritten and cannot be put back, so that its copy must stay. */
class Stranded extends InputError {}

/** The file is either as it was or completely replaced. It keeps its owner, group, mode and links. */
export function replaceFile(path: string, content: Content): void {
  attempt('write', path, () => {
    const target = linkTarget(path);
    const old = writableFileAt(target);
    const bytes = Buffer.from(content);
    withCopy(target, bytes, old ? PRIVATE : USUAL, (copy) => {
      if (old && (old.nlink > 1 || !adoptAccess(copy, old))) overwrite(target, bytes, copy);
      else putInPlace(copy, target);
    });
  });
}

/** Fails rather than replace a file. */
export function createFile(path: string, content: Content): void {
  attempt('write', path, () =>
    withCopy(path, Buffer.from(content), USUAL, (copy) => {
      fs.closeSync(fs.openSync(path, 'wx'));
      putInPlace(copy, path);
    }),
  );
}

/** For a file that nobody else uses, written without holding up the thread. */
export async function replacePrivateFile(path: string, content: Content): Promise<void> {
  const copy = copyPath(path);
  try {
    await mkdir(dirname(path), { recursive: true, mode: PRIVATE_FOLDER });
    await writeFile(copy, content, { flag: 'wx', mode: PRIVATE, flush: true });
    await rename(copy, path);
  } catch (error) {
    await Promise.allSettled([rm(copy, { force: true })]);
    throw cannot('write', path, error);
  }
}

/** Fails if `replaceFile` is bound to, so that a command can stop before it does its work. */
export function checkWritable(path: string): void {
  attempt('write', path, () => {
    const target = linkTarget(path);
    fs.accessSync(dirname(target), fs.constants.W_OK);
    writableFileAt(target);
  });
}

/** One write may take only part of the bytes. Only the next one then says why. */
export function writeAll(
  descriptor: number,
  bytes: Uint8Array,
  position: number | null,
  onWritten?: (count: number) => void,
): void {
  for (let done = 0; done < bytes.length;) {
    const count = fs.writeSync(
      descriptor,
      bytes,
      done,
      bytes.length - done,
      position === null ? null : position + done,
    );
    if (count === 0) throw new InputError('the disk takes no more');
    onWritten?.(count);
    done += count;
  }
}

/** Some file systems cannot sync, and then there is nothing to wait for. */
export function sync(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) throw error;
  }
}

/** Unlike `realpath`, this also follows a link to a file that does not exist yet. */
function linkTarget(path: string): string {
  let target = resolve(path);
  for (let links = 0; fs.lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MOST_LINKS) throw new InputError('its links form a loop');
    target = resolve(fs.realpathSync(dirname(target)), fs.readlinkSync(target));
  }
  return target;
}

/** Renaming over a device or a read-only file would succeed. */
function writableFileAt(target: string): fs.Stats | undefined {
  const found = fs.statSync(target, { throwIfNoEntry: false });
  if (found && !found.isFile()) throw new InputError('it is not an ordinary file');
  if (found) fs.accessSync(target, fs.constants.W_OK);
  return found;
}

function copyPath(target: string): string {
  return join(dirname(target), `.headway-${randomBytes(6).toString('hex')}.tmp`);
}

function withOpen(path: string, flags: string, mode: number | undefined, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    use(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function withCopy(target: string, bytes: Buffer, mode: number, use: (copy: string) => void): void {
  const copy = copyPath(target);
  try {
    withOpen(copy, 'wx', mode, (descriptor) => {
      writeAll(descriptor, bytes, 0);
      sync(descriptor);
    });
    use(copy);
  } catch (error) {
    if (!(error instanceof Stranded)) fs.rmSync(copy, { force: true });
    throw error;
  }
  fs.rmSync(copy, { force: true });
}

/** False if this user may not give the copy the old file's owner, group and mode. */
function adoptAccess(copy: string, old: fs.Stats): boolean {
  return orElse(() => {
    const { uid, gid } = fs.statSync(copy);
    if (uid !== old.uid || gid !== old.gid) fs.chownSync(copy, old.uid, old.gid);
    fs.chmodSync(copy, old.mode);
    return true;
  }, false);
}

function putInPlace(copy: string, target: string): void {
  fs.renameSync(copy, target);
  // The file is whole under either name. Syncing the folder only hastens the change, and Windows cannot do it.
  orElse(() => withOpen(dirname(target), 'r', undefined, sync), undefined);
}

/** The only way to keep hard links and a colleague's ownership. If the machine stops meanwhile, the copy has it all. */
function overwrite(target: string, bytes: Buffer, copy: string): void {
  const old = fs.readFileSync(target);
  withOpen(target, 'r+', undefined, (descriptor) => {
    const shared = Math.min(old.length, bytes.length);
    let isTouched = false;
    try {
      // A full disk refuses the new end, and does so before any old byte has changed.
      writeAll(descriptor, bytes.subarray(shared), shared);
      sync(descriptor);
      isTouched = true;
      writeAll(descriptor, bytes.subarray(0, shared), 0);
      fs.ftruncateSync(descriptor, bytes.length);
      sync(descriptor);
    } catch (error) {
      restore(descriptor, old, isTouched, copy);
      throw error;
    }
  });
}

function restore(descriptor: number, old: Buffer, isTouched: boolean, copy: string): void {
  try {
    fs.ftruncateSync(descriptor, old.length);
    if (isTouched) writeAll(descriptor, old, 0);
    sync(descriptor);
  } catch (error) {
    const { message } = cannot('restore', 'it', error);
    throw new Stranded(`${message}; its whole new content is in ${copy}`, { cause: error });
  }
}
