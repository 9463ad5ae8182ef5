/** The host in a web worker. It can be used once `connect` has ended. */
import { join } from 'node:path';
import { sha256 } from '@noble/hashes/sha2.js';
import { createBirpc } from 'birpc';
import { Encoder } from 'cbor-x';
import type { Host } from '../host';
import { compress, decompress, startBrotli } from './brotli';
import { type ExtensionSide, portOf, type Start, type WorkerSide } from './messages';
import { Mirror } from './mirror';
import { pathOf, uriOf } from './paths';
import { startWorker } from './workers';

let start: Start;
let extension: ExtensionSide;

export const mirror = new Mirror({
  load: (path) => extension.load(path),
  change: (change) => extension.change(change),
});

export async function connect(given: Start): Promise<void> {
  start = given;
  mirror.update(start.entries);
  const own: WorkerSide = { update: (entries) => mirror.update(entries) };
  extension = createBirpc<ExtensionSide, WorkerSide>(own, { ...portOf(start.filesPort), timeout: -1 });
  await startBrotli();
}

const packer = new Encoder({ structuredClone: true });
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const strictDecoder = new TextDecoder('utf-8', { fatal: true });

function isUtf8(bytes: Buffer): boolean {
  try {
    strictDecoder.decode(bytes);
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

export const host: Host = {
  cores: navigator.hardwareConcurrency,
  files: mirror,
  pathOf,
  uriOf,
  installedPath: (...parts) => join(start.installedFolder, ...parts),
  userFolder: (kind) => join(start.userFolder, kind),
  startWorker,
  findGit: () => undefined,
  // Timers are slowed down when they follow each other, and in a hidden tab.
  yieldToEvents: () =>
    new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(port1.close());
      port2.postMessage(null);
    }),

  sha256: (...parts) => {
    const hash = sha256.create();
    for (const part of parts) hash.update(typeof part === 'string' ? encoder.encode(part) : part);
    return Buffer.from(hash.digest());
  },
  compress,
  decompress,
  pack: (value) => Buffer.from(packer.encode(value)),
  unpack: (bytes) => packer.decode(bytes) as unknown,
  packVersion: 'cbor 1',
  isAscii: (bytes) => bytes.every((byte) => byte < 0x80),
  isUtf8,
  decodeUtf8: (bytes) => decoder.decode(bytes),
};
