import type { Position } from 'vscode-languageserver';
import { type Column, COLUMNS } from '../../conllu/columns';
import type { Row } from '../../conllu/row';
import { rowAtLine } from '../../conllu/sentence';
import type { LocatedSentence, OpenFile } from './open-file';

export interface Cursor extends LocatedSentence {
  readonly row: Row;
  /** Undefined in an extra column. */
  readonly column: Column | undefined;
}

/** Undefined when the position is not in a row. */
export function cursorAt(file: OpenFile, { line, character }: Position): Cursor | undefined {
  const located = file.sentenceAt(line);
  const row = located && rowAtLine(located.sentence, line - located.firstLine);
  if (!row) return undefined;
  const cell = row.cellAt(character);
  return { ...located, row, column: COLUMNS.find((column) => row.layout.positions[column] === cell) };
}
