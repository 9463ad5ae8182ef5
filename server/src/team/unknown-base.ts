/** A batch of format 2 has no record of what was handed out. This stands in for it, so that neither side loses a value. */
import { lettersOfSentence } from '../alignment/summary';
import { itemsOf, joinItems } from '../conllu/attributes';
import { commentValue, nameOfComment, setComment } from '../conllu/comments';
import { disputedIn } from '../conllu/disputed';
import { applyEdits, deleteLine, setCell } from '../conllu/edits';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import { alignWords, ANNOTATED_COLUMNS, type AnnotatedColumn, wordsOf } from './aligned-words';
import { differencesFrom, type Disputes } from './disputes';
import { withoutMarks } from './marks';

const lettersIn = (sentences: readonly Sentence[]): string => sentences.map(lettersOfSentence).join('');

/**
 * A column that the source has on every word is taken to have been handed out, so the annotators' values replace it, unless a record was lost. Any other
 * value that the sides have written differently is disputed. Another cut of the same letters is taken for the annotators'
 * work, and another spelling or id for the lead's.
 */
export function presumedBase(
  source: readonly Sentence[],
  consensus: readonly Sentence[],
  isRecordLost: boolean,
): Sentence[] {
  const frame = lettersIn(source) === lettersIn(consensus) ? source : consensus;
  const isFull = (column: AnnotatedColumn): boolean =>
    source.every(({ words }) => words.every((row) => row[column === 'feats' ? 'upos' : column] !== '_'));
  const isGiven = (column: AnnotatedColumn): boolean =>
    consensus.some(({ words }) => words.some((row) => row[column] !== '_' || disputedIn(row.misc).includes(column)));
  const handedOut = ANNOTATED_COLUMNS.filter((column) => !isRecordLost && isFull(column) && isGiven(column));
  const words = wordsOf(frame);
  const { matches } = alignWords(words, wordsOf(source.map(withoutMarks)));
  const valueOf = (row: Row, column: AnnotatedColumn): string =>
    (handedOut.includes(column) && matches[words.findIndex((word) => word.row === row)]?.values[column]) || '_';
  return frame.map((sentence, i) => {
    const others = sentence.comments.filter((comment) => !['sent_id', 'text'].includes(nameOfComment(comment)));
    const id = frame.length === consensus.length ? commentValue(consensus[i], 'sent_id') : undefined;
    const edits = [
      ...others.flatMap((comment) => deleteLine(sentence, comment)),
      ...(id !== undefined && commentValue(sentence, 'sent_id') !== undefined
        ? setComment(sentence, 'sent_id', id)
        : []),
      ...sentence.rows.flatMap((row) => [
        ...ANNOTATED_COLUMNS.flatMap((column) => setCell(row, column, valueOf(row, column))),
        ...setCell(row, 'misc', joinItems(itemsOf(row.misc).filter((item) => item.startsWith('SpaceAfter=')))),
      ]),
    ];
    return readSentence(applyEdits(sentence.text, edits), sentence.layout);
  });
}

/** The other spelling may as well be an annotator's correction, so the lead has to see it. */
export function otherSpellings(result: readonly Sentence[], consensus: readonly Sentence[]): Disputes {
  const isRespelled = lettersIn(result) !== lettersIn(consensus);
  return differencesFrom(result, consensus).map((names) => names.filter((name) => isRespelled && name === 'form'));
}
