import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { decode, decodeBlocks, detectEncoding, isUtf8InPieces, piecesOf } from '../../server/src/conllu/encoding';
import { ko, vi } from '../support/fixtures';

/** Windows-1258 has ă, â, ê, ô, ơ and ư as letters, and writes tones as combining marks. */
const toneMarksApart = (text: string) =>
  text.replace(/[^\0-\x7f]/g, (letter) => {
    const parts = letter.normalize('NFD');
    const tone = /[\u0300\u0301\u0303\u0309\u0323]/.exec(parts)?.[0] ?? '';
    return parts.replace(tone, '').normalize() + tone;
  });

const VIETNAMESE = 'Những người trong làng đã được thông báo rằng con đường này không còn an toàn.\n' + vi();

test.each([
  ['cp949', ko(), iconv.encode(ko(), 'cp949')],
  ['windows1258', VIETNAMESE, iconv.encode(toneMarksApart(VIETNAMESE), 'windows1258')],
  ['utf16le', ko(), iconv.encode(ko(), 'utf16le', { addBOM: true })],
  ['utf16be', vi(), iconv.encode(vi(), 'utf16be', { addBOM: true })],
  ['utf32le', vi(), iconv.encode(vi(), 'utf32le', { addBOM: true })],
  ['utf8', `\ufeff${vi()}`, Buffer.from(`\ufeff${vi()}`)],
])('recognises and decodes %s (%#)', (encoding, text, bytes) => {
  expect(detectEncoding(bytes)).toEqual({ kind: 'known', encoding });
  expect(decode(bytes, encoding)).toBe(text);
});

test.each([
  ['one stray byte in UTF-8', Buffer.concat([Buffer.from(ko()), Buffer.from([0xb0, 0xa1, 10])]), 8],
  ['Latin-1', iconv.encode('# text = Où est le café près de l’église ?\n', 'windows1252'), 0],
  ['Shift JIS', iconv.encode('\n# text = 私は猫が好きです。\n', 'shiftjis'), 1],
])('does not guess at %s', (_, bytes, line) => {
  expect(detectEncoding(bytes)).toEqual({ kind: 'unknown', line });
});

test('recognises a binary file', () => {
  expect(detectEncoding(Buffer.from(Array.from({ length: 600 }, (_, i) => (i * 37) % 256)))).toEqual({
    kind: 'binary',
  });
});

test.each(['\n', '\r\n'])('decoding in pieces gives the same blocks (%j)', (lineEnd) => {
  const text = `${ko()}\n`.repeat(900).replaceAll('\n', lineEnd);
  expect([...decodeBlocks(piecesOf(Buffer.from(text)), 'utf8')]).toEqual(splitBlocks(text));
  expect(isUtf8InPieces(piecesOf(Buffer.from('한'.repeat(50_000))))).toBe(true);
  expect(isUtf8InPieces(piecesOf(Buffer.from('한'.repeat(50_000)).subarray(0, -1)))).toBe(false);
});

test('bytes are UTF-8 in pieces just when they are as a whole, wherever they are cut', () => {
  const part = fc.constantFrom(...['a', '한', 'ộ', '😀'].map((text) => [...Buffer.from(text)]), [0x80], [0xed]);
  fc.assert(
    fc.property(fc.array(part, { maxLength: 6 }), fc.integer({ min: 1, max: 7 }), (parts, length) => {
      const bytes = Buffer.from(parts.flat());
      const pieces = Array.from({ length: Math.ceil(bytes.length / length) }, (_, i) =>
        bytes.subarray(i * length, (i + 1) * length),
      );
      expect(isUtf8InPieces(pieces)).toBe(isUtf8(bytes));
    }),
  );
});
