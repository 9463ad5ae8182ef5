/** What people would lose if a file were replaced. */
import type { FileSystem } from '../host/host';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { decode, detectEncoding } from '../conllu/encoding';
import { readSentence } from '../conllu/sentence';
import { readBytes } from '../io/files';

const ANNOTATION = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel'] as const;

/** The text of each sentence that has any annotation. Empty if there is no file, or if it is no treebank. */
export function annotatedSentencesAt(fs: FileSystem, path: string): string[] {
  // A pipe has no size, and reading it would wait for ever.
  if (!fs.exists(path) || fs.stat(path).size === 0) return [];
  const bytes = readBytes(fs, path);
  const detection = detectEncoding(bytes);
  // Rows can be told even in a file whose encoding is damaged.
  const text = decode(bytes, detection.kind === 'known' ? detection.encoding : 'utf8');
  const layout = readLayout(text);
  const isAnnotated = (block: string): boolean =>
    readSentence(block, layout).words.some((row) => !row.damaged && ANNOTATION.some((column) => row[column] !== '_'));
  return splitBlocks(text)
    .map((block) => block.text)
    .filter(isAnnotated);
}
