/** The host on a desktop, and on the command line. */
import { isAscii, isUtf8, transcode } from 'node:buffer';
import { createHash } from 'node:crypto';
import { availableParallelism, homedir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { deserialize, serialize } from 'node:v8';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { URI } from 'vscode-uri';
import type { Host } from '../host';
import { files } from './files';
import { findGit, gitRunner } from './git';
import { startWorker } from './workers';

function userFolder(kind: 'cache' | 'state'): string {
  const { HEADWAY_CACHE, HEADWAY_STATE, APPDATA, LOCALAPPDATA, XDG_CACHE_HOME, XDG_STATE_HOME } = process.env;
  const home = homedir();
  const places = {
    cache: {
      own: HEADWAY_CACHE,
      win32: LOCALAPPDATA ?? join(home, 'AppData', 'Local'),
      darwin: join(home, 'Library', 'Caches'),
      other: XDG_CACHE_HOME ?? join(home, '.cache'),
    },
    state: {
      own: HEADWAY_STATE,
      win32: APPDATA ?? join(home, 'AppData', 'Roaming'),
      darwin: join(home, 'Library', 'Application Support'),
      other: XDG_STATE_HOME ?? join(home, '.local', 'state'),
    },
  }[kind];
  const { platform } = process;
  return places.own || join(places[platform === 'win32' || platform === 'darwin' ? platform : 'other'], 'headway');
}

export const host: Host = {
  cores: availableParallelism(),
  files,
  pathOf: (uri) => {
    const parsed = URI.parse(uri);
    return parsed.scheme === 'file' ? parsed.fsPath : undefined;
  },
  uriOf: (path) => URI.file(path).toString(),
  // Every bundle lies in the `dist` folder.
  installedPath: (...parts) => join(__dirname, '..', ...parts),
  userFolder,
  startWorker: (options) => startWorker(host.installedPath('dist/worker.js'), options),
  findGit: (hints) => {
    const program = findGit(hints);
    return program === undefined ? undefined : gitRunner(program);
  },
  yieldToEvents: () => setImmediate(),

  sha256: (...parts) => parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest(),
  compress: (content, quality = constants.BROTLI_MAX_QUALITY) =>
    brotliCompressSync(content, { params: { [constants.BROTLI_PARAM_QUALITY]: quality } }),
  decompress: (bytes, sizes) =>
    brotliDecompressSync(
      bytes,
      sizes ? { maxOutputLength: sizes.most, chunkSize: sizes.usual + constants.Z_MIN_CHUNK } : {},
    ),
  pack: serialize,
  unpack: deserialize,
  packVersion: process.versions.v8,
  isAscii,
  isUtf8,
  // Going through UTF-16 is several times faster than Node's own decoder on text that is not ASCII.
  decodeUtf8: (bytes) =>
    bytes.length > 0 && isUtf8(bytes) && !isAscii(bytes)
      ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le')
      : bytes.toString('utf8'),
};
