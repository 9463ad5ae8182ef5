import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';

export const zipped = (parts: Record<string, string>) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)]))));

export const docxWith = (body: string) =>
  zipped({ 'word/document.xml': `<w:document xmlns:w="w"><w:body>${body}</w:body></w:document>` });

const letterOf = (column: number) => String.fromCharCode(65 + column);

/** A cell is a text, or the XML after its name, such as `{ xml: 's="1"><v>0.5</v>' }`. */
export function sheetXml(rows) {
  const cellXml = (cell, place) =>
    cell === ''
      ? ''
      : `<c r="${place}" ${cell.xml ?? `t="inlineStr"><is><t>${cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t></is>`}</c>`;
  const rowXml = (cells, i) =>
    `<row r="${i + 1}">${cells.map((cell, j) => cellXml(cell, letterOf(j) + (i + 1))).join('')}</row>`;
  return `<worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData></worksheet>`;
}

/** Each sheet is its rows, or its XML. Style 1 has the first of the `formats`. */
export function workbookWith(sheets, formats: string[] = []) {
  const each = (write) => sheets.map((_, i) => write(i)).join('');
  return zipped({
    'xl/workbook.xml': `<workbook xmlns:r="r"><sheets>${each((i) => `<sheet name="Part ${i + 1}" r:id="r${i}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((i) => `<Relationship Id="r${i}" Type="a/worksheet" Target="s${i}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellXfs><xf numFmtId="0"/>${formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheets.map((rows, i) => [`xl/s${i}.xml`, typeof rows === 'string' ? rows : sheetXml(rows)])),
  });
}

/** Puts the lines of `text` into the first sheet of an exported workbook, as if somebody had edited it there. */
export function withSheetEdited(workbook: Uint8Array, text: string, change = (rows) => rows) {
  const parts = Object.fromEntries(
    Object.entries(unzipSync(workbook)).map(([name, bytes]) => [name, strFromU8(bytes)]),
  );
  const lines = ['ID\tFORM\tLEMMA\tUPOS\tXPOS\tFEATS\tHEAD\tDEPREL\tDEPS\tMISC', ...text.split('\n')];
  return zipped({ ...parts, 'xl/worksheets/sheet1.xml': sheetXml(change(lines.map((line) => line.split('\t')))) });
}

/** The result is in the folder `saved`. */
export function saveInLibreOffice(cwd: string, ending: string, ...names: string[]) {
  const profile = `-env:UserInstallation=${pathToFileURL(join(cwd, 'profile'))}`;
  spawnSync('soffice', [profile, '--headless', '--convert-to', ending, '--outdir', 'saved', ...names], { cwd });
}
