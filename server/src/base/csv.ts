/** Tables for a spreadsheet. */
import Papa from 'papaparse';

export interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** Spreadsheets take a cell that starts so for a formula. A negative number is no such danger. */
const FORMULA = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/;

export function asCsv({ header, rows }: Table): string {
  return `${Papa.unparse([header, ...rows], { newline: '\n', escapeFormulae: FORMULA })}\n`;
}
