/** A spreadsheet's cells, from CSV, TSV or a workbook. */
import Papa from 'papaparse';
import { unquote } from '../../conllu/recovery';
import { oneLine } from '../json';

/** A cell that a workbook knows to be no text any more. */
export interface ChangedCell {
  readonly kind: 'date' | 'truth' | 'error' | 'number';
  readonly shown: string;
}

export type Cell = string | ChangedCell;

export interface SheetRow {
  /** As a spreadsheet shows it, from 1. */
  readonly number: number;
  readonly cells: readonly (Cell | undefined)[];
}

/** Cells of one column that are shown as one. Only that of the first row has the value. */
export interface MergedCells {
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

export interface Sheet {
  /** Empty unless the workbook has several. */
  readonly name: string;
  /** Those that are not empty. */
  readonly rows: readonly SheetRow[];
  readonly merged?: readonly MergedCells[];
  /** What divides the cells in the text. A workbook has none. */
  readonly separator?: string;
}

/** Excel writes semicolons where the comma is the decimal sign, as in Vietnam. */
export const SEPARATORS = ['\t', ',', ';'];

export const shownIn = (cell: Cell | undefined): string => (typeof cell === 'object' ? cell.shown : (cell ?? ''));
export const textIn = (cell: Cell | undefined): string => oneLine(shownIn(cell));

/** In a table that was never in a spreadsheet, a quotation mark stands bare, and `hasQuotes` is false. */
export function sheetOf(source: string, separator: string, hasQuotes = separator !== '\t'): Sheet {
  // A spreadsheet does not show the line with `sep`, so it has no row number.
  const text = source.replace(/\r\n?/g, '\n').replace(/^"?sep=.+\n/, '');
  const rows = hasQuotes
    ? Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' }).data
    : text.split('\n').map((line) => line.split(separator).map(unquote));
  return sheetWith(rows, separator);
}

export function sheetWith(rows: readonly (readonly string[])[], separator?: string, firstNumber = 1): Sheet {
  const numbered = rows.map((cells, i) => ({ number: firstNumber + i, cells }));
  return { name: '', rows: numbered.filter(({ cells }) => cells.some((cell) => cell.trim() !== '')), separator };
}

export function textOfRows(rows: readonly SheetRow[]): string {
  return rows.map(({ cells }) => Array.from(cells, shownIn).join('\t')).join('\n');
}

/** `A` for column 0. */
export function columnName(column: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return letters;
}

/** Such as `B12`. */
export function cellName({ name }: Pick<Sheet, 'name'>, rowNumber: number, column: number): string {
  return `${name && `${name}!`}${columnName(column)}${rowNumber}`;
}
