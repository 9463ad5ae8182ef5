/** What people would lose if a file were replaced. */
import type { FileSystem } from '../host/host';
import { itemsOf } from '../conllu/attributes';
import { nameOfComment } from '../conllu/comments';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { decode, detectEncoding } from '../conllu/encoding';
import { readSentence, type Sentence } from '../conllu/sentence';
import { readBytes } from '../io/files';

const ANNOTATION = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel'] as const;
const FROM_THE_TEXT = /^(sent_id|text|new(doc|par)( id)?|global\..*)$/;

/** The sentences that have words. Empty if the file is no treebank. */
export function sentencesAt(fs: FileSystem, path: string): Sentence[] {
  const bytes = readBytes(fs, path);
  const detection = detectEncoding(bytes);
  // Rows can be told even in a file whose encoding is damaged.
  const text = decode(bytes, detection.kind === 'known' ? detection.encoding : 'utf8');
  const layout = readLayout(text);
  return splitBlocks(text)
    .map((block) => readSentence(block.text, layout))
    .filter(({ words }) => words.some(({ damaged }) => !damaged));
}

/** Whether it has any annotation, a gloss or a translation. */
export function isAnnotated({ words, comments }: Sentence): boolean {
  const rows = words.filter(({ damaged }) => !damaged);
  return (
    rows.some(
      (row) =>
        ANNOTATION.some((column) => row[column] !== '_') || itemsOf(row.misc).some((item) => !item.startsWith('Space')),
    ) || comments.some((comment) => !FROM_THE_TEXT.test(nameOfComment(comment)))
  );
}
