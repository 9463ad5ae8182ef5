/** Tells the cells that a spreadsheet has turned into something else. */
import { t } from '@vscode/l10n';
import { clip } from '../../rules/words';
import type { Cell, ChangedCell } from './sheet';

const ERROR = /^(#(NAME\?|VALUE!|REF!|DIV\/0!|N\/A|NUM!|NULL!|ERROR!)|Err:\d{3})$/;
const EXPONENT = /^\d([.,]\d+)?E\+\d\d$/;
/** The range 1-2 as Excel shows it in English, Korean and Vietnamese, and as the number behind that. */
const SHOWN_DATE = /^\d+(월|[-/.]\d+[-/.]\d|\/\d)|^\d+[- ]\p{L}|^\p{L}+\d*[- ]\d|^0\d-\d|^[34]\d{4}$/u;

/** What has happened to the cell, if anything. In a workbook a text is known to be one, and elsewhere its look has to tell. */
export function damageTo(cell: Cell, column: string, isInWorkbook: boolean): string | undefined {
  const kind = typeof cell === 'object' ? cell.kind : kindOfText(cell, column, isInWorkbook);
  if (kind === undefined) return undefined;
  const shown = clip(typeof cell === 'object' ? cell.shown : cell);
  if (kind === 'date') return t('it has become the date {0}', shown);
  if (kind === 'truth') return t('it has become the truth value {0}', shown);
  return kind === 'error'
    ? t('it has become a formula, whose result is {0}', shown)
    : t('it has become the number {0}', shown);
}

function kindOfText(text: string, column: string, isInWorkbook: boolean): ChangedCell['kind'] | undefined {
  if (!isInWorkbook && ERROR.test(text)) return 'error';
  if (!isInWorkbook && EXPONENT.test(text)) return 'number';
  if (column !== 'ID') return undefined;
  if (SHOWN_DATE.test(text)) return 'date';
  return /^\d+,\d+$/.test(text) ? 'number' : undefined;
}
