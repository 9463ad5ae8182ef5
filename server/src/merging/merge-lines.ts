/** The usual merge of a sentence, in which the sides have changed cells of different words. It needs no alignment. */
import { collides, mapVersions, mergeValue, type Versions } from './three-way';

const COMMENTS = /^(?:#.*\r?\n)*/;

/** Undefined unless all versions have the same rows, and no row, nor the comments, has been changed in two ways. */
export function mergeLines(texts: Versions<string>): string | undefined {
  const lines = mapVersions(texts, linesIn);
  if (lines.ours.length !== lines.base.length || lines.theirs.length !== lines.base.length) return undefined;
  const merged: string[] = [];
  for (const [i, base] of lines.base.entries()) {
    const line = { base, ours: lines.ours[i], theirs: lines.theirs[i] };
    if (collides(line)) return undefined;
    const chosen = mergeValue(line, 'ours');
    if (i > 0 && chosen !== base && idAndFormOf(chosen) !== idAndFormOf(base)) return undefined;
    merged.push(chosen);
  }
  return merged[0] + merged.slice(1).join('\n');
}

/** The comments come first, as one. */
function linesIn(text: string): string[] {
  const comments = COMMENTS.exec(text)?.[0] ?? '';
  return [comments, ...text.slice(comments.length).split('\n')];
}

function idAndFormOf(row: string): string {
  return row.split('\t', 2).join('\t');
}
