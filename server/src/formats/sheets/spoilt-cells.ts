/** Tells the cells that a spreadsheet has turned into something else. */
import { t } from '@vscode/l10n';
import { clip } from '../../rules/words';
import type { Cell } from './sheet';

const ERROR = /^(#(NAME\?|VALUE!|REF!|DIV\/0!|N\/A|NUM!|NULL!|ERROR!)|Err:\d{3})$/;
const EXPONENT = /^\d([.,]\d+)?E\+\d\d$/;
/** The range 1-2 as Excel shows it in English, Korean and Vietnamese, and as the number behind that. */
const SHOWN_DATE = /^\d+(월|[-/.]\d+[-/.]\d|\/\d)|^\d+[- ]\p{L}|^\p{L}+\d*[- ]\d|^0\d-\d|^[34]\d{4}$/u;

/** What has happened to the cell, if anything. */
export function damageTo(cell: Cell, column: string): string | undefined {
  if (cell instanceof Date) return t('it has become the date {0}', cell.toJSON().slice(0, 10));
  if (typeof cell === 'boolean') return t('it has become the truth value {0}', String(cell).toUpperCase());
  if (ERROR.test(cell)) return t('it has become a formula, whose result is {0}', cell);
  if (EXPONENT.test(cell)) return t('it has become the number {0}', cell);
  if (column !== 'ID') return undefined;
  if (SHOWN_DATE.test(cell)) return t('it has become the date {0}', clip(cell));
  return /^\d+,\d+$/.test(cell) ? t('it has become the number {0}', cell) : undefined;
}
