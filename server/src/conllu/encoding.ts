/** Turns bytes into text. An encoding is named only on evidence; anything else stays "unknown". */
import { detect } from 'chardet';
import iconv from 'iconv-lite';
import { host } from '#host';
import { type Block, CONFLICT_START, splitBlocks } from './blocks';

export const ENCODING_NAMES = {
  utf8: 'UTF-8',
  utf16le: 'UTF-16 LE',
  utf16be: 'UTF-16 BE',
  utf32le: 'UTF-32 LE',
  utf32be: 'UTF-32 BE',
  cp949: 'CP949 (EUC-KR)',
  windows1258: 'Windows-1258',
} as const;

export type Detection =
  | { readonly kind: 'known'; readonly encoding: string }
  | { readonly kind: 'binary' }
  /** `line` counts from 0 and holds the first byte that is not UTF-8. */
  | { readonly kind: 'unknown'; readonly line: number };

/** The encodings that are read without being named, by chardet's names. Its EUC-KR is a part of CP949. */
const DETECTED: Partial<Record<string, keyof typeof ENCODING_NAMES>> = {
  'UTF-16LE': 'utf16le',
  'UTF-16BE': 'utf16be',
  'UTF-32LE': 'utf32le',
  'UTF-32BE': 'utf32be',
  'EUC-KR': 'cp949',
  'windows-1258': 'windows1258',
};
const SAMPLE_BYTES = 1 << 16;
export const PIECE_BYTES = 1 << 15;

export function encodingName(encoding: string): string {
  return Object.hasOwn(ENCODING_NAMES, encoding) ? ENCODING_NAMES[encoding as keyof typeof ENCODING_NAMES] : encoding;
}

/** The name of the encoding, if that is known and is not UTF-8. */
export function otherEncodingIn(detection: Detection | undefined): string | undefined {
  return detection?.kind === 'known' && detection.encoding !== 'utf8' ? encodingName(detection.encoding) : undefined;
}

export function isKnownEncoding(encoding: string): boolean {
  return iconv.encodingExists(encoding);
}

export function detectEncoding(bytes: Buffer): Detection {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const encoding = host.isUtf8(bytes) ? 'utf8' : DETECTED[detect(sample) ?? ''];
  if (looksBinary(iconv.decode(sample.subarray(0, 4096), encoding ?? 'latin1'))) return { kind: 'binary' };
  if (encoding === 'utf8' || (encoding && isLossless(bytes, encoding))) return { kind: 'known', encoding };
  return { kind: 'unknown', line: firstLineNotUtf8(bytes) };
}

/** A UTF-8 byte-order mark is kept, because it is a mistake to report; that of UTF-16 belongs to the encoding. */
export function decode(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf8') return host.decodeUtf8(bytes);
  const text = iconv.decode(bytes, encoding);
  // This code page can only write tones as combining marks.
  return encoding.endsWith('1258') ? text.normalize('NFC') : text;
}

/** The blocks of a file that comes in pieces, so that a large UTF-8 file is never in memory all at once. */
export function* decodeBlocks(pieces: Iterable<Buffer>, encoding: string): Generator<Block> {
  for (const bytes of encoding === 'utf8' ? inWholeBlocks(pieces) : [Buffer.concat([...pieces])])
    yield* splitBlocks(decode(bytes, encoding));
}

/** The same UTF-8 bytes, cut only where a block ends. */
export function* inWholeBlocks(pieces: Iterable<Buffer>): Generator<Buffer> {
  let waiting: Buffer[] = [];
  let canCut = true;
  for (const piece of pieces) {
    const seam = Buffer.concat([waiting.at(-1)?.subarray(-8) ?? Buffer.alloc(0), piece.subarray(0, 8)]);
    // A conflict is one block, however many blank lines it has.
    canCut &&= !seam.includes(CONFLICT_START) && !piece.includes(CONFLICT_START);
    const feeds = piece.lastIndexOf('\n\n');
    const end = !canCut ? 0 : feeds >= 0 ? feeds + 2 : piece.includes('\n\r\n') ? piece.lastIndexOf('\n\r\n') + 3 : 0;
    if (end > 0) {
      yield Buffer.concat([...waiting, piece.subarray(0, end)]);
      waiting = [];
    }
    waiting.push(piece.subarray(end));
  }
  yield Buffer.concat(waiting);
}

export function* piecesOf(bytes: Buffer): Generator<Buffer> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) yield bytes.subarray(start, start + PIECE_BYTES);
}

/** Keeps nothing of a piece, so the pieces may share one buffer. */
export function isUtf8InPieces(pieces: Iterable<Buffer>): boolean {
  const continues = (byte: number): boolean => (byte & 0xc0) === 0x80;
  let rest: Buffer = Buffer.alloc(0);
  for (const piece of pieces) {
    // The first character may have begun in the piece before, and the last may go on in the next.
    let start = 0;
    while (start < Math.min(4, piece.length) && continues(piece[start])) start++;
    rest = Buffer.concat([rest, piece.subarray(0, start)]);
    if (start === piece.length) continue;
    let end = piece.length - 1;
    while (end > start && piece.length - end < 4 && continues(piece[end])) end--;
    if (!host.isUtf8(rest) || !host.isUtf8(piece.subarray(start, end))) return false;
    rest = Buffer.from(piece.subarray(end));
  }
  return host.isUtf8(rest);
}

function looksBinary(text: string): boolean {
  const controls = text.match(/[\0-\x08\x0e-\x1a]/g)?.length ?? 0;
  return controls > 2 && controls > text.length / 100;
}

function isLossless(bytes: Buffer, encoding: string): boolean {
  const text = iconv.decode(bytes, encoding, { stripBOM: false });
  if (encoding.startsWith('utf')) return !/\p{Cs}/u.test(text) && iconv.encode(text, encoding).equals(bytes);
  return !text.includes('\ufffd');
}

function firstLineNotUtf8(bytes: Buffer): number {
  let line = 0;
  for (let start = 0; start < bytes.length; line++) {
    const found = bytes.indexOf(10, start);
    const end = found < 0 ? bytes.length : found + 1;
    if (!host.isUtf8(bytes.subarray(start, end))) break;
    start = end;
  }
  return line;
}
