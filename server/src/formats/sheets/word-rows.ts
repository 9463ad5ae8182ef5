/** Reads sheets that have one word a row. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { withItems } from '../../conllu/attributes';
import { type Layout, readLayout } from '../../conllu/columns';
import { readSentence } from '../../conllu/sentence';
import { languageOfScript } from '../../languages/detect';
import { TAGS } from '../../ud/universal';
import { type Failure, type Item, miscItem } from '../imported';
import { most } from '../sample';
import { type Heading, headingIn, isHeadingRow } from './headings';
import { type Cell, cellName, type Sheet, type SheetRow, shownIn, textIn } from './sheet';
import { damageTo } from './spoilt-cells';

const COMMENT_COLUMNS = ['sent_id', 'text'];
const ROWS_TO_JUDGE = 500;

/** The language is told by the forms of rows. */
export function languageOfCells(text: string): string | undefined {
  const words = text.split(/[\n\t,;]/).filter((cell) => /[^ -~]/.test(cell) || /^\p{Ll}+$/u.test(cell));
  return languageOfScript(words.map((word) => `1\t${word}\t_\n`).join(''));
}

/** A sheet without a heading row goes on from another, if its rows fit that one's heading. */
export function* readWordRows(sheets: readonly Sheet[]): Generator<Item> {
  const headings = sheets.map(headingIn);
  let last = headings.find((heading) => heading !== undefined);
  if (!last)
    throw new InputError(t('This table has no heading row that names its columns, such as ID, FORM, HEAD and DEPREL.'));
  for (const [i, sheet] of sheets.entries()) {
    const heading: Heading = headings[i] ?? { ...last, firstRow: 0 };
    last = heading;
    if (headings[i] || fits(sheet, heading)) yield* new WordTable(sheet, heading).items();
    else
      yield {
        line: sheet.rows[0].number,
        notice: t('The sheet "{0}" has no heading row such as ID, FORM, HEAD, and is left out.', sheet.name),
      };
  }
}

function fits({ rows }: Sheet, { names }: Heading): boolean {
  const numbered = names.indexOf(names.includes('ID') ? 'ID' : 'HEAD');
  const words = rows.slice(0, ROWS_TO_JUDGE).filter(({ cells }) => textIn(cells[names.indexOf('FORM')]) !== '');
  return most(words, ({ cells }) => /^\d/.test(textIn(cells[numbered])) && cells.length >= Math.min(3, names.length));
}

/** For a cell that is about the whole sentence, such as its text in a row of its own. */
function commentFor(name: string, value: string): string[] {
  if (value === '') return [];
  return [`# ${name} = ${name === 'sent_id' ? value.replace(/[\s/]+/g, '-') : value}`];
}

/** A column that is just called POS is UPOS if it has UD's tags. */
export function columnsOf({ rows }: Sheet, { names, firstRow }: Heading): string[] {
  const judged = rows.slice(firstRow, firstRow + ROWS_TO_JUDGE);
  const tags = judged.flatMap(({ cells }) => textIn(cells[names.indexOf('POS')]) || []);
  const wanted = most(tags, (tag) => TAGS.has(tag)) ? ['UPOS', 'XPOS'] : ['XPOS', 'UPOS'];
  return names.map((name) => (name === 'POS' ? (wanted.find((each) => !names.includes(each)) ?? name) : name));
}

class WordTable {
  private readonly rows: readonly SheetRow[];
  private readonly names: readonly string[];
  private readonly layout: Layout;
  /** The sheet's column for each of the layout's, or -1. */
  private readonly columns: readonly number[];
  /** A comment stands where the line began before any column was inserted, or else at the very left. */
  private readonly commentColumns: readonly number[];
  private comments: string[] = [];
  private words: SheetRow[] = [];

  constructor(
    private readonly sheet: Sheet,
    private readonly heading: Heading,
  ) {
    this.rows = sheet.rows.slice(heading.firstRow);
    this.names = columnsOf(sheet, heading);
    this.commentColumns = [this.names.indexOf('ID'), 0].filter((i) => i >= 0 && this.names[i] !== 'FORM');
    const declaration = this.rows.find((row) => this.commentColumnIn(row) !== undefined);
    this.layout = readLayout(declaration ? textIn(declaration.cells[this.commentColumnIn(declaration) ?? 0]) : '');
    this.columns = this.layout.names.map((name) => this.names.indexOf(name));
  }

  *items(): Generator<Item> {
    for (const row of this.rows) {
      const commentColumn = this.commentColumnIn(row);
      if (commentColumn !== undefined) {
        yield* this.sentence();
        this.comments.push(...this.commentsIn(row, commentColumn));
      } else if (!this.isWord(row)) {
        if (this.isAboutNext(row)) yield* this.sentence();
        this.comments.push(...row.cells.flatMap((cell, i) => commentFor(this.nameAt(i), textIn(cell))));
      } else if (!/^\d/.test(this.cellIn(row, 'ID')) && isHeadingRow(row)) yield* this.sentence();
      else {
        if (this.startsSentence(row)) yield* this.sentence();
        this.words.push(row);
      }
    }
    yield* this.sentence();
    if (this.comments.length > 0)
      yield {
        line: this.rows[this.rows.length - 1].number,
        notice: t('The remarks after the last sentence are left out.'),
      };
  }

  private cellIn({ cells }: SheetRow, name: string): string {
    return textIn(cells[this.names.indexOf(name)]);
  }

  /** One cell alone in a row is a remark, unless it is an id, or the sheet has no ids. */
  private isWord(row: SheetRow): boolean {
    const filled = this.columns.filter((column) => textIn(row.cells[column]) !== '').length;
    return filled > 1 || (filled === 1 && (!this.names.includes('ID') || /^\d[\d.-]*$/.test(this.cellIn(row, 'ID'))));
  }

  private damageTo(cell: Cell, name: string): string | undefined {
    return damageTo(cell, name, this.sheet.separator === undefined);
  }

  private nameAt(column: number): string {
    if (this.columns.includes(column)) return 'remark';
    const name = COMMENT_COLUMNS.includes(this.names[column]) ? this.names[column] : this.heading.written.at(column);
    return name?.replace(/[\s=|]+/g, '_') || `Column${column + 1}`;
  }

  private commentColumnIn({ cells }: SheetRow): number | undefined {
    return this.commentColumns.find(
      (i) => shownIn(cells[i]).trimStart().startsWith('#') && !this.damageTo(cells[i] ?? '', ''),
    );
  }

  /** A stray empty row does not end a sentence whose ids go on. */
  private startsSentence(row: SheetRow): boolean {
    const previous = this.words.at(-1);
    if (!previous) return false;
    const id = this.cellIn(row, 'ID');
    const sentenceId = this.cellIn(row, 'sent_id');
    if (sentenceId !== '' && sentenceId !== this.cellIn(this.words[0], 'sent_id')) return true;
    if (row.number > previous.number + 1 && !(Number.parseInt(id) > 1)) return true;
    return /^1(-|(\.0+)?$)/.test(id) && this.words.some((earlier) => /^\d+(\.0+)?$/.test(this.cellIn(earlier, 'ID')));
  }

  /** A remark on a row of its own belongs to the sentence above, unless the row names or spells another. */
  private isAboutNext(row: SheetRow): boolean {
    const isApart = row.number > (this.words.at(-1)?.number ?? 0) + 1;
    return isApart || COMMENT_COLUMNS.some((name) => this.cellIn(row, name) !== '');
  }

  /** A comment may have been cut into cells at its commas or spaces. Any other cell of its row is a remark. */
  private commentsIn({ cells }: SheetRow, column: number): string[] {
    const { separator = ' ' } = this.sheet;
    const first = shownIn(cells[column]);
    const isWhole = /^#\s*sent_id\s*=\s*\S/.test(first) || (separator.trim() === '' && /^#\s*\S/.test(first));
    let end = column + 1;
    while (!isWhole && shownIn(cells[end]) !== '') end++;
    const comment = Array.from(cells.slice(column, end), shownIn).join(separator);
    const remarks = cells.flatMap((cell, i) => {
      const name = COMMENT_COLUMNS.includes(this.names[i]) ? 'remark' : this.nameAt(i);
      return i >= column && i < end ? [] : commentFor(name, textIn(cell));
    });
    return [
      comment
        .normalize()
        .replace(/[\r\n]+/g, ' ')
        .trim(),
      ...remarks,
    ];
  }

  private *sentence(): Generator<Item> {
    const { words, comments, layout } = this;
    if (words.length === 0) return;
    const fromColumns = COMMENT_COLUMNS.flatMap((name) => commentFor(name, this.cellIn(words[0], name))).filter(
      (comment) => !comments.includes(comment),
    );
    const lines = [...comments, ...fromColumns, ...words.map((row, i) => this.lineOf(row, i + 1))];
    const spoilt = words.flatMap((row) => this.spoiltIn(row));
    yield spoilt.length > 0
      ? { line: spoilt[0].line, cause: spoilt.map(({ cause }) => cause).join(' ') }
      : {
          line: words[0].number + words.length - lines.length,
          sentence: readSentence(`${lines.join('\n')}\n\n`, layout),
        };
    this.comments = [];
    this.words = [];
  }

  /** Columns of the user's own, such as notes, go into MISC. */
  private lineOf({ cells }: SheetRow, position: number): string {
    const own: string[] = [];
    cells.forEach((cell, i) => {
      const isKnown = this.columns.includes(i) || COMMENT_COLUMNS.includes(this.names[i]);
      if (!isKnown && textIn(cell) !== '') own.push(miscItem(this.nameAt(i), textIn(cell)));
    });
    const values = this.layout.names.map((name, i) => {
      const value = textIn(cells[this.columns[i]]) || '_';
      if (name === 'ID' && this.columns[i] < 0) return String(position);
      if (name === 'ID' || name === 'HEAD') return value.normalize('NFKC').replace(/^(\d+)(?:[.,]0+| \(.*\))$/, '$1');
      return name === 'MISC' && own.length > 0 ? withItems(value, own) : value;
    });
    return values.join('\t');
  }

  private spoiltIn({ number, cells }: SheetRow): Failure[] {
    const failures: Failure[] = [];
    for (const column of this.columns.filter((each) => each >= 0)) {
      const name = this.names[column];
      const cell = cells[column] ?? '';
      const isMissing = (name === 'FORM' || name === 'ID') && textIn(cell) === '';
      const damage = isMissing ? t('it is empty') : this.damageTo(cell, name);
      if (damage !== undefined)
        failures.push({
          line: number,
          cause: t('Cell {0} is spoilt: {1}.', cellName(this.sheet, number, column), damage),
        });
    }
    return failures;
  }
}
