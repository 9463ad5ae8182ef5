/** A version of a file, cut into what the merge pairs up. */
import { lettersOf, type SentenceSummary, summaryOf } from '../alignment/summary';
import { BYTE_ORDER_MARK, isBlank, splitBlocks } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { exceededLimit } from '../conllu/limits';

/** Its body lacks the last line's line end. */
export interface StoredSentence extends SentenceSummary {
  /** The line ends and blank lines up to the next sentence. */
  readonly tail: string;
}

export interface StoredFile {
  /** A byte order mark, and blank lines before the first sentence. */
  readonly start: string;
  readonly sentences: readonly StoredSentence[];
}

export function readStored(text: string, layout: Layout): StoredFile {
  let start = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const sentences: StoredSentence[] = [];
  for (const block of splitBlocks(text.slice(start.length))) {
    const previous = sentences.at(-1);
    if (!isBlank(block.text)) {
      const summary = exceededLimit(block) ? undefined : summaryOf(block.text, layout);
      const end = endOfLastLine(block.text);
      const body = block.text.slice(0, end);
      sentences.push({
        body,
        tail: block.text.slice(end),
        id: summary?.id,
        letters: summary?.letters || lettersOf(body),
      });
    } else if (previous) sentences[sentences.length - 1] = { ...previous, tail: previous.tail + block.text };
    else start += block.text;
  }
  return { start, sentences };
}

/** Where the last line that is not blank ends, with the spaces at its end. */
function endOfLastLine(text: string): number {
  let end = text.length;
  while (isBlank(text[end - 1])) end--;
  while (end < text.length && text[end] !== '\n' && text[end] !== '\r') end++;
  return end;
}
