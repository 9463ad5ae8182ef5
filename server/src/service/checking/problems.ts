/** A sentence's problems as the editor offers them. */

import { checkBlock } from '../../rules/check-sentence';
import { SentenceIdSource } from '../../rules/fixer';
import type { Problem } from '../../rules/rule';
import { conflictFixes } from '../comparing/conflicts';
import type { Located, OpenFile } from '../document/open-file';
import { knownHints } from '../parsing/review';
import { latestCheck } from './diagnostics';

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
