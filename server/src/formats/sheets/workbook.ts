/** Reads and writes `.xlsx`. */
import { t } from '@vscode/l10n';
import { strFromU8, strToU8, type UnzipFileInfo, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import writeWorkbook from 'write-excel-file/universal';
import { InputError, undecodable } from '../../base/input-error';
import { ConlluDocument } from '../../conllu/document';
import { LIMITS } from '../../conllu/limits';
import { Row } from '../../conllu/row';
import type { Cell, Sheet } from './sheet';

/** Excel's own limits. */
const MOST_ROWS = 1_048_576;
const LONGEST_CELL = 32_767;
const TEXT_FORMAT = '@';
const NARROW_COLUMNS = ['ID', 'HEAD', 'UPOS'];

export function isWorkbook(bytes: Buffer): boolean {
  return bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04')) && bytes.includes('xl/workbook.');
}

/** The reader would take a formula that has failed, such as the ending -었, for an empty cell. */
function withErrorsAsText(bytes: Uint8Array): Uint8Array {
  let size = 0;
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    size += originalSize;
    if (size > LIMITS.fileBytes) throw new InputError(t('This workbook is too large. Split it.'));
    return /\.(xml|rels)$/.test(name);
  };
  const parts = unzipSync(bytes, { filter });
  for (const name of Object.keys(parts).filter((each) => each.startsWith('xl/worksheets/')))
    parts[name] = strToU8(strFromU8(parts[name]).replace(/(<(?:\w+:)?c [^<>]*\bt=")e"/g, '$1str"'));
  return zipSync(parts, { level: 0 });
}

export async function sheetsIn(bytes: Buffer): Promise<Sheet[]> {
  try {
    const sheets = await readWorkbook(new Blob([new Uint8Array(withErrorsAsText(bytes))]), {
      trim: false,
      parseNumber: (text) => text,
    });
    const cellOf = (value: unknown): Cell =>
      value instanceof Date || typeof value === 'boolean' || typeof value === 'string' ? value : '';
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellOf)), separator: ' ' }));
  } catch (error) {
    throw undecodable(t('This workbook cannot be read'), error);
  }
}

/** Enough of the cells to tell their language. */
export function textOfSheets(sheets: readonly Sheet[]): string {
  return sheets.flatMap(({ rows }) => rows.slice(0, 2000).map((cells) => cells.join('\t'))).join('\n');
}

/** XML has no place for control characters, and a workbook spells them so. */
function escaped(text: string): string {
  if (text.length > LONGEST_CELL) throw new InputError(t('A line is longer than a cell of a spreadsheet can be.'));
  const spelled = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return text.replace(/_(?=x[\dA-Fa-f]{4}_)|[\0-\x08\x0b-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffd-\uffff]/g, spelled);
}

/** Every cell has the format Text, the empty ones too, so that nothing typed into one becomes a formula, a date or a number. */
export async function workbookOf(conllu: string): Promise<Uint8Array> {
  const document = new ConlluDocument(conllu);
  const { names } = document.layout;
  const lines = document.blocks.flatMap((_, index) => document.sentence(index).lines);
  if (lines.length >= MOST_ROWS) throw new InputError(t('This file has more lines than a sheet has rows. Split it.'));
  const rowOf = (cells: readonly string[], fontWeight?: 'bold'): object[] =>
    names.map((_, i) => ({ value: escaped(cells.at(i) ?? ''), type: String, format: TEXT_FORMAT, fontWeight }));
  const rows = lines.map((line) => rowOf(line instanceof Row ? line.cells : [line.text]));
  const columns = names.map((name) => ({ width: NARROW_COLUMNS.includes(name) ? 8 : 18 }));
  const blob = await writeWorkbook([rowOf(names, 'bold'), ...rows], { columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
