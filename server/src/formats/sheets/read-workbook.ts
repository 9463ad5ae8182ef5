/** Reads `.xlsx`. The libraries for it hold every cell of a sheet's whole range, or drop the formats of numbers. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { LIMITS } from '../../conllu/limits';
import type { Archive } from '../containers/archive';
import { attributeNamed, type Attributes } from '../containers/attributes';
import type { XmlListener } from '../containers/xml';
import type { Notice } from '../imported';
import { type Cell, cellName, type MergedCells, type Sheet, type SheetRow, shownIn } from './sheet';
import { builtInFormat, shownNumber } from './shown-numbers';

export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly notices: readonly Notice[];
}

/** What the cells of all sheets refer to. */
interface Shared {
  readonly strings: readonly string[];
  /** The number format of each style. */
  readonly formats: readonly (string | undefined)[];
  readonly countsFrom1904: boolean;
  cellCount: number;
}

const BOOK = 'xl/workbook.xml';
const RELATIONS = 'xl/_rels/workbook.xml.rels';
const STRINGS = 'xl/sharedStrings.xml';
const STYLES = 'xl/styles.xml';
/** A cell further to the right is a slip, and no column of the table. */
const MOST_COLUMNS = 256;

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  archive.reserve([BOOK, RELATIONS, STRINGS, STYLES], LIMITS.workbookBytes);
  const { parts, countsFrom1904 } = await contentsOf(archive);
  archive.reserve(
    parts.map(({ part }) => part),
    LIMITS.workbookBytes,
  );
  const shared = { strings: await stringsIn(archive), formats: await formatsIn(archive), countsFrom1904, cellCount: 0 };
  const sheets: Sheet[] = [];
  const hasNotes = archive.names.some((name) => /^xl\/.*comments?\d*\.xml$/i.test(name));
  const notices: Notice[] = hasNotes
    ? [{ line: 1, notice: t('Notes on cells are left out. To keep a remark, write it in a column of its own.') }]
    : [];
  for (const { name, part } of parts) {
    const reader = new SheetReader(shared);
    await archive.readXml(part, reader);
    if (reader.rows.length > 0) sheets.push({ name, rows: reader.rows, merged: reader.merged });
    if (reader.stray) {
      const { line, column } = reader.stray;
      notices.push({
        line,
        notice: t('Cell {0} is far from the table, and is left out.', cellName({ name }, line, column)),
      });
    }
  }
  return { sheets, notices };
}

async function contentsOf(
  archive: Archive,
): Promise<{ parts: { name: string; part: string }[]; countsFrom1904: boolean }> {
  const targets = new Map<string | undefined, string>();
  await archive.readXml(RELATIONS, {
    open: (_, { Id, Type = '', Target = '' }) => {
      if (Type.endsWith('/worksheet')) targets.set(Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`);
    },
  });
  const parts: { name: string; part: string }[] = [];
  let countsFrom1904 = false;
  await archive.readXml(BOOK, {
    open: (name, attributes) => {
      if (name === 'workbookPr') countsFrom1904 = ['1', 'true'].includes(attributes.date1904 ?? '');
      const part = name === 'sheet' ? targets.get(attributeNamed(attributes, 'id')) : undefined;
      if (part !== undefined) parts.push({ name: attributes.name ?? '', part });
    },
  });
  return { parts, countsFrom1904 };
}

/** `rPh` holds a reading aid, which the cell does not show. */
const isCellText = (path: readonly string[]): boolean => path.at(-1) === 't' && path.at(-2) !== 'rPh';

/** XML has no place for control characters, so a workbook spells them as `_x000D_`. */
function unescaped(text: string): string {
  return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

function countCell(count: number): void {
  if (count > LIMITS.workbookCells)
    throw new InputError(
      t('This workbook has more than {0} cells, which is the limit. Split it.', LIMITS.workbookCells),
    );
}

async function stringsIn(archive: Archive): Promise<string[]> {
  const strings: string[] = [];
  if (!archive.has(STRINGS)) return strings;
  await archive.readXml(STRINGS, {
    open: (name) => name === 'si' && countCell(strings.push('')),
    text: (text, path) => {
      if (isCellText(path)) strings[strings.length - 1] += unescaped(text);
    },
  });
  return strings;
}

async function formatsIn(archive: Archive): Promise<(string | undefined)[]> {
  const own = new Map<string | undefined, string | undefined>();
  const formats: (string | undefined)[] = [];
  let list = '';
  if (!archive.has(STYLES)) return formats;
  await archive.readXml(STYLES, {
    open: (name, { numFmtId, formatCode }) => {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'cellStyles', 'dxfs'].includes(name)) list = name;
      else if (name === 'numFmt' && list === 'numFmts') own.set(numFmtId, formatCode);
      else if (name === 'xf' && list === 'cellXfs') formats.push(own.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
  });
  return formats;
}

/** 1 for `B12`. */
function columnIn(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + reference.charCodeAt(i) - 64;
  return column - 1;
}

class SheetReader implements XmlListener {
  readonly rows: SheetRow[] = [];
  readonly merged: MergedCells[] = [];
  /** The first cell that is too far to the right. */
  stray: { line: number; column: number } | undefined;
  private number = 0;
  private cells: (Cell | undefined)[] = [];
  private column = -1;
  private attributes: Attributes = {};
  private value = '';

  constructor(private readonly shared: Shared) {}

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      this.column = attributes.r === undefined ? this.column + 1 : columnIn(attributes.r);
      this.attributes = attributes;
      this.value = '';
    } else if (name === 'row') {
      this.number = Number(attributes.r) || this.number + 1;
      this.column = -1;
      this.cells = [];
    } else if (name === 'mergeCell') {
      const [, first, last] = /^[A-Z]+(\d+):[A-Z]+(\d+)$/.exec(attributes.ref ?? '') ?? [];
      this.merged.push({ column: columnIn(attributes.ref ?? ''), first: Number(first), last: Number(last) });
    }
  }

  text(text: string, path: readonly string[]): void {
    if (path[path.length - 1] === 'v' || isCellText(path)) this.value += text;
  }

  close(name: string): void {
    // The copy has no spare room, which would double the memory of a large sheet.
    if (name === 'row' && this.cells.length > 0) this.rows.push({ number: this.number, cells: this.cells.slice() });
    if (name !== 'c' || this.value === '') return;
    const cell = this.cell();
    if (shownIn(cell).trim() === '') return;
    if (this.column >= MOST_COLUMNS) this.stray ??= { line: this.number, column: this.column };
    else {
      this.shared.cellCount += Math.max(1, this.column + 1 - this.cells.length);
      countCell(this.shared.cellCount);
      this.cells[this.column] = cell;
    }
  }

  private cell(): Cell {
    const { value, shared } = this;
    const { t: type = 'n', s: style = 0 } = this.attributes;
    if (type === 's') return shared.strings.at(Number(value)) ?? '';
    if (type === 'n') return shownNumber(value, shared.formats.at(Number(style)), shared.countsFrom1904);
    if (type === 'b') return { kind: 'truth', shown: value === '1' ? 'TRUE' : 'FALSE' };
    if (type === 'd') return { kind: 'date', shown: value.slice(0, 10) };
    return type === 'e' ? { kind: 'error', shown: value } : unescaped(value);
  }
}
