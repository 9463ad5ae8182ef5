/** Vietnamese text that a tool has cut into words already: `Học_sinh viết`, `[Học sinh] [viết]` or `Học sinh | viết`. */
import { languageOfWords } from '../../languages/detect';
import { VIETNAMESE } from '../../languages/vietnamese/support';
import { most, type Sample } from '../sample';

/** A quarter of Vietnamese words have several syllables. Punctuation that stands apart is a sign too. */
const LEAST_SHARE_JOINED = { plain: 0.06, tokenised: 0.02 };
const MOST_SYLLABLES = 5;
const JOINED = /^\p{P}*\p{L}+(_\p{L}+)+\p{P}*$/u;
/** A word in brackets, or marks outside any. */
const BRACKETED = /\[([^[\]]+)\]|([^\s\p{L}[\]]+)/gu;

export function isSegmented(sample: Sample): boolean {
  const words = sample.all(/(\S+)/g);
  if (languageOfWords(words) !== VIETNAMESE.code) return false;
  if (most(sample.lines, (line) => markedWordsIn(line) !== undefined)) return true;
  const joined = words.filter((word) => JOINED.test(word));
  const least = LEAST_SHARE_JOINED[isTokenised(sample.text) ? 'tokenised' : 'plain'];
  return joined.length >= least * words.length && joined.some((word) => /[^ -~]/.test(word));
}

/** The same lines, with spaces between the words and underscores within them. */
export function withUnderscores(source: string): string {
  const joined = (word: string): string => word.trim().replace(/ +/g, '_');
  return source.replace(/.+/g, (line) => markedWordsIn(line)?.map(joined).join(' ') ?? line);
}

/** How to cut a sentence of this text, once it has underscores. */
export function cutterFor(source: string): (sentence: string) => string[] {
  // No word ends in a comma.
  if (isTokenised(source)) return (sentence) => sentence.split(/ |(?<=\p{L})(?=, )/u);
  return (sentence) => sentence.split(' ').flatMap(withoutOuterMarks);
}

/** Undefined unless brackets or bars mark every word of the line. */
function markedWordsIn(line: string): string[] | undefined {
  const isBracketed = line.includes('] [') && line.replace(BRACKETED, '').trim() === '';
  const words = isBracketed
    ? Array.from(line.matchAll(BRACKETED), ([whole, inside]) => inside ?? whole)
    : line.split(' | ');
  const isWord = (word: string): boolean => word.trim().split(' ').length <= MOST_SYLLABLES;
  return words.length >= (isBracketed ? 2 : 3) && words.every(isWord) ? words : undefined;
}

/** Whether a tool has set the punctuation apart already. A mark that is still on a word then belongs to it. */
function isTokenised(source: string): boolean {
  const count = (pattern: RegExp): number => source.match(pattern)?.length ?? 0;
  return count(/\s[.,!?;:](?!\S)/g) >= Math.max(1, count(/[\p{L}\p{N}][.,!?;:](?!\S)/gu));
}

/** An initial keeps its stop. */
function withoutOuterMarks(stretch: string): string[] {
  const match = /^(\p{P}*?)([\p{L}\p{N}](?:.*[\p{L}\p{N}\p{M}%])?(?:(?<=(?<!\p{L})\p{Lu})\.)?)(\p{P}*)$/u.exec(stretch);
  const marksIn = (marks: string): string[] => marks.match(/\.{2,}|./gu) ?? [];
  return match ? [...marksIn(match[1]), match[2], ...marksIn(match[3])] : [stretch];
}
