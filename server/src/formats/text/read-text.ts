/** From running text to sentences of words. */
import { languageOfWords } from '../../languages/detect';
import { supportFor } from '../../languages/table';
import { VIETNAMESE } from '../../languages/vietnamese/support';
import type { ReadingOptions } from '../format';
import { type Imported, wordOf } from '../imported';
import type { Sample } from '../sample';
import { withSpaces } from '../../languages/vietnamese/source-tags';
import { sentencesOfText } from './sentences';
import { sentencesIn } from './splitter';
import { unitsOf } from './units';

/** A quarter of Vietnamese words have several syllables. */
const LEAST_SHARE_JOINED = 0.06;

export function languageOfText(sample: Sample): string | undefined {
  return languageOfWords(sample.all(/(\S+)/g));
}

export function isSegmented(sample: Sample): boolean {
  const words = sample.all(/(\S+)/g);
  const joined = words.filter((word) => /^\p{P}*\p{L}+(_\p{L}+)+\p{P}*$/u.test(word));
  return (
    joined.length >= LEAST_SHARE_JOINED * words.length &&
    languageOfWords(words) === VIETNAMESE.code &&
    joined.some((word) => /[^ -~]/.test(word))
  );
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

export function* readText(
  source: string,
  { language, segmenterFor, splitterFor, projectWordsFor, words: cut, scheme: chosenScheme }: ReadingOptions,
  { linesAreSentences = false, isSegmented = false },
): Generator<Imported> {
  const support = supportFor(language);
  const splitter = support && !linesAreSentences ? splitterFor(language) : undefined;
  const own = projectWordsFor?.(language);
  const atSpaces =
    cut === 'spaces' || (isSegmented ? isTokenised(source) : cut === undefined && own?.cutsAtSpaces === true);
  const segmenter = support && !isSegmented && !atSpaces ? segmenterFor(language) : undefined;
  const wordsOf = (text: string): string[] => {
    // No word ends in a comma.
    if (atSpaces) return text.split(isSegmented && cut !== 'spaces' ? / |(?<=\p{L})(?=, )/u : ' ');
    if (isSegmented) return text.split(' ').flatMap(withoutOuterMarks);
    const usual = segmenter?.words(text) ?? unitsOf(text, support?.segmentation.units).map((unit) => unit.text);
    return own?.recut(text, usual) ?? usual;
  };
  const split = linesAreSentences ? undefined : (text: string): string[] => sentencesIn(text, splitter);
  for (const { line, text, startsParagraph } of sentencesOfText(source, split)) {
    yield {
      line,
      text: isSegmented ? text.replace(/\S+/g, withSpaces) : text,
      words: wordsOf(text).map((form) => wordOf(isSegmented ? withSpaces(form) : form)),
      comments: startsParagraph ? ['# newpar'] : [],
      scheme: chosenScheme ?? own?.scheme,
    };
  }
}
