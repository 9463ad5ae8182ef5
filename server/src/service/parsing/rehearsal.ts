/** Code that has hardly run is several times slower, so a parser's thread practises before it is asked anything. */
import { splitBlocks } from '../../conllu/blocks';
import { applyEdits, setCell } from '../../conllu/edits';
import { readSentence } from '../../conllu/sentence';
import { canAdvise } from '../../parser/suggestions/advisor';
import type { OpenFile } from '../document/open-file';

const WORDS = 2500;
/** A question waits for one exercise at most. */
const LONGEST = 45;
const MOST_EXERCISES = 120;
const TREE = ['head', 'deprel'] as const;
const TREE_AND_TAGS = [...TREE, 'lemma', 'upos', 'xpos'] as const;

/** The file's first sentences without their trees, over and over. Every third has no tags either. */
export function* exercisesFor({ sample, document }: OpenFile): Generator<string> {
  const sentences = splitBlocks(sample)
    .map(({ text }) => readSentence(text, document.layout))
    .filter((sentence) => canAdvise(sentence) && sentence.words.length <= LONGEST);
  let words = 0;
  for (let count = 0; sentences.length > 0 && words < WORDS && count < MOST_EXERCISES; count++) {
    const sentence = sentences[count % sentences.length];
    const columns = count % 3 === 2 ? TREE_AND_TAGS : TREE;
    words += sentence.words.length;
    yield applyEdits(
      sentence.text,
      sentence.words.flatMap((row) => columns.flatMap((column) => setCell(row, column, '_'))),
    );
  }
}
