/** A sentence's problems as the editor offers them. */

import { checkBlock } from '../../rules/check-sentence';
import { SentenceIdSource } from '../../rules/fixer';
import type { Problem } from '../../rules/rule';
import { conflictFixes, remergeFixes } from '../comparing/merge-fixes';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { knownHints } from '../parsing/review';
import { TREE_RULES } from '../parsing/suggestions';
import { latestCheck } from './diagnostics';

/** A sentence's own problems with their fixes, less those that the rest of the file has excused. */
export function problemsWithFixes(file: OpenFile, located: LocatedSentence): Problem[] {
  const { index, firstLine } = located;
  const { blocks, layout } = file.document;
  const support = new SentenceIdSource(file.name, blocks, () => file.surroundings.takenIds()).for(index + 1);
  const shown =
    latestCheck(file)
      ?.findingsAt(firstLine)
      .map(({ problem }) => problem) ?? [];
  const hints =
    knownHints(file)
      .get(blocks[index])
      ?.map(({ problem }) => problem) ?? [];
  const { problems } = checkBlock(blocks[index], layout, file.options, support);
  const brokenTree = problems.find(({ rule, isConsequence }) => TREE_RULES.includes(rule) && !isConsequence);
  const own = problems.map((problem) => {
    if (problem.rule === 'merge-conflict') return { ...problem, fixes: conflictFixes(file, located) };
    return problem === brokenTree
      ? { ...problem, fixes: [...remergeFixes(file, located), ...(problem.fixes ?? [])] }
      : problem;
  });
  return [...own, ...hints].filter(
    ({ rule, isConsequence, condition }) =>
      !isConsequence &&
      (condition === undefined ||
        condition === 'first-in-file' ||
        shown.some((other) => other.rule === rule && other.condition === condition)),
  );
}
