/** What people would lose if a file were replaced. */
import { host } from '#host';
import { orElse } from '../base/attempt';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { readSentence } from '../conllu/sentence';
import { openInput, readBytes, textOf } from '../io/files';

const ANNOTATION = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel'] as const;

/** The text of each sentence that has any annotation. Empty if there is no file, or if it is no treebank. */
export function annotatedSentencesAt(path: string): string[] {
  // A pipe has no size, and reading it would wait for ever.
  if (!host.files.exists(path) || host.files.stat(path).size === 0) return [];
  // Rows can be told even in a file whose encoding is damaged.
  const text = orElse(() => textOf(openInput(path)), undefined) ?? readBytes(path).toString('latin1');
  const layout = readLayout(text);
  const isAnnotated = (block: string): boolean =>
    readSentence(block, layout).words.some((row) => !row.damaged && ANNOTATION.some((column) => row[column] !== '_'));
  return splitBlocks(text)
    .map((block) => block.text)
    .filter(isAnnotated);
}
