/** The ZIP archives that workbooks and documents are. */
import { t } from '@vscode/l10n';
import {
  configure,
  type FileEntry,
  Uint8ArrayReader,
  Uint8ArrayWriter,
  ZipReader,
  ZipWriter,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { InputError, undecodable } from '../../base/input-error';
import { LIMITS } from '../../conllu/limits';
import { type XmlListener, XmlReader } from './xml';

configure({ useWebWorkers: false });

const damaged = (error: unknown): InputError => undecodable(t('This file is damaged, and cannot be unpacked'), error);

export class Archive {
  private unpackedBytes = 0;

  private constructor(private readonly entries: ReadonlyMap<string, FileEntry>) {}

  static async open(bytes: Uint8Array): Promise<Archive> {
    const entries = new Map<string, FileEntry>();
    let count = 0;
    try {
      for await (const entry of new ZipReader(new Uint8ArrayReader(bytes)).getEntriesGenerator()) {
        count++;
        if (count > LIMITS.archiveParts)
          throw new InputError(t('This archive has more than {0} parts, which is the limit.', LIMITS.archiveParts));
        if (!entry.directory) entries.set(entry.filename.replaceAll('\\', '/'), entry);
      }
    } catch (error) {
      throw damaged(error);
    }
    return new Archive(entries);
  }

  get names(): string[] {
    return [...this.entries.keys()];
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  /**
   * Call this before those parts are read. It goes by the sizes that the archive declares, so a refusal costs no time. The
   * library stops at a part that grows past its declared size.
   */
  reserve(names: readonly string[], mostBytes: number): void {
    for (const name of names) this.unpackedBytes += this.entries.get(name)?.uncompressedSize ?? 0;
    if (this.unpackedBytes > mostBytes)
      throw new InputError(t('Unpacked, this file is larger than the limit of {0} MB. Split it.', mostBytes / 1e6));
  }

  async readXml(name: string, listener: XmlListener): Promise<void> {
    const entry = this.entries.get(name);
    if (!entry) throw new InputError(t('This file is damaged: its part {0} is missing.', name));
    const reader = new XmlReader(listener);
    const decoder = new TextDecoder('utf-8', { fatal: true });
    const write = (piece: Uint8Array): void => void reader.write(decoder.decode(piece, { stream: true }));
    try {
      await entry.getData(new WritableStream({ write }), { checkSignature: true });
    } catch (error) {
      throw damaged(error);
    }
    reader.close();
  }
}

/** Each part comes in pieces, which are taken only when the part's turn has come. */
export async function archiveOf(
  parts: Iterable<readonly [name: string, pieces: Iterable<string>]>,
): Promise<Uint8Array> {
  // Excel refuses the 64-bit format, which the library would choose for a part of unknown size.
  const writer = new ZipWriter(new Uint8ArrayWriter(), {
    zip64: false,
    extendedTimestamp: false,
    dataDescriptor: false,
  });
  const encoder = new TextEncoder();
  for (const [name, pieces] of parts) {
    const iterator = pieces[Symbol.iterator]();
    const pull = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
      const next = iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(encoder.encode(next.value));
    };
    await writer.add(name, new ReadableStream({ pull }));
  }
  return writer.close();
}
