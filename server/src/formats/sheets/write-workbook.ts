/** Writes `.xlsx` a few rows at a time. The libraries for it need many times the memory, or only run in Node. */
import { t } from '@vscode/l10n';
import { escapeUTF8 } from 'entities';
import { InputError } from '../../base/input-error';
import { readLayout } from '../../conllu/columns';
import { archiveOf } from '../containers/archive';
import { type Exported, rowsOfRecord, rowsOfTreebank } from './exported';
import { columnName } from './sheet';

/** Excel's own limits. */
const MOST_ROWS = 1_048_576;
const LONGEST_CELL = 32_767;
const NARROW_COLUMNS = ['ID', 'HEAD', 'UPOS'];
const COLUMNS_FOR_REMARKS = 10;
const PIECE_LENGTH = 1 << 16;

const HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
/** The workbook's parts, each with its kind. The sheets come first, so their relations are `r0` and `r1`. */
const PARTS = [
  ['worksheets/sheet1.xml', 'worksheet'],
  ['worksheets/sheet2.xml', 'worksheet'],
  ['sharedStrings.xml', 'sharedStrings'],
  ['styles.xml', 'styles'],
] as const;
const TEXT_STYLE = 1;
const HEADING_STYLE = 2;
/** Format 49 is Text. Nothing that is typed into such a cell becomes a formula, a date or a number. */
const STYLES = `<styleSheet ${MAIN}>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;
const BOOK = `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>
<sheet name="Sheet1" sheetId="1" r:id="r0"/><sheet name="Headway" sheetId="2" state="hidden" r:id="r1"/></sheets></workbook>`;
const FROZEN_HEADING =
  '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';

export function workbookOf(exported: Exported): Promise<Uint8Array> {
  const strings = new Map<string, number>();
  const { names } = readLayout(exported.text);
  return archiveOf([
    ['[Content_Types].xml', [HEAD, contentTypes()]],
    ['_rels/.rels', [HEAD, relations([['xl/workbook.xml', 'officeDocument']])]],
    ['xl/workbook.xml', [HEAD, BOOK]],
    ['xl/_rels/workbook.xml.rels', [HEAD, relations(PARTS)]],
    ['xl/styles.xml', [HEAD, STYLES]],
    [
      `xl/${PARTS[0][0]}`,
      inPieces(sheetXml(rowsOfTreebank(exported.text), strings, FROZEN_HEADING + columnsXml(names))),
    ],
    [`xl/${PARTS[1][0]}`, inPieces(sheetXml(rowsOfRecord(exported), strings, ''))],
    ['xl/sharedStrings.xml', inPieces(stringsXml(strings))],
  ]);
}

function contentTypes(): string {
  const overrides = [['workbook.xml', 'sheet.main'], ...PARTS].map(
    ([part, kind]) =>
      `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>${overrides.join('')}</Types>`;
}

function relations(parts: readonly (readonly [string, string])[]): string {
  const each = parts.map(([part, kind], i) => `<Relationship Id="r${i}" Type="${RELATION}/${kind}" Target="${part}"/>`);
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join('')}</Relationships>`;
}

/** A column's style holds for its empty cells too. */
function columnsXml(names: readonly string[]): string {
  const columns = Array.from({ length: names.length + COLUMNS_FOR_REMARKS }, (_, i) => {
    const width = NARROW_COLUMNS.includes(names[i]) ? 8 : 18;
    return `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1" style="${TEXT_STYLE}"/>`;
  });
  return `<cols>${columns.join('')}</cols>`;
}

/** `strings` gets the number of each text that is new. */
function* sheetXml(rows: Iterable<readonly string[]>, strings: Map<string, number>, start: string): Generator<string> {
  yield `${HEAD}<worksheet ${MAIN}>${start}<sheetData>`;
  let number = 0;
  for (const cells of rows) {
    number++;
    if (number > MOST_ROWS) throw new InputError(t('This file has more lines than a sheet has rows. Split it.'));
    const style = number === 1 ? HEADING_STYLE : TEXT_STYLE;
    let xml = '';
    for (const [column, text] of cells.entries()) {
      if (text === '') continue;
      const index = strings.get(text) ?? strings.size;
      if (index === strings.size) strings.set(text, index);
      xml += `<c r="${columnName(column)}${number}" s="${style}" t="s"><v>${index}</v></c>`;
    }
    if (xml !== '') yield `<row r="${number}">${xml}</row>`;
  }
  yield '</sheetData></worksheet>';
}

function* stringsXml(strings: ReadonlyMap<string, number>): Generator<string> {
  yield `${HEAD}<sst ${MAIN}>`;
  for (const text of strings.keys()) yield `<si><t xml:space="preserve">${escaped(text)}</t></si>`;
  yield '</sst>';
}

/** XML has no place for control characters, and a workbook spells them so. */
function escaped(text: string): string {
  if (text.length > LONGEST_CELL) throw new InputError(t('A line is longer than a cell of a spreadsheet can be.'));
  const spelled = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  return escapeUTF8(
    text.replace(/_(?=x[\dA-Fa-f]{4}_)|[\0-\x08\x0b-\x1f\x7f-\x9f\ufdd0-\ufdef\ufffd-\uffff]/g, spelled),
  );
}

function* inPieces(texts: Iterable<string>): Generator<string> {
  let piece = '';
  for (const text of texts) {
    piece += text;
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  yield piece;
}
