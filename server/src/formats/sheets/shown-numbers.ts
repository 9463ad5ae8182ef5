/** A workbook stores `50%` as the number 0.5 and a format. This gives the text that the sheet shows. */
import { format, isDateFormat } from 'numfmt';
import type { Cell } from './sheet';

/** The formats that a workbook names by number alone. Those for dates differ by country, so they are all read alike. */
const BUILT_IN: Partial<Record<number, string>> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  41: '#,##0',
  43: '#,##0.00',
  48: '##0.0E+0',
};
const DATE = 'yyyy-mm-dd';
const TIME = 'h:mm:ss';
/** Excel keeps this many digits, and puts zeros in place of any more. */
const DIGITS = 15;
const DAYS_FROM_1900_TO_1904 = 1462;

export function builtInFormat(id: number): string | undefined {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return TIME;
  return (id >= 14 && id <= 36) || (id >= 50 && id <= 58) ? DATE : BUILT_IN[id];
}

/** `pattern` is undefined for a cell without a format. */
export function shownNumber(stored: string, pattern: string | undefined, countsFrom1904: boolean): Cell {
  const isPlain = pattern === undefined || /^(General|@)$/i.test(pattern);
  if (isPlain && /^\d{1,15}$/.test(stored)) return stored;
  const value = Number(Number(stored).toPrecision(DIGITS));
  const shownAs = (code: string, number = value): string =>
    format(code, number, { throws: false, invalid: String(value), nbsp: false }).trim();
  if (!isPlain && isDateFormat(pattern))
    return {
      kind: 'date',
      shown: value < 1 ? shownAs(TIME) : shownAs(DATE, value + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0)),
    };
  const shown = isPlain ? String(value) : shownAs(pattern);
  const isWhole = Math.abs(value) < 10 ** DIGITS && !/\de[+-]\d/i.test(shown);
  return isWhole ? shown : { kind: 'number', shown };
}
