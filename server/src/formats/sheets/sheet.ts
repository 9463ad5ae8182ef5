/** A spreadsheet's cells, from CSV, TSV or a workbook. */
import Papa from 'papaparse';
import { unquote } from '../../conllu/recovery';
import { headingIn } from './headings';

/** Only a workbook knows that a cell is a date or a truth value. */
export type Cell = string | Date | boolean;

export interface Sheet {
  /** Empty unless the workbook has several. */
  readonly name: string;
  readonly rows: readonly (readonly Cell[])[];
  /** What a comment has lost where it was cut into cells. */
  readonly separator: string;
}

/** Excel writes semicolons where the comma is the decimal sign, as in Vietnam. */
const SEPARATORS = ['\t', ',', ';'];
const HEADING_LENGTH = 5000;

function rowsOf(text: string, separator: string): string[][] {
  // A quotation mark that is a word stands bare in a table that was never in a spreadsheet.
  if (separator === '\t') return text.split(/\r\n?|\n/).map((line) => line.split('\t').map(unquote));
  return Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter: separator, newline: '\n' }).data;
}

/** Undefined unless a heading row is near the top. */
export function separatorOf(text: string): string | undefined {
  return SEPARATORS.find((separator) => headingIn(rowsOf(text.slice(0, HEADING_LENGTH), separator)));
}

export function sheetOf(source: string): Sheet | undefined {
  const separator = separatorOf(source);
  // A spreadsheet does not show this line, so it has no row number.
  const text = source.replace(/^"?sep=.+\r?\n/, '');
  return separator === undefined ? undefined : { name: '', rows: rowsOf(text, separator), separator };
}

/** Such as `B12`. Both count from 0. */
export function cellName({ name }: Sheet, row: number, column: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${name && `${name}!`}${letters}${row + 1}`;
}
