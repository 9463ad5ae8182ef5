/** A diff that `git apply` and `patch` take. It is made a sentence at a time, since a whole treebank would take minutes. */
import { structuredPatch } from 'diff';
import type { SentenceChange } from '../service/document/change-set';

export function unifiedDiff(path: string, sentences: readonly SentenceChange[]): string[] {
  const pieces: string[] = [];
  let shift = 0;
  for (const { line, before, after } of sentences) {
    if (before === after) continue;
    const [hunk] = structuredPatch('', '', before, after, '', '', { context: Infinity }).hunks;
    pieces.push(
      `@@ -${line + 1},${hunk.oldLines} +${line + 1 + shift},${hunk.newLines} @@\n${hunk.lines.join('\n')}\n`,
    );
    shift += hunk.newLines - hunk.oldLines;
  }
  const name = path.replaceAll('\\', '/');
  return pieces.length === 0 ? [] : [`--- a/${name}\t\n+++ b/${name}\t\n`, ...pieces];
}
