/** What has been learnt or written, kept outside the repository. The work can go on without it, so a failure here is only logged. */
import { join } from 'node:path';
import { host } from '#host';
import { orElse } from '../base/attempt';
import { logFailure } from '../base/failure-log';

/** Raise it whenever the stored data or the features behind it change. A file of another version is learnt anew. */
const FORMAT_VERSION = 3;
const CHECKSUM_LENGTH = 32;
const UNUSED_DAYS = 90;

const pathOf = (key: string): string =>
  join(host.userFolder('cache'), `${host.sha256(key).toString('hex', 0, 16)}.learnt`);

/** A file is the format version, a checksum of the stamp and the content, and the content. */
function headerOf(stamp: string, content: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from(Uint32Array.of(FORMAT_VERSION).buffer), host.sha256(stamp, content)]);
}

/** `stamp` names all else that the content depends on. Undefined if there is no such file, or it is damaged or outdated. */
export function readCached(key: string, stamp = ''): Buffer | undefined {
  const file = orElse(() => host.files.read(pathOf(key)), undefined);
  const content = file?.subarray(4 + CHECKSUM_LENGTH);
  return content && file?.subarray(0, 4 + CHECKSUM_LENGTH).equals(headerOf(stamp, content)) ? content : undefined;
}

export async function writeCached(key: string, content: Uint8Array, stamp = ''): Promise<void> {
  await host.files.replacePrivate(pathOf(key), Buffer.concat([headerOf(stamp, content), content])).catch(logFailure);
}

/** Deletes what has not been written for months. */
export function pruneCache(): void {
  const folder = host.userFolder('cache');
  const entries = orElse(() => host.files.list(folder), []).filter(({ name }) => /^[0-9a-f]{32}\.learnt$/.test(name));
  for (const path of entries.map(({ name }) => join(folder, name))) {
    const age = Date.now() - orElse(() => host.files.stat(path).modified, Infinity);
    try {
      if (age > UNUSED_DAYS * 86_400_000) host.files.remove(path);
    } catch (error) {
      logFailure(error);
    }
  }
}
