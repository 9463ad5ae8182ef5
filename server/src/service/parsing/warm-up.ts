/** Code that has hardly run is several times slower, so a parser's thread warms up before it is asked anything. */
import { splitBlocks } from '../../conllu/blocks';
import { applyEdits, type Edit, setCell } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { canParse } from '../../parser/suggestions/constrained-decoder';
import type { OpenFile } from '../document/open-file';

const WORDS = 2500;
/** A question waits for one sentence at most. */
const LONGEST = 45;
const LONGEST_MISTAGGED = 15;
const MOST_SENTENCES = 120;
const TREE = ['head', 'deprel'] as const;
const TREE_AND_TAGS = [...TREE, 'lemma', 'upos', 'xpos'] as const;

/** The file's first sentences without their trees, over and over. Of every three, one has wrong tags and one has none. */
export function* warmUpSentences({ sample, document }: OpenFile): Generator<string> {
  const sentences = splitBlocks(sample)
    .map(({ text }) => readSentence(text, document.layout))
    .filter((sentence) => canParse(sentence) && sentence.words.length <= LONGEST);
  let words = 0;
  for (let count = 0; sentences.length > 0 && words < WORDS && count < MOST_SENTENCES; count++) {
    const sentence = sentences[count % sentences.length];
    const columns = count % 3 === 2 ? TREE_AND_TAGS : TREE;
    words += sentence.words.length;
    const emptying = sentence.words.flatMap((row) => columns.flatMap((column) => setCell(row, column, '_')));
    yield applyEdits(sentence.text, [...emptying, ...(count % 3 === 1 ? mistagging(sentence) : [])]);
  }
}

/** Words tagged as punctuation make the likeliest tree invalid, so the slow search for a valid one runs too. */
function mistagging({ words }: Sentence): Edit[] {
  if (words.length > LONGEST_MISTAGGED) return [];
  return words.slice(-3, -1).flatMap((row) => setCell(row, 'upos', 'PUNCT'));
}
