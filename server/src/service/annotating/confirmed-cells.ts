/**
 * The cells of a sentence that the annotator has typed or accepted in the diagram. The file cannot say that: a cell that
 * was emptied on purpose looks open, and a value that was read in a draft looks unread.
 */
import type { Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import type { Suggestions } from '../../parser/suggestions/suggestions';

const REQUIRED_CELLS = ['upos', 'head', 'deprel'] as const;
export const ANNOTATED_CELLS = [...REQUIRED_CELLS, 'lemma', 'xpos', 'feats'] as const;
export type AnnotatedCell = (typeof ANNOTATED_CELLS)[number];

export class ConfirmedCells {
  /** An entry counts only while its cell has that value, so an undo or an edit of the text needs no notice. */
  private readonly cells = new Map<string, { readonly value: string; readonly isTyped: boolean }>();

  confirm(row: Row, columns: readonly AnnotatedCell[] = ANNOTATED_CELLS): void {
    for (const column of columns.filter((each) => !this.has(row, each)))
      this.cells.set(keyOf(row, column), { value: row[column], isTyped: false });
  }

  noteTyped(row: Row, column: AnnotatedCell): void {
    this.cells.set(keyOf(row, column), { value: row[column], isTyped: true });
  }

  forget(row: Row, column: AnnotatedCell): void {
    this.cells.delete(keyOf(row, column));
  }

  isTyped(row: Row, column: AnnotatedCell): boolean {
    return this.has(row, column) && this.cells.get(keyOf(row, column))?.isTyped === true;
  }

  /** The suggestions for the other cells. */
  without({ words }: Sentence, { arcs, guesses }: Suggestions): Suggestions {
    return {
      arcs: arcs.filter(({ word }) => !this.has(words[word - 1], 'head') || !this.has(words[word - 1], 'deprel')),
      guesses: guesses.filter(({ word, column }) => !this.has(words[word - 1], column)),
    };
  }

  private has(row: Row, column: AnnotatedCell): boolean {
    const isGap = row[column] === '_' && REQUIRED_CELLS.some((each) => each === column);
    return !isGap && this.cells.get(keyOf(row, column))?.value === row[column];
  }
}

function keyOf({ id }: Row, column: AnnotatedCell): string {
  return `${id} ${column}`;
}
