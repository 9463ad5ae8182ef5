/** Emptying a LEMMA, XPOS or FEATS on purpose, which says that it should stay empty. */
import { applyEdits, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import { cursorAt } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import type { Action } from '../../protocol/actions';

export interface Emptying {
  readonly sentence: Sentence;
  readonly row: Row;
  readonly column: 'lemma' | 'xpos' | 'feats';
  /** Set where an earlier one is undone or redone. */
  readonly stands?: boolean;
}

export function emptyingBy(file: OpenFile, line: number, action: Action): Emptying | undefined {
  const empties = action.type === 'decline' || (action.type === 'set' && ['', '_'].includes(action.value.trim()));
  const cursor = empties ? cursorAt(file, { line, character: 0 }) : undefined;
  if (!empties || !cursor) return undefined;
  const { column } = action;
  if (column !== 'lemma' && column !== 'xpos' && column !== 'feats') return undefined;
  return { ...cursor, column, stands: action.type === 'decline' ? action.stands : undefined };
}

/** The sentence with some value in the cell, and with none. */
export function textsOf({ sentence, row, column }: Emptying): Record<'filled' | 'emptied', string> {
  const holding = (value: string): string => applyEdits(sentence.text, setCell(row, column, value));
  return { filled: holding('?'), emptied: holding('_') };
}
