/** A version of a file, cut into what the merge pairs up. */
import { BYTE_ORDER_MARK, isBlank, splitBlocks } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { sentenceId } from '../conllu/metadata';
import { readSentence } from '../conllu/sentence';
import { exceededLimit } from '../conllu/limits';

export interface StoredSentence {
  /** Its lines, without the last one's line end. */
  readonly body: string;
  /** The line ends and blank lines up to the next sentence. */
  readonly tail: string;
  readonly id: string | undefined;
  readonly letters: string;
}

export interface StoredFile {
  /** A byte order mark, and blank lines before the first sentence. */
  readonly start: string;
  readonly sentences: readonly StoredSentence[];
}

/** What stays the same however a text is cut into words. */
export function lettersOf(text: string): string {
  return text.replace(/\s/g, '').normalize();
}

export function readStored(text: string, layout: Layout): StoredFile {
  let start = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const sentences: StoredSentence[] = [];
  for (const block of splitBlocks(text.slice(start.length))) {
    const sentence = exceededLimit(block) ? undefined : readSentence(block.text, layout);
    const lastLine = sentence?.lines.findLast((line) => !isBlank(line.text));
    const previous = sentences.at(-1);
    if (!isBlank(block.text)) {
      const end = lastLine ? lastLine.offset + lastLine.text.length : block.text.trimEnd().length;
      const body = block.text.slice(0, end);
      const letters = lettersOf(sentence?.words.map(({ form }) => form).join('') || body);
      sentences.push({ body, tail: block.text.slice(end), id: sentence && sentenceId(sentence), letters });
    } else if (previous) sentences[sentences.length - 1] = { ...previous, tail: previous.tail + block.text };
    else start += block.text;
  }
  return { start, sentences };
}
