/** Reads sheets that have one text a row, such as an essay with its writer's level. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { clip } from '../../rules/words';
import type { Content, SourceChoices } from '../format';
import type { Failure, Notice } from '../imported';
import { most } from '../sample';
import { commentOn, contentOf, openingOf, type Passage } from '../text/passages';
import { cellName, columnName, type Sheet, type SheetRow, shownIn, textIn } from './sheet';
import { damageTo } from './spoilt-cells';

const TEXT_HEADING =
  /^(text|essay|sentence|document|content|body|review|원문|본문|문장|작문|내용|텍스트|văn bản|nội dung|câu|bài viết|bài luận)$/i;
const ID_HEADING = /^((\w+[ _-]|doc|text|essay)?id|no\.?|(\S+ ?)?번호|아이디|stt|mã( \S+)*)$/i;
const ROWS_TO_JUDGE = 200;
const MOST_ROWS_ABOVE = 3;
const LONGEST_HEADING = 4;
/** On average, in words. A column of Vietnamese words has about two. */
const SHORTEST_TEXT = 3;

interface TextTable {
  /** Each column's heading, or its letter. */
  readonly names: readonly string[];
  readonly hasHeading: boolean;
  readonly rows: readonly SheetRow[];
  /** The columns that hold running text, the likeliest first. */
  readonly textColumns: readonly number[];
}

const wordsIn = (text: string): number => text.split(' ').filter((word) => /\p{L}/u.test(word)).length;

function isHeading({ cells }: SheetRow): boolean {
  const names = Array.from(cells, shownIn);
  const isName = (name: string): boolean =>
    /^[\p{L}_]/u.test(name) && !/[!?,\t]|.{3}\.$/.test(name) && wordsIn(name) <= LONGEST_HEADING;
  // A program that numbers the rows leaves the first heading empty.
  return names.filter(Boolean).every(isName) && names.slice(1).filter((name) => name === '').length < names.length / 2;
}

function tableIn({ rows: all }: Sheet): TextTable {
  // A title in one cell may stand above the heading row.
  const index = Math.max(
    0,
    all.slice(0, MOST_ROWS_ABOVE + 1).findIndex(({ cells }) => cells.filter(Boolean).length > 1),
  );
  const top = all.at(index);
  const written = top && isHeading(top) ? Array.from(top.cells, textIn) : [];
  const judged = all.slice(written.length > 0 ? index + 1 : 0).slice(0, ROWS_TO_JUDGE);
  const widths = judged.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const width = Math.max(written.length, widths.at(widths.length >> 1) ?? 0);
  const lengths = Array.from({ length: width }, (_, column) => {
    const texts = judged.map(({ cells }) => textIn(cells[column])).filter(Boolean);
    const length = texts.reduce((sum, text) => sum + wordsIn(text), 0) / Math.max(1, texts.length);
    return 2 * texts.length >= judged.length ? length : 0;
  });
  const isNamed = (column: number): boolean => TEXT_HEADING.test(written.at(column) ?? '') && lengths[column] >= 1;
  const textColumns = [...lengths.keys()].filter((column) => isNamed(column) || lengths[column] >= SHORTEST_TEXT);
  // Of a text and its correction the first is wanted, but a title must not win over its essay.
  const rank = (column: number): number =>
    Number(isNamed(column)) + Number(2 * lengths[column] > Math.max(...lengths)) / 2;
  textColumns.sort((a, b) => rank(b) - rank(a));
  // A short first text looks like a heading, but then it is not much shorter than the others.
  const first = textColumns.at(0) ?? 0;
  const isKnown = written.some((name) => TEXT_HEADING.test(name) || ID_HEADING.test(name));
  const hasHeading =
    written.length > 0 &&
    (isKnown || (!/\d/.test(written.join('')) && 2 * wordsIn(written.at(first) ?? '') <= lengths[first]));
  const names = lengths.map((_, column) => (hasHeading && written.at(column)) || `column_${columnName(column)}`);
  return { names, hasHeading, rows: hasHeading ? all.slice(index + 1) : all, textColumns };
}

export function hasTexts(sheet: Sheet): boolean {
  return tableIn(sheet).textColumns.length > 0;
}

/** Prose has commas too, so a text is a table only if it has a heading row, or tabs that set one long cell apart. */
export function isTableOfTexts(sheet: Sheet): boolean {
  const { names, hasHeading, rows, textColumns } = tableIn(sheet);
  const isRegular =
    names.length > 1 && most(rows, ({ cells }) => cells.length === names.length && textIn(cells[0]) !== '');
  if (!isRegular || textColumns.length === 0) return false;
  return hasHeading || (sheet.separator === '\t' && textColumns.length === 1 && rows.length > 1 && names.length <= 4);
}

export function textRowsContent(
  sheets: readonly Sheet[],
  { parts = [] }: SourceChoices,
  notices: readonly Notice[] = [],
): Content {
  const tables = sheets.map(tableIn);
  const wanted = parts.at(0)?.normalize();
  const columns = tables.map(({ names, textColumns }) =>
    wanted === undefined
      ? (textColumns.at(0) ?? -1)
      : names.findIndex((name) => [wanted, `column_${wanted}`].includes(name)),
  );
  const first = columns.findIndex((column) => column >= 0);
  if (first < 0)
    throw new InputError(
      wanted === undefined
        ? t('No column of this table holds running text.')
        : t('There is no column "{0}". The columns are: {1}.', wanted, tables.flatMap(({ names }) => names).join(', ')),
    );
  const items = sheets.flatMap((sheet, i): (Passage | Failure | Notice)[] =>
    columns[i] < 0
      ? [
          {
            line: sheet.rows[0].number,
            notice: t('The sheet "{0}" has no column of text, and is left out.', sheet.name),
          },
        ]
      : withMergedValues(tables[i].rows, sheet, columns[i]).flatMap((row) =>
          passagesIn(sheet, tables[i], row, columns[i]),
        ),
  );
  const { names, rows, textColumns } = tables[first];
  const list = [...new Set([columns[first], ...textColumns])].map((column) => ({
    name: names[column],
    example: clip(textIn(rows.at(0)?.cells[column])),
    isChosen: column === columns[first],
  }));
  const content = contentOf(
    items.filter((item) => 'text' in item),
    [...notices, ...items.filter((item): item is Failure | Notice => !('text' in item))],
  );
  return { ...content, parts: { kind: 'column', list } };
}

/** A class that is written once beside several essays holds for each of them. A text is never repeated. */
function withMergedValues(rows: readonly SheetRow[], { merged = [] }: Sheet, textColumn: number): SheetRow[] {
  const filled = rows.map(({ number, cells }) => ({ number, cells: [...cells] }));
  const indexes = new Map(rows.map(({ number }, i) => [number, i]));
  for (const { column, first, last } of merged.filter((each) => each.column !== textColumn)) {
    const top = indexes.get(first) ?? filled.length;
    for (let i = top + 1; i < filled.length && filled[i].number <= last; i++)
      filled[i].cells[column] = filled[top].cells[column];
  }
  return filled;
}

/** Each line of the cell is a paragraph. */
function passagesIn(
  sheet: Sheet,
  { names }: TextTable,
  { number: line, cells }: SheetRow,
  column: number,
): (Passage | Failure | Notice)[] {
  const place = cellName(sheet, line, column);
  if (sheet.separator !== undefined && cells.slice(names.length).some((cell) => textIn(cell) !== ''))
    return [{ line, cause: t('This row has {0} columns instead of {1}.', cells.length, names.length) }];
  if (textIn(cells[column]) === '')
    return [{ line, notice: t('Cell {0} has no text, so its row is left out.', place) }];
  const damage = damageTo(cells[column] ?? '', '', sheet.separator === undefined);
  if (damage !== undefined) return [{ line, cause: t('Cell {0} is spoilt: {1}.', place, damage) }];
  const id = textIn(cells[names.findIndex((name, i) => i !== column && ID_HEADING.test(name))]);
  const comments = cells.flatMap((cell, i) =>
    i === column ? [] : commentOn(names[i] ?? `column_${columnName(i)}`, textIn(cell)),
  );
  return shownIn(cells[column])
    .split(/[\r\n]+/)
    .map((text, i) => ({
      line,
      text,
      comments,
      opening: i === 0 ? openingOf(id && sheet.name ? `${sheet.name}-${id}` : id) : undefined,
    }));
}
