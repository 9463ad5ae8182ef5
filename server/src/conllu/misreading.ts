/** Tells whether an editor has decoded a file's bytes wrongly. The text alone decides, so it works for any editor. */
import iconv from 'iconv-lite';
import { host } from '#host';

const SAMPLE_BYTES = 4096;
const MOST_STRETCHES = 200;
/** The start of what is not ASCII in a line. Wrong decodings differ from the right one there. */
const STRETCH = /([^\x01-\x7f][^\r\n]{0,20})[^\r\n]*/g;

const numbered = (prefix: string, numbers: string): string[] => numbers.split(' ').map((number) => prefix + number);
/** With the next list, the encodings that VS Code offers. */
const SINGLE_BYTE = [
  ...numbered('windows', '874 1250 1251 1252 1253 1254 1255 1256 1257 1258'),
  ...numbered('iso8859', '1 2 3 4 5 6 7 8 9 10 11 13 14 15 16'),
  ...numbered('cp', '437 850 852 857 865 866 1125'),
  ...numbered('koi8', 'r u ru t'),
  'macroman',
];
const MULTIBYTE = 'utf8 utf16le utf16be cp949 cp950 big5hkscs gbk gb18030 shiftjis eucjp'.split(' ');

function stretchesOf(texts: Iterable<string>): string[] {
  const stretches: string[] = [];
  for (const text of texts)
    for (const [, stretch] of text.replace(/^\ufeff/, '').matchAll(STRETCH))
      if (stretches.push(stretch) === MOST_STRETCHES) return stretches;
  return stretches;
}

/** Enough of a file's bytes to recognise its right reading and its wrong ones. */
export class Fingerprint {
  private readonly samples: Buffer[];
  private readonly right: ReadonlySet<string>;
  private readonly hasLostCharacters: boolean;

  constructor(
    bytes: Buffer,
    private readonly encoding: string,
  ) {
    const isWide = /^utf(16|32)/.test(encoding);
    const marked = bytes.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
    const firstOdd = isWide || host.isAscii(bytes) ? -1 : bytes.subarray(marked).findIndex((byte) => byte > 0x7f);
    const lineStart = firstOdd < 0 ? 0 : bytes.lastIndexOf('\n', marked + firstOdd) + 1;
    // Copies, so that the file's bytes can be freed.
    this.samples = [0, lineStart].map((start) => Buffer.from(bytes.subarray(start, start + SAMPLE_BYTES)));
    this.right = new Set(this.readAs(encoding));
    this.hasLostCharacters = encoding === 'utf8' && bytes.includes('\ufffd');
  }

  /**
   * `texts` are the editor's, in order. A text that has been edited beyond recognition, and so shows neither reading,
   * keeps the verdict that it had.
   */
  isMisread(texts: Iterable<string>, wasMisread: boolean): boolean {
    const seen = stretchesOf(texts);
    if (seen.length === 0) return false;
    const hasRight = seen.some((stretch) => this.right.has(stretch));
    // Code pages of single bytes share letters, so some lines can be right under the wrong one.
    if (hasRight && !SINGLE_BYTE.includes(this.encoding)) return false;
    const suspects = this.right.size > 0 ? [...SINGLE_BYTE, ...MULTIBYTE] : ['utf16le', 'utf16be'];
    const wrong = new Set(suspects.flatMap((encoding) => this.readAs(encoding)));
    if (seen.some((stretch) => wrong.has(stretch) && !this.right.has(stretch))) return true;
    const hasNewLosses = !this.hasLostCharacters && seen.some((stretch) => stretch.includes('\ufffd'));
    return !hasRight && this.right.size > 0 && (wasMisread || hasNewLosses);
  }

  private readAs(encoding: string): string[] {
    if (!iconv.encodingExists(encoding)) return [];
    return this.samples.flatMap((sample) => stretchesOf([iconv.decode(sample, encoding)]));
  }
}
