/** The places where a sentence might end, and the rules for what must stay whole. */
import { finalConsonant } from '../../languages/korean/morphemes';
import { ADDRESS, EMOJI } from '../../languages/units';

/** A stretch without spaces, or a part of one in which a sentence ends. */
export interface Chunk {
  readonly start: number;
  readonly text: string;
  /** Without the marks, emoji and footnotes at its end. */
  readonly word: string;
  /** Its closing punctuation. */
  readonly marks: string;
  /** Whether it has emoji or footnotes, which belong to the sentence before them. */
  readonly isAdorned: boolean;
}

/** What lies after a chunk. A rule may have settled it. */
export interface Gap {
  readonly isBoundary: boolean | undefined;
  readonly isQuoted: boolean;
}

const ADORNMENT = String.raw`${EMOJI}|\[\d{1,3}\]|\^[_.~-]?\^|[ㅋㅎㅠㅜ]+|[:;]-?[)D](?!\w)|[~♡♥★☆^]`;
const ADORNMENTS = new RegExp(ADORNMENT, 'gu');
const TAIL = new RegExp(String.raw`(?:${ADORNMENT}|[.!?…。,:;"'”’)\]」』])$`, 'u');
const LONGEST_TAIL = 40;
const STOP = /[.!?…。]/;
/** Where a sentence ends and the writer left out the space. */
const GLUED_END = new RegExp(
  String.raw`${ADDRESS}|(?<end>(?:(?<=[가-힣][다요까죠네오])\.|(?<=[가-힣])[!?]+)(?:${ADORNMENT}){0,4}(?=[가-힣])(?!이?라[고며는]|[고며하])|(?<=\p{Ll}{2})(?<!Mrs)[.!?](?=\p{Lu}(?:\p{Ll}{1,6}(?![.(\p{L}])|$)))`,
  'gu',
);
const ABBREVIATION =
  /(?:^|[(.])(?:\p{Lu}|TP|Tp|TT|TX|TS|ThS|Th|GS|PGS|BS|KS|NXB|Nxb|tr|Mr|Mrs|Ms|Dr|Prof|St|Jr|No|vs|e\.g|i\.e|cf|pp?)\.$/u;
const LIST_MARKER = /^\(?(?:\d{1,2}(?:\.\d{1,2})*|[IVX]{1,4}|[a-zđ가나다라마바사아])[.)]$/;
/** A quotation that such a word follows is part of a longer sentence. */
const GOES_ON = /^ ?(?:\p{Ll}|[,;]|(?:이?라(?:고|며|는|면서)|고|며|하고|하며|하는|하면서)\s)/u;
const OPENERS = '“‘([「『"';
const CLOSERS = '”’)]」』"';
/** An opening mark that is not closed within this many characters is a slip. */
const LONGEST_QUOTATION = 300;

/** A credit such as `(사진=연합뉴스)`, glued to the stop of its sentence. */
const CAPTION = /[가-힣\p{Ll}]{2}[.!?][([<][^()[\]<>]+[)\]>] $/u;
const LONGEST_CAPTION = 60;

/** A bare stem with 다 is short for 다가, as in 보이다. Where the writer sets stops, it ends no sentence. */
function isConnective(word: string): boolean {
  return (
    /[가-힣]다$/.test(word) &&
    !word.endsWith('니다') &&
    !['ㄴ', 'ㅆ', 'ㅄ'].includes(finalConsonant(word.slice(-2, -1)))
  );
}

export function hasStop({ marks }: Chunk): boolean {
  return STOP.test(marks);
}

export function chunksOf(text: string): Chunk[] {
  return Array.from(text.matchAll(/\S+/g)).flatMap(({ 0: stretch, index }) => {
    const matches = STOP.test(stretch.slice(0, -1)) ? [...stretch.matchAll(GLUED_END)] : [];
    const starts = [0, ...matches.filter(({ groups }) => groups?.end).map((match) => match.index + match[0].length)];
    return starts.map((start, i) => chunkOf(stretch.slice(start, starts.at(i + 1)), index + start));
  });
}

function chunkOf(text: string, start: number): Chunk {
  let end = text.length;
  while (end > 0 && text.length - end < LONGEST_TAIL && !/[가-힣a-z]/.test(text[end - 1])) {
    const match = TAIL.exec(text.slice(Math.max(0, end - LONGEST_TAIL), end));
    if (!match) break;
    end -= match[0].length;
  }
  const marks = text.slice(end).replace(ADORNMENTS, '');
  return { start, text, word: text.slice(0, end), marks, isAdorned: marks.length < text.length - end };
}

/** One for each chunk but the last. */
export function gapsOf(text: string, chunks: readonly Chunk[]): Gap[] {
  const quotations = quotationsIn(text);
  const isPunctuated = chunks.slice(-2).some(hasStop);
  let quotation = 0;
  return chunks.slice(1).map((next, i) => {
    while (quotation < quotations.length && quotations[quotation].end <= next.start) quotation++;
    const around = quotations.at(quotation);
    const isQuoted = around !== undefined && around.start < next.start;
    if (next === chunks.at(-1) && next.word === '') return { isQuoted, isBoundary: false };
    const isAfterCaption = CAPTION.test(text.slice(Math.max(0, next.start - LONGEST_CAPTION), next.start));
    if (isAfterCaption && !isQuoted && !GOES_ON.test(text.slice(next.start, next.start + 8)))
      return { isQuoted, isBoundary: true };
    if (isPunctuated && isConnective(chunks[i].text)) return { isQuoted, isBoundary: false };
    return {
      isQuoted,
      isBoundary: isQuoted && around.isEmbedded ? false : verdict(chunks[i - 1], chunks[i], next, isQuoted),
    };
  });
}

function verdict(before: Chunk | undefined, chunk: Chunk, next: Chunk, isQuoted: boolean): boolean | undefined {
  if (next.start === chunk.start + chunk.text.length) return !isQuoted;
  if (next.word === '' && (next.isAdorned || !/["'“‘]/.test(next.marks[0]))) return false;
  const isNumber = (each: Chunk | undefined): boolean => /(?:^|\D)(?:\d{4}\.)?\d{1,4}\.$/.test(each?.text ?? '');
  const isInDate =
    isNumber(chunk) && (/^\d{1,2}(?:\.|$)/.test(next.text) || (isNumber(before) && /[가-힣]/.test(next.text)));
  const isMarker =
    LIST_MARKER.test(chunk.text) && (!before || hasStop(before) || before.marks === ':' || /[다요]$/.test(before.text));
  return isInDate || isMarker || ABBREVIATION.test(chunk.text) ? false : undefined;
}

function quotationsIn(text: string): { start: number; end: number; isEmbedded: boolean }[] {
  const found: ReturnType<typeof quotationsIn> = [];
  for (const { 0: mark, index } of text.matchAll(/[“‘([「『]|(?<![\p{L}\p{N}.!?,])"/gu)) {
    if (index < (found.at(-1)?.end ?? 0)) continue;
    const inside = text.slice(index + 1, index + LONGEST_QUOTATION);
    const length = inside.indexOf(CLOSERS[OPENERS.indexOf(mark)]);
    const end = index + length + 2;
    // The next quotation opens there, so this one was never closed.
    const isReopened =
      mark === '"'
        ? /^ "\S/.test(text.slice(end - 2, end + 1)) && !inside.startsWith(' ')
        : inside.slice(0, length).includes(mark);
    if (length < 0 || isReopened) continue;
    const after = text.slice(end, end + 8);
    found.push({
      start: index,
      end,
      isEmbedded: /^[가-힣]/.test(after) || (GOES_ON.test(after) && !inside.startsWith(' ')),
    });
  }
  return found;
}
