import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { attempt } from '../../base/attempt';
import type { FileSystem } from '../host';
import { whileLocked } from './locks';
import { createFile, replaceFile, replacePrivateFile } from './write-file';

function* readPieces(path: string, pieceBytes: number, sharing?: 'in one buffer'): Generator<Buffer> {
  const shared = sharing && Buffer.allocUnsafe(pieceBytes);
  const descriptor = attempt('read', path, () => openSync(path, 'r'));
  try {
    for (;;) {
      const piece = shared ?? Buffer.allocUnsafe(pieceBytes);
      const length = attempt('read', path, () => readSync(descriptor, piece));
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

export const files: FileSystem = {
  exists: existsSync,
  stat: (path) => {
    const stats = statSync(path);
    return { isFolder: stats.isDirectory(), size: stats.size, modified: stats.mtimeMs };
  },
  read: (path) => readFileSync(path),
  readPieces,
  list: (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() })),
  realPath: (path) => realpathSync.native(path),
  makeFolder: (path) => void attempt('write', path, () => mkdirSync(path, { recursive: true })),
  replace: replaceFile,
  create: createFile,
  replacePrivate: replacePrivateFile,
  remove: (path) => attempt('remove', path, () => rmSync(path, { force: true })),
  whileLocked,
  load: () => Promise.resolve(),
  whenLoaded: (work) => new Promise((resolve) => resolve(work())),
};
