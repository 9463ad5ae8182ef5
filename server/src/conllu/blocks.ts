/**
 * Cuts text into blocks. A block ends with, and includes, the next blank line that is not inside a git conflict, or the end
 * of a conflict between whole sentences. Joined again, blocks give the same text.
 */
export interface Block {
  readonly text: string;
  /** How many line ends the text holds. */
  readonly lineEnds: number;
}

/** Unicode White_Space, which differs from JavaScript's `\s` in U+0085 and U+FEFF. */
export const WHITESPACE = '\\t-\\r \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';
/** What counts as padding at the edge of a cell: whitespace and the four ASCII separators. */
export const WIDE_WHITESPACE = `${WHITESPACE}\\x1c-\\x1f`;
export const CONFLICT_START = '<<<<<<<';
export const BYTE_ORDER_MARK = '\ufeff';

const ONLY_WHITESPACE = new RegExp(`^[${WHITESPACE}]*$`);
const PADDING = new RegExp(`[${WIDE_WHITESPACE}]`);

export function isBlank(line: string): boolean {
  const first = line.charCodeAt(0);
  return !(first > 0x20 && first < 0x7f) && ONLY_WHITESPACE.test(line);
}

export function isPadding(character: string): boolean {
  const code = character.charCodeAt(0);
  const isLetterOrSign = (code > 0x20 && code < 0x85) || (code > 0xa0 && code < 0x1680) || code > 0x3000;
  return code === 0x20 || (!isLetterOrSign && PADDING.test(character));
}

// These are loops because a pattern such as /\s+$/ takes quadratic time on a long run of spaces.
export function trimPaddingStart(text: string): string {
  let start = 0;
  while (start < text.length && isPadding(text[start])) start++;
  return text.slice(start);
}

export function trimPaddingEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isPadding(text[end - 1])) end--;
  return text.slice(0, end);
}

export function trimPadding(text: string): string {
  return trimPaddingEnd(trimPaddingStart(text));
}

/** Walks over lines. LF, CR LF and a lone CR each end one, as in the Language Server Protocol. */
export class LineScanner {
  start = 0;
  end = 0;
  /** Where the following line starts; equal to `end` when the line has no terminator. */
  next = 0;
  private nextReturn: number;
  private nextFeed: number;

  constructor(private readonly text: string) {
    this.nextReturn = this.find('\r');
    this.nextFeed = this.find('\n');
  }

  advance(): boolean {
    const { text } = this;
    if (this.next >= text.length) return false;
    this.start = this.next;
    if (this.nextReturn < this.start) this.nextReturn = this.find('\r');
    if (this.nextFeed < this.start) this.nextFeed = this.find('\n');
    this.end = Math.min(this.nextReturn, this.nextFeed);
    if (this.end === text.length) this.next = this.end;
    else this.next = this.end + (text.startsWith('\r\n', this.end) ? 2 : 1);
    return true;
  }

  private find(character: string): number {
    const found = this.text.indexOf(character, this.start);
    return found < 0 ? this.text.length : found;
  }
}

export function splitBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const lines = new LineScanner(text);
  let start = 0;
  let lineEnds = 0;
  let conflictEnd = 0;
  while (lines.advance()) {
    if (lines.next > lines.end) lineEnds++;
    const first = text.charCodeAt(lines.start);
    if (first === 0x3c && lines.start >= conflictEnd && text.startsWith(CONFLICT_START, lines.start))
      conflictEnd = endOfConflict(text, lines.end);
    const blank = !(first > 0x20 && first < 0x7f) && isBlank(text.slice(lines.start, lines.end));
    const isClosed =
      first === 0x3e && lines.start === conflictEnd && holdsWholeSentences(text.slice(start, lines.start));
    if ((blank && lines.start >= conflictEnd) || isClosed || lines.next === text.length) {
      blocks.push({ text: text.slice(start, lines.next), lineEnds });
      start = lines.next;
      lineEnds = 0;
    }
  }
  return blocks;
}

/** Where the closing marker starts; 0 if another conflict opens first, or none closes. */
function endOfConflict(text: string, from: number): number {
  const markers = /[\r\n](?:<{7}|>{7})/g;
  markers.lastIndex = from;
  const next = markers.exec(text);
  return next?.[0].endsWith('>') ? next.index + 1 : 0;
}

/** Whether both sides end with a blank line, or are empty, so that the next sentence has no part in the conflict. */
function holdsWholeSentences(block: string): boolean {
  const lines = linesOf(block);
  const opening = lines.findLastIndex((line) => line.startsWith(CONFLICT_START));
  const ourEnd = lines.findIndex((line, index) => index > opening && /^(\|{7}|={7})/.test(line));
  const theirStart = lines.findLastIndex((line) => line.startsWith('======='));
  const isWhole = (from: number, to: number): boolean => (from + 1 === to ? opening === 0 : isBlank(lines[to - 1]));
  return theirStart > opening && isWhole(opening, ourEnd) && isWhole(theirStart, lines.length);
}

/** The line end that the text already uses, for lines that an edit adds. */
export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

export function withLineEnds(text: string, end: string): string {
  return text.replace(/\r\n|\r|\n/g, end);
}

/** With their line ends. */
export function linesOf(text: string): string[] {
  return text === '' ? [] : text.split(/(?<=\n|\r(?!\n))/);
}

/** A copy that does not keep the large string it was sliced from in memory. */
export function detach(text: string): string {
  return ` ${text}`.slice(1);
}
