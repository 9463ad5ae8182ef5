/** A row's cells that have no column. None is left out or cut, because accepting writes them. */
import { GAP, type TextColumn } from './row-columns';
import { type Measure, shorten } from './scene';

export interface FlowingText {
  readonly column: TextColumn;
  readonly text: string;
  /** 0 is the end of the row's first line. */
  readonly line: number;
  /** From the start of that line's room. */
  readonly x: number;
  readonly width: number;
}

/** The cells stand at the end of the first line if they all fit in `tail`, and otherwise on lines of `width` below it. */
export function flow(
  cells: readonly (readonly [column: TextColumn, value: string])[],
  measure: Measure,
  tail: number,
  width: number,
): FlowingText[] {
  const widthOf = (text: string): number => measure(text, 'small');
  // An empty cell before a filled one keeps its `_`, or an XPOS would be read as the lemma.
  const last = cells.findLastIndex(([, value]) => value !== '' && value !== '_');
  const filled = cells.slice(0, last + 1).filter(([, value]) => value !== '');
  const fitsTail = filled.reduce((sum, [, value]) => sum + widthOf(shorten(value)) + GAP, 0) <= tail;
  const room = fitsTail ? tail : width;
  const texts: FlowingText[] = [];
  let line = fitsTail ? 0 : 1;
  let x = 0;
  for (const [column, value] of filled) {
    for (const text of brokenUp(shorten(value), (piece) => widthOf(piece) <= room)) {
      if (x > 0 && x + widthOf(text) > room) {
        line++;
        x = 0;
      }
      texts.push({ column, text, line, x, width: widthOf(text) });
      x += widthOf(text) + GAP;
    }
  }
  return texts;
}

/** Breaks after a bar or a plus sign where that is enough, and otherwise between letters. */
function brokenUp(text: string, fits: (piece: string) => boolean): string[] {
  if (fits(text)) return [text];
  const pieces: string[] = [];
  const parts = text.split(/(?<=[|+])/).flatMap((part) => (fits(part) ? [part] : [...part.normalize()]));
  for (const part of parts) {
    const last = pieces.at(-1);
    if (last !== undefined && fits(last + part)) pieces[pieces.length - 1] = last + part;
    else pieces.push(part);
  }
  return pieces;
}
