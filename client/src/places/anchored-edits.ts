/** Edits that find their sentences again after other parts of the text have been edited. */
import type { TextEdit } from 'vscode-languageclient';
import { groupBy } from '../../../server/src/base/tally';
import { digestOf } from '../../../server/src/conllu/digest';
import { ConlluDocument } from '../../../server/src/conllu/document';

export interface AnchoredEdit {
  readonly edit: TextEdit;
  /** The first line of the blocks that it touches, and their digests. */
  readonly line: number;
  readonly blocks: readonly string[];
}

export function anchored(text: string, edits: readonly TextEdit[]): AnchoredEdit[] {
  const document = new ConlluDocument(text);
  return edits.map((edit) => {
    const { start, end } = edit.range;
    const lastLine = end.character === 0 ? Math.max(start.line, end.line - 1) : end.line;
    const [first, last] = [start.line, lastLine].map((line) => document.blockIndexAt(line));
    const blocks = document.blocks.slice(first, last + 1).map((block) => digestOf(block.text));
    return { edit, line: document.firstLine(first), blocks };
  });
}

/** Undefined if one of the sentences has been edited itself, or cannot be told from a twin. */
export function relocated(text: string, edits: readonly AnchoredEdit[]): TextEdit[] | undefined {
  const document = new ConlluDocument(text);
  const digests = document.blocks.map((block) => digestOf(block.text));
  const indexes = new Map(groupBy([...digests.keys()], (index) => digests[index]));
  const moved = edits.flatMap(({ edit: { range, newText }, line, blocks }) => {
    const found = indexes.get(blocks[0])?.filter((index) => blocks.every((digest, i) => digests[index + i] === digest));
    if (found?.length !== 1) return [];
    const shift = document.firstLine(found[0]) - line;
    const [start, end] = [range.start, range.end].map((position) => ({ ...position, line: position.line + shift }));
    return { range: { start, end }, newText };
  });
  return moved.length === edits.length ? moved : undefined;
}
