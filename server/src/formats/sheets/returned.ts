/** What a sheet that comes back says about the treebank that it was made from. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { type Layout, readLayout } from '../../conllu/columns';
import type { Source } from '../format';
import type { Failure } from '../imported';
import { nameInRecord, rowsOfTreebank, textInRecord } from './exported';
import { headingIn } from './headings';
import { type Sheet, sheetWith } from './sheet';
import { columnsOf, readWordRows } from './word-rows';

export interface ReturnedSheet {
  /** The name of the file that was exported, and the sentences as they went out. Only Headway's own workbooks know them. */
  readonly origin: { readonly name: string; readonly text: string } | undefined;
  /** The sentences as the sheet has them now. */
  readonly text: string;
  readonly layout: Layout;
  /** The sentences and sheets that could not be read. */
  readonly failures: readonly Failure[];
}

export function returnedSheet(source: Source): ReturnedSheet {
  const { sheets, record } = source.table ?? {};
  if (!sheets) throw new InputError(t('Only a spreadsheet with one word a row can be merged into a treebank.'));
  const origin = record && { name: nameInRecord(record), text: asReadBack(textInRecord(record), sheets) };
  const { text, failures } = sentencesIn(sheets);
  return { origin, text, layout: readLayout(text), failures };
}

function sentencesIn(sheets: readonly Sheet[]): { text: string; failures: Failure[] } {
  const texts: string[] = [];
  const failures: Failure[] = [];
  for (const item of readWordRows(sheets)) {
    if (item === 'markup') continue;
    if ('sentence' in item) texts.push(item.sentence.text);
    else if ('cause' in item) failures.push(item);
    else if ('notice' in item) failures.push({ line: item.line, cause: item.notice });
  }
  return { text: texts.join(''), failures };
}

/** The exported text takes the same way as the sheet has. So neither a deleted column nor a tidied cell counts as an edit. */
function asReadBack(exported: string, sheets: readonly Sheet[]): string {
  const present = sheets.flatMap((sheet) => {
    const heading = headingIn(sheet);
    return heading ? columnsOf(sheet, heading) : [];
  });
  const [names, ...rows] = rowsOfTreebank(exported);
  const kept = rows.map((cells) =>
    cells.length > 1 ? cells.map((cell, i) => (i === 0 || present.includes(names[i]) ? cell : '_')) : cells,
  );
  return sentencesIn([sheetWith([names, ...kept])]).text;
}
