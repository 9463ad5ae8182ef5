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

export function* readText(
  source: string,
  { language, segmenterFor, splitterFor, projectWordsFor }: ReadingOptions,
  { linesAreSentences = false, isSegmented = false },
): Generator<Imported> {
  const support = supportFor(language);
  const segmenter = support && !isSegmented ? segmenterFor(language) : undefined;
  const splitter = support && !linesAreSentences ? splitterFor(language) : undefined;
  const own = isSegmented ? undefined : projectWordsFor?.(language);
  const split = linesAreSentences ? undefined : (text: string): string[] => sentencesIn(text, splitter);
  for (const { line, text, startsParagraph } of sentencesOfText(source, split)) {
    const usual = segmenter?.words(text) ?? unitsOf(text, support?.segmentation.units).map((unit) => unit.text);
    const forms = own?.recut(text, usual) ?? usual;
    yield {
      line,
      text: isSegmented ? text.replace(/\S+/g, withSpaces) : text,
      words: forms.map((form) => wordOf(isSegmented ? withSpaces(form) : form)),
      comments: startsParagraph ? ['# newpar'] : [],
    };
  }
}
