/** From running text to sentences of words. */
import { languageOfWords } from '../../languages/detect';
import { supportFor } from '../../languages/table';
import type { ReadingOptions } from '../format';
import { type Imported, wordOf } from '../imported';
import type { Sample } from '../sample';
import { withSpaces } from '../../languages/vietnamese/source-tags';
import { cutterFor, withUnderscores } from './segmented-text';
import { sentencesOfText } from './sentences';
import { sentencesIn } from './splitter';
import { unitsOf } from '../../languages/units';

export function languageOfText(sample: Sample): string | undefined {
  return languageOfWords(sample.all(/(\S+)/g));
}

export function* readText(
  source: string,
  { language, segmenterFor, splitterFor, projectWordsFor, words: cut, scheme: chosenScheme }: ReadingOptions,
  { linesAreSentences = false, isSegmented = false },
): Generator<Imported> {
  const support = supportFor(language);
  const splitter = support && !linesAreSentences ? splitterFor(language) : undefined;
  const own = projectWordsFor?.(language);
  const body = isSegmented ? withUnderscores(source) : source;
  const cutSegmented = isSegmented ? cutterFor(body) : undefined;
  const atSpaces = cut === 'spaces' || (!isSegmented && cut === undefined && own?.cutsAtSpaces === true);
  const segmenter = support && !isSegmented && !atSpaces ? segmenterFor(language) : undefined;
  const wordsOf = (text: string): string[] => {
    if (atSpaces) return text.split(' ');
    if (cutSegmented) return cutSegmented(text);
    const usual = segmenter?.words(text) ?? unitsOf(text, support?.segmentation.units).map((unit) => unit.text);
    return own?.recut(text, usual) ?? usual;
  };
  const split = linesAreSentences ? undefined : (text: string): string[] => sentencesIn(text, splitter);
  for (const { line, text, startsParagraph } of sentencesOfText(body, split)) {
    yield {
      line,
      text: isSegmented ? text.replace(/\S+/g, withSpaces) : text,
      words: wordsOf(text).map((form) => wordOf(isSegmented ? withSpaces(form) : form)),
      comments: startsParagraph ? ['# newpar'] : [],
      scheme: chosenScheme ?? own?.scheme,
    };
  }
}
