/** Finds a listed place again after the text has changed. */
import { linesOf, splitBlocks } from '../../../server/src/conllu/blocks';
import type { Result } from '../../../server/src/protocol/results';

const isRow = (line: string): boolean => /^\d/.test(line);
/** What a sentence keeps while it is being corrected: its id, and its words with their numbers. */
const outlineOf = (lines: readonly string[]): string =>
  lines.flatMap((line) => /^\d[^\t]*\t[^\t]*|#\s*sent_id.*/.exec(line)?.[0] ?? []).join('\n');

/** The result's lines in `content`. Undefined if its own rows, or the words of its sentence, have changed. */
export function locate(
  content: string,
  { text, firstLine, lines }: Pick<Result, 'text' | 'firstLine' | 'lines'>,
): number[] | undefined {
  const old = linesOf(text);
  const outline = outlineOf(old);
  const firstWord = outline.split('\n').find(isRow) ?? '';
  const candidates: { start: number; own: string[] }[] = [];
  let start = 0;
  for (const block of splitBlocks(content)) {
    const own = block.text.includes(firstWord) ? linesOf(block.text) : [];
    if (own.length > 0 && outlineOf(own) === outline) candidates.push({ start, own });
    start += block.lineEnds;
  }
  const nearest = candidates.sort((a, b) => Math.abs(a.start - firstLine) - Math.abs(b.start - firstLine)).at(0);
  if (!nearest) return undefined;
  // A status or a note may have come to stand above the rows.
  const shift = nearest.own.findIndex(isRow) - old.findIndex(isRow);
  const within = lines.map((line) => line - firstLine);
  const moved = within.map((line) => (isRow(old[line] ?? '') ? line + shift : line));
  const isSame = within.every(
    (line, i) => !isRow(old[line] ?? '') || old[line].trimEnd() === nearest.own[moved[i]]?.trimEnd(),
  );
  return isSame ? moved.map((line) => nearest.start + line) : undefined;
}
