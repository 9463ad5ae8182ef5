/** A spreadsheet with a heading row and one word a row. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { withItems } from '../../conllu/attributes';
import { type Layout, readLayout } from '../../conllu/columns';
import { readSentence } from '../../conllu/sentence';
import { languageOfScript } from '../../languages/detect';
import { TAGS } from '../../ud/universal';
import type { Format } from '../format';
import { type Failure, type Item, miscItem } from '../imported';
import { oneLine } from '../json';
import { most } from '../sample';
import { headingIn, isHeadingRow } from '../sheets/headings';
import { type Cell, cellName, separatorOf, type Sheet, sheetOf } from '../sheets/sheet';
import { damageTo } from '../sheets/spoilt-cells';

const COMMENT_COLUMNS = ['sent_id', 'text'];

export const sheet: Format = {
  name: 'sheet',
  title: () => t('Spreadsheet (CSV, TSV or .xlsx)'),
  notes: 'See [Spreadsheets](importing.md#spreadsheets).',
  triedOn: 'model-made samples',
  recognises: ({ text }) => separatorOf(text) !== undefined,
  languageOf: ({ text }) => languageOfScript(asRows(text)),
  *read(source, { sheets = [sheetOf(source) ?? []].flat() }) {
    const headed = sheets.filter(({ rows }) => headingIn(rows));
    if (headed.length === 0)
      throw new InputError(
        t('This table has no heading row that names its columns, such as ID, FORM, HEAD and DEPREL.'),
      );
    for (const each of headed) yield* read(headed.length > 1 ? each : { ...each, name: '' });
  },
};

/** The language is told by the forms of rows. */
function asRows(text: string): string {
  const words = text.split(/[\n\t,;]/).filter((cell) => /[^ -~]/.test(cell) || /^\p{Ll}+$/u.test(cell));
  return words.map((word) => `1\t${word}\t_\n`).join('');
}

const textOf = (cell: Cell | undefined): string => (typeof cell === 'string' ? oneLine(cell) : String(cell ?? ''));

function* read(table: Sheet): Generator<Item> {
  const heading = headingIn(table.rows);
  if (!heading) return;
  const names = withTagColumn(heading.names, table.rows.slice(heading.row + 1));
  const isComment = (cells: readonly Cell[]): boolean =>
    textOf(cells[0]).startsWith('#') && names[0] !== 'FORM' && !damageTo(cells[0], '');
  const cellIn = (row: number, name: string): string => textOf(table.rows[row][names.indexOf(name)]);
  const declaration = table.rows.slice(heading.row + 1).find(isComment);
  const layout = readLayout(textOf(declaration?.[0]));
  let comments: string[] = [];
  let rows: number[] = [];
  function* flush(): Generator<Item> {
    if (rows.length === 0) return;
    const fromColumns = COMMENT_COLUMNS.flatMap((name) => commentFor(name, cellIn(rows[0], name))).filter(
      (comment) => !comments.includes(comment),
    );
    const words = rows.map((row, i) => rowText(table.rows[row], names, layout, i + 1));
    const spoilt = rows.flatMap((row) => spoiltIn(table, row, names));
    const text = `${[...comments, ...fromColumns, ...words].join('\n')}\n\n`;
    yield spoilt.length > 0
      ? { line: spoilt[0].line, cause: spoilt.map(({ cause }) => cause).join(' ') }
      : { line: rows[0] + 1 - comments.length - fromColumns.length, sentence: readSentence(text, layout) };
    comments = [];
    rows = [];
  }
  for (let row = heading.row + 1; row < table.rows.length; row++) {
    const cells = table.rows[row];
    const filled = cells.filter((cell) => textOf(cell) !== '');
    const hasWordCells = layout.names.some((name) => cellIn(row, name) !== '');
    const isWord = hasWordCells && !isComment(cells) && !isHeadingRow(cells);
    const id = cellIn(row, 'sent_id');
    const hasWord = rows.some((earlier) => /^\d+(\.0)?$/.test(cellIn(earlier, 'ID')));
    const isNext =
      (hasWord && /^1(-|(\.0)?$)/.test(cellIn(row, 'ID'))) ||
      (rows.length > 0 && id !== '' && id !== cellIn(rows[0], 'sent_id'));
    // A stray empty row does not end a sentence whose ids go on.
    const isStray =
      !hasWordCells && !isComment(cells) && Number(textOf(table.rows.at(row + 1)?.[names.indexOf('ID')])) > 1;
    if ((!isWord && !isStray) || isNext) yield* flush();
    if (isWord) rows.push(row);
    else if (isComment(cells))
      comments.push(
        filled
          .map(String)
          .join(table.separator)
          .normalize()
          .replace(/[\r\n]+/g, ' ')
          .trim(),
      );
    else if (!hasWordCells) comments.push(...cells.flatMap((cell, i) => commentFor(nameAt(names, i), textOf(cell))));
  }
  yield* flush();
  yield* comments.map((): Item => 'markup');
}

/** For a cell that is about the whole sentence, such as its text in a row of its own. */
function commentFor(name: string, value: string): string[] {
  if (value === '') return [];
  return [`# ${name} = ${name === 'sent_id' ? value.replace(/[\s/]+/g, '-') : value}`];
}

function nameAt(names: readonly string[], column: number): string {
  return names.at(column)?.replace(/[\s=|]/g, '') || `Column${column + 1}`;
}

/** A column that is just called POS is UPOS if it has UD's tags. */
function withTagColumn(names: readonly string[], rows: Sheet['rows']): string[] {
  const tags = rows.slice(0, 500).flatMap((cells) => textOf(cells[names.indexOf('POS')]) || []);
  const wanted = most(tags, (tag) => TAGS.has(tag)) ? ['UPOS', 'XPOS'] : ['XPOS', 'UPOS'];
  return names.map((name) => (name === 'POS' ? (wanted.find((each) => !names.includes(each)) ?? name) : name));
}

/** Columns of the user's own, such as notes, go into MISC. */
function rowText(cells: readonly Cell[], names: readonly string[], layout: Layout, position: number): string {
  const own = cells.flatMap((cell, i) => {
    const name = names.at(i) ?? '';
    const isKnown = layout.names.includes(name) || COMMENT_COLUMNS.includes(name);
    return isKnown || textOf(cell) === '' ? [] : miscItem(nameAt(names, i), textOf(cell));
  });
  const values = layout.names.map((name) => {
    const value = textOf(cells[names.indexOf(name)]) || '_';
    if (name === 'ID' && !names.includes(name)) return String(position);
    if (name === 'ID' || name === 'HEAD') return value.normalize('NFKC').replace(/^(\d+)[.,]0+$/, '$1');
    return name === 'MISC' ? withItems(value, own) : value;
  });
  return values.join('\t');
}

function spoiltIn(table: Sheet, row: number, names: readonly string[]): Failure[] {
  return names.flatMap((name, column) => {
    const cell = table.rows[row].at(column) ?? '';
    const isNeeded = name === 'FORM' || name === 'ID';
    const damage = isNeeded && textOf(cell) === '' ? t('it is empty') : /^[A-Z]+$/.test(name) && damageTo(cell, name);
    const cause = damage && t('Cell {0} is spoilt: {1}.', cellName(table, row, column), damage);
    return cause ? { line: row + 1, cause } : [];
  });
}
