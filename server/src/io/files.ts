/** Reading users' files, for both transports. Every failure becomes one clear line. */
import { host } from '#host';
import type { FileSystem } from '../host/host';
import { decode, detectEncoding, type Detection, isUtf8InPieces, PIECE_BYTES, piecesOf } from '../conllu/encoding';
import { InputError } from '../base/input-error';
import { LIMITS } from '../conllu/limits';
import { attempt } from '../base/attempt';

export interface Input {
  readonly name: string;
  /** In bytes. */
  readonly size: number;
  /** The bytes, a piece at a time. */
  pieces(): Iterable<Buffer>;
  whole(): Buffer;
  readonly detection: Exclude<Detection, { kind: 'binary' }>;
}

const LARGE_FILE_BYTES = 4_000_000;

export function checkSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    throw new InputError(`it is larger than the limit of ${LIMITS.fileBytes / 1e6} MB; split it`);
}

export function readBytes(fs: FileSystem, path: string): Buffer {
  return attempt('read', path, () => {
    checkSize(fs.stat(path).size);
    return fs.read(path);
  });
}

/** `encoding` overrides detection. */
export function toInput(name: string, bytes: Buffer, encoding?: string): Input {
  const detection = encoding === undefined ? detectEncoding(bytes) : ({ kind: 'known', encoding } as const);
  if (detection.kind === 'binary')
    throw new InputError(
      `cannot read ${name}: it is a binary file, or UTF-16 without a byte order mark (--encoding utf16le reads that)`,
    );
  if (encoding !== undefined && decode(bytes, encoding).includes('\ufffd') && !bytes.includes('\ufffd')) {
    throw new InputError(`cannot read ${name}: it is not valid ${encoding}`);
  }
  return { name, size: bytes.length, detection, pieces: () => piecesOf(bytes), whole: () => bytes };
}

/** A large UTF-8 file is left on disk and read in pieces. */
export function openInput(fs: FileSystem, path: string, encoding?: string): Input {
  const size = attempt('read', path, () => fs.stat(path).size);
  attempt('read', path, () => checkSize(size));
  if (size > LARGE_FILE_BYTES && encoding === undefined) {
    const pieces = (): Iterable<Buffer> => fs.readPieces(path, PIECE_BYTES);
    const [start] = pieces();
    const detection = detectEncoding(start.subarray(0, start.lastIndexOf('\n') + 1));
    const startsAsUtf8 = start.includes('\n') && detection.kind === 'known' && detection.encoding === 'utf8';
    if (startsAsUtf8 && isUtf8InPieces(fs.readPieces(path, 8 * PIECE_BYTES, 'in one buffer')))
      return { name: path, size, detection, pieces, whole: () => readBytes(fs, path) };
  }
  return toInput(path, readBytes(fs, path), encoding);
}

export function textOf(input: Input): string {
  const { name, detection } = input;
  if (detection.kind === 'known') return decode(input.whole(), detection.encoding);
  throw new InputError(
    `cannot read ${name}: line ${detection.line + 1} is not UTF-8 and the encoding cannot be told; save it as UTF-8, or name it with --encoding`,
  );
}

/** Enough of the text to tell its language and tag set. */
export function sampleOf(input: Input): string {
  const [start = Buffer.alloc(0)] = input.pieces();
  return decode(start, input.detection.kind === 'known' ? input.detection.encoding : 'utf8');
}

/** The same, for a file that is not read otherwise. */
export function readStart(fs: FileSystem, path: string): string {
  const [start = Buffer.alloc(0)] = fs.readPieces(path, PIECE_BYTES);
  const detection = detectEncoding(start.subarray(0, start.lastIndexOf('\n') + 1));
  return detection.kind === 'known' && detection.encoding === 'utf8'
    ? decode(start, 'utf8')
    : sampleOf(openInput(fs, path));
}

/** A text file of the installed product. */
export function readInstalled(name: string): Promise<string> {
  return host.files.whenLoaded(() => textOf(openInput(host.files, host.installedPath(name))));
}
