/** Opens a workbook, which has either one word or one text a row. */
import type { Archive } from '../containers/archive';
import type { Source, SourceChoices } from '../format';
import { Sample } from '../sample';
import { sheet } from '../sources/sheet';
import { table } from '../sources/table';
import { isRecord } from './exported';
import { headingIn } from './headings';
import { readWorkbook } from './read-workbook';
import { textOfRows } from './sheet';
import { hasTexts, textRowsContent } from './text-rows';
import { languageOfCells, readWordRows } from './word-rows';

const ROWS_OF_SAMPLE = 2000;

export async function workbookSource(archive: Archive, choices: SourceChoices): Promise<Source> {
  const { sheets: all, notices } = await readWorkbook(archive);
  const own = all.filter((each) => !isRecord(each));
  const sheets = own.length > 1 ? own : own.map((each) => ({ ...each, name: '' }));
  const isOfTexts =
    choices.from === undefined ? !sheets.some(headingIn) && sheets.some(hasTexts) : choices.from === table.name;
  if (isOfTexts) return { ...textRowsContent(sheets, choices, notices), format: table };
  const sample = new Sample(sheets.map(({ rows }) => textOfRows(rows.slice(0, ROWS_OF_SAMPLE))).join('\n'));
  return {
    format: sheet,
    sample,
    language: languageOfCells(sample.text),
    lineCount: Math.max(1, ...sheets.map(({ rows }) => rows[rows.length - 1].number)),
    table: { sheets, record: all.find(isRecord), notices },
    wholeText: () => sheets.map(({ rows }) => textOfRows(rows)).join('\n'),
    *read() {
      yield* notices;
      yield* readWordRows(sheets);
    },
  };
}
