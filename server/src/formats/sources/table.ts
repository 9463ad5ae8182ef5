import { t } from '@vscode/l10n';
import type { OpenedFormat } from '../format';
import { SEPARATORS, type Sheet, sheetOf } from '../sheets/sheet';
import { hasTexts, isTableOfTexts, textRowsContent } from '../sheets/text-rows';

export const table: OpenedFormat = {
  name: 'table',
  title: () => t('Table with one text a row (CSV, TSV or .xlsx)'),
  notes: 'See [Tables of texts](importing.md#tables-of-texts).',
  triedOn: 'model-made samples',
  isRawText: true,
  recognises: ({ text }) => SEPARATORS.some((separator) => isTableOfTexts(sheetWithTexts(text, separator))),
  open: (source, choices) => {
    const sheets = SEPARATORS.filter((separator) => source.includes(separator)).map((each) =>
      sheetWithTexts(source, each),
    );
    return textRowsContent([sheets.find(isTableOfTexts) ?? sheets.find(hasTexts) ?? sheetOf(source, '\t')], choices);
  },
};

/** With tabs, quotation marks enclose a cell only in a file from a spreadsheet. There, each such cell also ends with one. */
function sheetWithTexts(text: string, separator: string): Sheet {
  const quoted = /(?<=^|[\t\n])(?:"[^"]*")+(?=[\t\r\n]|$)/g;
  const spansLines =
    separator === '\t' && text.match(quoted)?.some((cell) => cell.includes('\n') && !cell.includes('\t'));
  return sheetOf(text, separator, separator !== '\t' || spansLines);
}
