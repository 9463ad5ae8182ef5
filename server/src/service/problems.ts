/** A sentence's problems as the editor offers them. */

import { checkBlock } from '../rules/check-sentence';
import { SentenceIdSource } from '../rules/fixer';
import type { Problem } from '../rules/rule';
import { conflictFixes } from './conflicts';
import { latestCheck } from './diagnostics';
import type { Located, OpenFile } from './open-file';
import { knownHints } from './review';

/** A sentence's own problems with their fixes, less those that the rest of the file has excused. */
export function problemsWithFixes(file: OpenFile, { sentence, index, firstLine }: Located): Problem[] {
  const { blocks, layout } = file.document;
  const support = new SentenceIdSource(file.name, blocks).for(index + 1);
  const shown =
    latestCheck(file)
      ?.findingsAt(firstLine)
      .map(({ problem }) => problem) ?? [];
  const hints =
    knownHints(file)
      .get(blocks[index])
      ?.map(({ problem }) => problem) ?? [];
  const own = checkBlock(blocks[index], layout, file.options, support).problems.map((problem) =>
    problem.rule === 'merge-conflict' ? { ...problem, fixes: conflictFixes(file, sentence) } : problem,
  );
  return [...own, ...hints].filter(
    ({ rule, echo, condition }) =>
      !echo &&
      (condition === undefined ||
        condition === 'first-in-file' ||
        shown.some((other) => other.rule === rule && other.condition === condition)),
  );
}
