/** What has been learnt, kept outside the repository. All of it can be learnt again, so a failure here is only logged. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { logFailure } from '../base/failure-log';
import { orElse } from './identity';
import { replacePrivateFile } from './write-file';

/** Raise it whenever the stored data or the features behind it change. A file of another version is learnt anew. */
const FORMAT_VERSION = 1;
const CHECKSUM_LENGTH = 32;
const MOST_FILLED = 200_000;
const UNUSED_DAYS = 90;

export function cacheFolder(environment = process.env): string {
  const { HEADWAY_CACHE, LOCALAPPDATA, XDG_CACHE_HOME } = environment;
  if (HEADWAY_CACHE) return HEADWAY_CACHE;
  if (process.platform === 'win32') return join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'headway');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'headway');
  return join(XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'headway');
}

const pathOf = (key: string): string =>
  join(cacheFolder(), `${createHash('sha256').update(key).digest('hex').slice(0, 32)}.learnt`);

/** A file is the format version, a checksum of the stamp and the content, and the content. */
function headerOf(stamp: string, content: Uint8Array): Buffer {
  const checksum = createHash('sha256').update(stamp).update(content).digest();
  return Buffer.concat([Buffer.from(Uint32Array.of(FORMAT_VERSION).buffer), checksum]);
}

/** `stamp` names all else that the content depends on. Undefined if there is no such file, or it is damaged or outdated. */
export async function readCached(key: string, stamp = ''): Promise<Buffer | undefined> {
  const file = existsSync(pathOf(key)) ? await readFile(pathOf(key)).catch(logFailure) : undefined;
  const content = file?.subarray(4 + CHECKSUM_LENGTH);
  return content && file?.subarray(0, 4 + CHECKSUM_LENGTH).equals(headerOf(stamp, content)) ? content : undefined;
}

export async function writeCached(key: string, content: Uint8Array, stamp = ''): Promise<void> {
  orElse(() => mkdirSync(cacheFolder(), { recursive: true, mode: 0o700 }), undefined);
  await replacePrivateFile(pathOf(key), Buffer.concat([headerOf(stamp, content), content])).catch(logFailure);
}

/** Deletes what has not been written for months. */
export async function pruneCache(): Promise<void> {
  const names = orElse(() => readdirSync(cacheFolder()), []).filter((name) => /^[0-9a-f]{32}\.learnt$/.test(name));
  for (const path of names.map((name) => join(cacheFolder(), name))) {
    const age = Date.now() - orElse(() => statSync(path).mtimeMs, Infinity);
    if (age > UNUSED_DAYS * 86_400_000) await rm(path, { force: true }).catch(logFailure);
  }
}

/** The tree digests of the sentences that Headway has filled in bulk. */
export async function readFilled(): Promise<Set<number>> {
  const content = await readCached('filled');
  return new Set(content && new Int32Array(Uint8Array.from(content).buffer));
}

export async function addFilled(digests: readonly number[]): Promise<void> {
  if (digests.length === 0) return;
  const all = [...new Set([...(await readFilled()), ...digests])].slice(-MOST_FILLED);
  await writeCached('filled', new Uint8Array(Int32Array.from(all).buffer));
}
