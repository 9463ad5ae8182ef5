/** From running text to sentences of words. */
import { languageOfWords } from '../../languages/detect';
import { supportFor } from '../../languages/table';
import type { ReadingOptions } from '../format';
import { type Imported, wordOf } from '../imported';
import type { Sample } from '../sample';
import { withSpaces } from '../../languages/vietnamese/source-tags';
import { cutterFor, withUnderscores } from './segmented-text';
import { sentencesOfText } from './sentences';
import { sentencesIn, type Splitter } from './splitter';
import type { SchemeName } from '../../ud/schemes';
import { unitsOf } from '../../languages/units';

export function languageOfText(sample: Sample): string | undefined {
  return languageOfWords(sample.all(/(\S+)/g));
}

/** Cuts text as the language's models and the project's finished sentences do. */
export interface TextCutter {
  readonly sentencesOf: (text: string) => string[];
  readonly wordsOf: (sentence: string) => string[];
  readonly scheme: SchemeName | undefined;
}

/** `ownWords` is for a text that shows where its words end. */
export function textCutter(options: ReadingOptions, ownWords?: TextCutter['wordsOf']): TextCutter {
  const { language, words: cut } = options;
  const support = supportFor(language);
  const own = options.projectWordsFor?.(language);
  const atSpaces = cut === 'spaces' || (!ownWords && cut === undefined && own?.cutsAtSpaces === true);
  const segmenter = support && !ownWords && !atSpaces ? options.segmenterFor(language) : undefined;
  let splitter: Splitter | undefined;
  return {
    sentencesOf: (text) => {
      splitter ??= support && options.splitterFor(language);
      return sentencesIn(text, splitter);
    },
    wordsOf: (text) => {
      if (atSpaces) return text.split(' ');
      if (ownWords) return ownWords(text);
      const usual = segmenter?.words(text) ?? unitsOf(text, support?.segmentation.units).map((unit) => unit.text);
      return own?.recut(text, usual) ?? usual;
    },
    scheme: options.scheme ?? own?.scheme,
  };
}

export function* readText(
  source: string,
  options: ReadingOptions,
  { linesAreSentences = false, isSegmented = false },
): Generator<Imported> {
  const body = isSegmented ? withUnderscores(source) : source;
  const { sentencesOf, wordsOf, scheme } = textCutter(options, isSegmented ? cutterFor(body) : undefined);
  for (const { line, text, startsParagraph } of sentencesOfText(body, linesAreSentences ? undefined : sentencesOf)) {
    yield {
      line,
      text: isSegmented ? text.replace(/\S+/g, withSpaces) : text,
      words: wordsOf(text).map((form) => wordOf(isSegmented ? withSpaces(form) : form)),
      comments: startsParagraph ? ['# newpar'] : [],
      scheme,
    };
  }
}
