/** A treebank as the rows of a sheet, and the copy of it that a workbook carries so that it can be merged back. */
import { t } from '@vscode/l10n';
import { host } from '#host';
import { undecodable } from '../../base/input-error';
import { splitBlocks } from '../../conllu/blocks';
import { readLayout } from '../../conllu/columns';
import { LIMITS } from '../../conllu/limits';
import { Row } from '../../conllu/row';
import { readSentence } from '../../conllu/sentence';
import { type Sheet, shownIn } from './sheet';

export interface Exported {
  /** The name of the treebank's file, without its folder. */
  readonly name: string;
  readonly text: string;
}

/** The first cell of the hidden sheet. Its number is the version of that sheet's format. */
const MARK = 'Headway export 1';
const ADVICE = 'Do not change this sheet. Headway needs it to merge your changes into the treebank.';
const PIECE_LENGTH = 30_000;
const QUICK_COMPRESSION = 4;

/** The heading row, and then a row for each line. */
export function* rowsOfTreebank(text: string): Generator<readonly string[]> {
  const layout = readLayout(text);
  yield layout.names;
  for (const block of splitBlocks(text))
    for (const line of readSentence(block.text, layout).lines) yield line instanceof Row ? line.cells : [line.text];
}

/** The rows of the hidden sheet. */
export function rowsOfRecord({ name, text }: Exported): string[][] {
  const packed = host.compress(text, QUICK_COMPRESSION).toString('base64');
  const pieces = Array.from({ length: Math.ceil(packed.length / PIECE_LENGTH) }, (_, i) => [
    packed.slice(i * PIECE_LENGTH, (i + 1) * PIECE_LENGTH),
  ]);
  return [[MARK, name, ADVICE], ...pieces];
}

export function isRecord({ rows }: Sheet): boolean {
  return rows[0].cells[0] === MARK;
}

export function nameInRecord({ rows }: Sheet): string {
  return shownIn(rows[0].cells[1]);
}

export function textInRecord({ rows }: Sheet): string {
  const packed = Buffer.from(
    rows
      .slice(1)
      .map(({ cells }) => shownIn(cells[0]))
      .join(''),
    'base64',
  );
  try {
    return host.decodeUtf8(host.decompress(packed, { most: LIMITS.documentBytes, usual: 1 << 20 }));
  } catch (error) {
    throw undecodable(t('The hidden sheet of this workbook is damaged. Delete that sheet, and try again'), error);
  }
}
