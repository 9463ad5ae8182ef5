/** Opens what the user wants to import. The libraries for archives and markup are loaded only once a file needs them. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { detectFormat, formatNamed, PACKED_FORMATS } from './detect';
import type { Format, Source, SourceChoices } from './format';
import { Sample } from './sample';
import { sheet, sheetIn } from './sources/sheet';

const startsWith = (bytes: Buffer, mark: string): boolean => bytes.toString('latin1', 0, mark.length) === mark;

export function sourceIn(format: Format, given: string): Source {
  const text = given.replace(/^\ufeff/, '');
  const sample = new Sample(text);
  return {
    format,
    sample,
    language: format.languageOf(sample),
    get lineCount() {
      return text.split('\n').length;
    },
    get table() {
      return format === sheet ? { sheets: [sheetIn(text)] } : undefined;
    },
    wholeText: () => text,
    read: (options) => format.read(text, options),
  };
}

/** `decode` gives the text of the bytes. It is not called for an archive. */
export async function openSource(bytes: Buffer, decode: () => string, choices: SourceChoices): Promise<Source> {
  const advice = adviceOn(bytes);
  if (advice !== undefined) throw new InputError(advice);
  const source = await (startsWith(bytes, 'PK\x03\x04') ? unpacked(bytes, choices) : openText(decode(), choices));
  if (choices.parts?.length && !source.parts)
    throw new InputError(t('This file has no tiers or columns of text to choose from.'));
  return source;
}

async function openText(text: string, choices: SourceChoices): Promise<Source> {
  const format = choices.from === undefined ? detectFormat(new Sample(text)) : formatNamed(choices.from);
  if ('unpack' in format) throw new InputError(t('This file is not in the format {0}.', format.name));
  if ('read' in format) return sourceIn(format, text);
  return { ...(await format.open(text.replace(/^\ufeff/, ''), choices)), format };
}

async function unpacked(bytes: Buffer, choices: SourceChoices): Promise<Source> {
  const { Archive } = await import('./containers/archive');
  const archive = await Archive.open(bytes);
  if (archive.has('xl/workbook.xml')) {
    const { workbookSource } = await import('./sheets/workbook-source');
    return workbookSource(archive, choices);
  }
  const format = PACKED_FORMATS.find((each) => each.isIn(archive));
  if (format) return { ...(await format.unpack(archive, choices)), format };
  throw new InputError(
    archive.has('content.xml')
      ? t('Headway does not read OpenDocument files. In LibreOffice, choose Save As, and then .docx or .xlsx.')
      : t('This is an archive, but no .docx, .hwpx or .xlsx file. Unpack it, and import the files that it holds.'),
  );
}

/** For the formats that no library reads well enough. A PDF does not say what is a paragraph, and what is a header. */
function adviceOn(bytes: Buffer): string | undefined {
  if (startsWith(bytes, '%PDF-'))
    return t('Headway does not read PDF. Open the file in Word or Hangul, and save it as .docx or .hwpx.');
  if (startsWith(bytes, 'ooBinaryFile'))
    return t('Headway does not read binary TextGrids. In Praat, choose "Save as text file".');
  const isCompound = startsWith(bytes, '\xd0\xcf\x11\xe0');
  if (startsWith(bytes, 'HWP Document') || (isCompound && bytes.includes('HWP Document')))
    return t('Headway does not read .hwp. In Hangul, choose Save As, and then .hwpx.');
  return isCompound || startsWith(bytes, '{\\rtf')
    ? t(
        'Headway does not read .doc, .xls, .rtf or a file with a password. Save it as .docx or .xlsx, without a password.',
      )
    : undefined;
}

/** `name` is that of the treebank's file. */
export async function workbookWith(name: string, text: string): Promise<Uint8Array> {
  const { workbookOf } = await import('./sheets/write-workbook');
  return workbookOf({ name, text });
}
