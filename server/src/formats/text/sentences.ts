/** Cuts running text into paragraphs and sentences. */
import { cellWidth } from '../../diagram/scene';
import { paragraphsOf, type SourceLine } from '../imported';

export interface TextSentence {
  readonly line: number;
  readonly text: string;
  readonly startsParagraph: boolean;
}

/** A line at least this wide that stops in mid-sentence has been wrapped. */
const WRAPPED_WIDTH = 50;
const FINISHED = /[.!?…:;。다요까죠음함]["'”’)\]」』]*$/;
const BOUNDARY = /[.!?…。]+["'”’)\]」』]*\s+|[“‘([「『]|[”’)\]」』]|"/g;
const ABBREVIATION = /(?:^|[\s(.])(?:\p{Lu}|\d{1,2}|TP|Tp|TS|ThS|GS|PGS|BS|KS|Mr|Mrs|Ms|Dr|St|No|vs|v\.v)\.$/u;
/** A quotation that such a word follows is part of a longer sentence. */
const GOES_ON = /^(?:\p{Ll}|[,;]|(?:이?라(?:고|며|는|면서)|고|며|하고|하며|하는|하면서)\s)/u;
/** An opening mark that is not closed within this many characters is a slip. */
const LONGEST_QUOTATION = 300;

export function* sentencesOfText(source: string): Generator<TextSentence> {
  for (const paragraph of paragraphsOf(source)) {
    let startsParagraph = true;
    for (const { number, text } of unwrapped(paragraph)) {
      for (const sentence of split(text)) {
        yield { line: number, text: sentence, startsParagraph };
        startsParagraph = false;
      }
    }
  }
}

function unwrapped(lines: readonly SourceLine[]): SourceLine[] {
  const joined: { number: number; text: string }[] = [];
  let previous = '';
  for (const { number, text: raw } of lines) {
    const text = raw.replace(/[\s\x1c-\x1f\x85]+/g, ' ').trim();
    const isWrapped =
      previous !== '' &&
      !FINISHED.test(previous.slice(-8)) &&
      (/^\p{Ll}/u.test(text) || cellWidth(previous.slice(0, 200)) >= WRAPPED_WIDTH);
    if (isWrapped) joined[joined.length - 1].text += ` ${text}`;
    else if (text !== '') joined.push({ number, text });
    previous = text;
  }
  return joined;
}

function* split(text: string): Generator<string> {
  let [start, quotedUntil] = [0, 0];
  for (const { 0: mark, index } of text.matchAll(BOUNDARY)) {
    const end = index + mark.length;
    if (mark.length === 1) {
      const closer = '”’)]」』"'.charAt('“‘([「『"'.indexOf(mark));
      const length =
        closer !== '' && index >= quotedUntil ? text.slice(end, end + LONGEST_QUOTATION).indexOf(closer) : -1;
      if (length >= 0) quotedUntil = end + length + 1;
      continue;
    }
    const isDate = /\d\.$/.test(text.slice(index - 1, index + 1)) && /\d/.test(text[end]);
    const isAbbreviation =
      mark.startsWith('. ') &&
      ABBREVIATION.test(text.slice(Math.max(start, index - 6), index + 1)) &&
      !(/\d/.test(text[index - 1]) && index - start > 2);
    if (end < quotedUntil || isDate || isAbbreviation || GOES_ON.test(text.slice(end, end + 8))) continue;
    yield text.slice(start, end).trim();
    start = end;
  }
  if (start < text.length) yield text.slice(start);
}
