/** A spreadsheet with a heading row and one word a row. */
import { t } from '@vscode/l10n';
import type { Format } from '../format';
import { separatorOf } from '../sheets/headings';
import { type Sheet, sheetOf } from '../sheets/sheet';
import { languageOfCells, readWordRows } from '../sheets/word-rows';

export const sheet: Format = {
  name: 'sheet',
  title: () => t('Spreadsheet with one word a row (CSV, TSV or .xlsx)'),
  notes: 'See [Spreadsheets](spreadsheets.md).',
  triedOn: 'model-made samples',
  recognises: ({ text }) => separatorOf(text) !== undefined,
  languageOf: ({ text }) => languageOfCells(text),
  read: (source) => readWordRows([sheetIn(source)]),
};

export function sheetIn(text: string): Sheet {
  return sheetOf(text, separatorOf(text) ?? '\t');
}
