/** A worker's copy of the files. It answers at once, as a disk does, and passes its changes on to the extension. */
import { basename, dirname, resolve } from 'node:path';
import pLimit from 'p-limit';
import { attempt } from '../../base/attempt';
import { InputError } from '../../base/input-error';
import type { Content, FileFacts, FileSystem } from '../host';
import type { Change, MirrorUpdate, MirroredFile, ExtensionSide } from './messages';

const refusal = (code: string, message = code): Error => Object.assign(new Error(message), { code });
const bufferOf = ({ buffer, byteOffset, length }: Uint8Array): Buffer => Buffer.from(buffer, byteOffset, length);
const FOLDER: MirroredFile = { isFolder: true, size: 0, modified: 0 };

export class Mirror implements FileSystem {
  /** Settles once all changes so far have reached the real files. */
  written: Promise<unknown> = Promise.resolve();
  private readonly entries = new Map<string, MirroredFile>();
  private changesOfWork: Promise<string | undefined>[] | undefined;
  private fetches: Promise<void>[] = [];
  private readonly inTurn = pLimit(1);

  constructor(private readonly extension: ExtensionSide) {}

  update(entries: MirrorUpdate): void {
    for (const [path, entry] of entries) {
      if (entry) this.entries.set(path, entry);
      else this.entries.delete(path);
      for (let above = dirname(path); entry && !this.entries.has(above); above = dirname(above))
        this.entries.set(above, FOLDER);
    }
  }

  exists(path: string): boolean {
    return this.entries.has(resolve(path));
  }

  stat(path: string): FileFacts & MirroredFile {
    const entry = this.entries.get(resolve(path));
    if (!entry) throw refusal('ENOENT');
    return entry;
  }

  read(path: string): Buffer {
    const { isFolder, size, bytes, isTooLarge } = this.stat(path);
    if (isFolder) throw refusal('EISDIR');
    if (isTooLarge) throw refusal('EFBIG');
    if (bytes?.length === size) return bufferOf(bytes);
    this.fetches.push(this.fetch(path));
    throw refusal('EAGAIN', 'it is still being loaded; try again');
  }

  *readPieces(path: string, pieceBytes: number): Generator<Buffer> {
    let at = 0;
    for (let entry = attempt('read', path, () => this.stat(path)); at < entry.size; entry = this.stat(path)) {
      const known = entry.bytes && at < entry.bytes.length ? entry.bytes : attempt('read', path, () => this.read(path));
      const piece = bufferOf(known.subarray(at, at + pieceBytes));
      at += piece.length;
      yield piece;
    }
  }

  list(folder: string): { name: string; isFolder: boolean }[] {
    const own = this.realPath(folder);
    const inside = [...this.entries].filter(([path]) => path !== own && dirname(path) === own);
    return inside.map(([path, { isFolder }]) => ({ name: basename(path), isFolder }));
  }

  realPath(path: string): string {
    this.stat(path);
    return resolve(path);
  }

  makeFolder(path: string): void {
    if (!this.exists(path)) this.change({ kind: 'makeFolder', path: resolve(path) }, FOLDER);
  }

  replace(path: string, content: Content): void {
    this.write('replace', path, content);
  }

  create(path: string, content: Content): void {
    attempt('write', path, () => {
      if (this.exists(path)) throw refusal('EEXIST');
    });
    this.write('create', path, content);
  }

  async replacePrivate(path: string, content: Content): Promise<void> {
    this.write('replacePrivate', path, content);
    await this.written;
  }

  remove(path: string): void {
    this.change({ kind: 'remove', path: resolve(path) }, undefined);
  }

  /** One worker does all the writing, so there is nobody to lock out. This ends once the real files have been written. */
  async whileLocked<Result>(_: readonly string[], work: () => Result): Promise<Result> {
    const changes: Promise<string | undefined>[] = [];
    this.changesOfWork = changes;
    let result: Result;
    try {
      result = work();
    } finally {
      this.changesOfWork = undefined;
    }
    const failure = (await Promise.all(changes)).find((reason) => reason !== undefined);
    if (failure !== undefined) throw new InputError(failure);
    return result;
  }

  async load(paths: readonly string[]): Promise<void> {
    const missing = paths.filter((path) => {
      const entry = this.entries.get(resolve(path));
      return entry && !entry.isFolder && entry.bytes?.length !== entry.size;
    });
    await Promise.all(missing.map((path) => this.fetch(path)));
  }

  whenLoaded<Result>(work: () => Result): Promise<Result> {
    return this.inTurn(() => this.untilNothingIsMissed(work));
  }

  /** Even a result counts for nothing after a miss, as the work may have passed over the file. */
  private async untilNothingIsMissed<Result>(work: () => Result): Promise<Result> {
    for (;;) {
      this.fetches = [];
      try {
        const result = work();
        if (this.fetches.length === 0) return result;
      } catch (error) {
        if (this.fetches.length === 0) throw error;
      }
      await Promise.all(this.fetches);
    }
  }

  private async fetch(path: string): Promise<void> {
    this.update(await this.extension.load(resolve(path)));
  }

  private write(kind: 'replace' | 'create' | 'replacePrivate', path: string, content: Content): void {
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content);
    this.change(
      { kind, path: resolve(path), bytes },
      { isFolder: false, size: bytes.length, modified: Date.now(), bytes },
    );
  }

  private change(change: Change, entry: MirroredFile | undefined): void {
    this.update(new Map([[change.path, entry]]));
    const made = this.extension.change(change);
    this.written = made;
    this.changesOfWork?.push(made);
  }
}
