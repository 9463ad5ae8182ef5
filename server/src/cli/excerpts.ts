/** Words in their context, as the command line prints them. */
import { linesOf, type WordsInSentence } from '../operations/search';
import { clip } from '../rules/words';
import { printable } from './terminal';

const WORDS_OF_CONTEXT = 2;
const MOST_WORDS_SHOWN = 14;

export function textAround({ sentence, words }: WordsInSentence, mark = (form: string): string => form): string {
  const shown = words.filter((word) => word > 0);
  const start = shown.length === 0 ? 0 : Math.max(0, Math.min(...shown) - 1 - WORDS_OF_CONTEXT);
  const forms = Array.from({ length: Math.min(MOST_WORDS_SHOWN, sentence.length - start) }, (_, i) => {
    const form = clip(sentence.form(start + i + 1));
    return shown.includes(start + i + 1) ? mark(form) : form;
  });
  return (start > 0 ? '… ' : '') + forms.join(' ');
}

export function placeOf(found: WordsInSentence): { file: string; line: number; sentence: string } {
  return { file: found.file.name, line: linesOf(found)[0], sentence: found.sentence.id ?? '' };
}

/** With the words in brackets. */
export function lineFor(found: WordsInSentence): string {
  const { file, line, sentence } = placeOf(found);
  return printable(`${file}:${line}: ${sentence}: ${textAround(found, (form) => `[${form}]`)}`);
}
