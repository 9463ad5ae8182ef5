/** What tells a sentence from the others of its file. */
import type { Layout } from '../conllu/columns';
import { idInComment, sentenceId, tokensOf } from '../conllu/metadata';
import { readSentence, type Sentence } from '../conllu/sentence';

export interface SentenceSummary {
  /** The sentence's lines. */
  readonly body: string;
  readonly id: string | undefined;
  /** Empty for a block without words. */
  readonly letters: string;
}

/** A comment, or a word with ten cells and no quotes from a spreadsheet. The groups are the comment, and the word's form. */
const PLAIN_LINE = /(?:(#[^\t\r\n]*)|[1-9]\d{0,2}\t(?!\s|"[A-Z])([^\0-\x1f\x85]+)(?:\t(?!"[A-Z])[^\t\r\n]+){8})\r?\n/y;

/** What stays the same however a text is cut into words. */
export function lettersOf(text: string): string {
  return text.replace(/\s/g, '').normalize();
}

export function lettersOfSentence(sentence: Sentence): string {
  const forms = tokensOf(sentence).map(({ form }) => form);
  return lettersOf(forms.join(''));
}

/** `body` is a block's text. */
export function summaryOf(body: string, layout: Layout): SentenceSummary {
  const plain = layout.startsStandard ? summaryOfPlain(body) : undefined;
  if (plain) return plain;
  const sentence = readSentence(body, layout);
  return { body, id: sentenceId(sentence), letters: lettersOfSentence(sentence) };
}

/** Nearly all blocks have plain lines only, and skimming those takes a fraction of the time that reading does. */
function summaryOfPlain(body: string): SentenceSummary | undefined {
  let id: string | undefined;
  let forms = '';
  let end = 0;
  PLAIN_LINE.lastIndex = 0;
  for (let line = PLAIN_LINE.exec(body); line; line = PLAIN_LINE.exec(body)) {
    if (line[1]) id ??= idInComment(line[1]);
    else forms += line[2];
    end = PLAIN_LINE.lastIndex;
  }
  return /^\r?\n?$/.test(body.slice(end)) ? { body, id, letters: lettersOf(forms) } : undefined;
}
