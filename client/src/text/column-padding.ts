/**
 * How to pad cells so that their columns line up. Hangul is rarely exactly twice as wide as a Latin letter, so each
 * cell is filled up with invisible Hangul and invisible Latin separately. That is exact in any monospaced font.
 */
import { eastAsianWidth } from 'get-east-asian-width';

const FILLERS = ['\xa0', '가', '中'];
/** A longer cell sticks out, rather than pushing its whole column away. */
const WIDEST = 40;

function countsOf(text: string): number[] {
  const counts = [0, 0, 0];
  for (const character of text.normalize()) {
    if (/[\p{M}\p{Cf}]/u.test(character)) continue;
    counts[eastAsianWidth(character.codePointAt(0) ?? 0) === 1 ? 0 : /\p{Script=Hangul}/u.test(character) ? 1 : 2]++;
  }
  return counts;
}

/** The padding for each cell of a sentence's rows. */
export function paddings(rows: readonly (readonly string[])[]): string[][] {
  const counts = rows.map((cells) => cells.map(countsOf));
  const widest: number[][] = [];
  for (const row of counts) {
    row.forEach((cell, column) => {
      if (cell[0] + 2 * (cell[1] + cell[2]) <= WIDEST)
        widest[column] = cell.map((count, kind) => Math.max(count, widest[column]?.[kind] ?? 0));
    });
  }
  return counts.map((row) =>
    row.map((cell, column) =>
      FILLERS.map((filler, kind) => filler.repeat(Math.max(0, (widest[column]?.[kind] ?? 0) - cell[kind]))).join(''),
    ),
  );
}
