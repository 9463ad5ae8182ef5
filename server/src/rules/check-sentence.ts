import type { Block } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { readConflict } from '../conllu/conflict';
import { readSentence, type Sentence } from '../conllu/sentence';
import { FORMAT_CHECKS, GUIDELINE_CHECKS, RULES, SENTENCE_CHECKS } from './catalogue';
import { gluedSentenceStarts, reportConflict, reportGluedSentences } from './checks/lines';
import { Context, type FixSupport } from './context';
import { Facts } from './facts';
import { exceededLimit, limitProblem } from './file-problems';
import { ignoredRules } from './ignore';
import type { CheckOptions } from './options';
import type { Problem } from './rule';

/** Holds nothing of the sentence itself, so that keeping one for each sentence of a large file is cheap. */
export interface SentenceReport {
  readonly problems: readonly Problem[];
  readonly facts: Facts;
}

/** Problems carry their fixes only when `fixSupport` is given. */
export function checkSentence(sentence: Sentence, options: CheckOptions, fixSupport?: FixSupport): SentenceReport {
  const facts = new Facts(sentence);
  facts.ignored = ignoredRules(sentence);
  const context = new Context(sentence, options, facts, RULES, facts.ignored, fixSupport);
  const conflict = sentence.strays.length > 0 ? readConflict(sentence.text) : undefined;
  if (conflict) {
    reportConflict(context, conflict.firstMarker);
    return { problems: context.problems, facts };
  }
  const glued = gluedSentenceStarts(sentence);
  if (glued.length > 0) {
    // Until the sentences are parted, everything else about them would be wrong.
    reportGluedSentences(context, glued);
    return { problems: context.problems, facts };
  }
  for (const { check } of FORMAT_CHECKS) check(context);
  if (sentence.rows.some((row) => !row.damaged)) {
    for (const { check } of SENTENCE_CHECKS) check(context);
    if (options.udLabels && options.udTags && options.level >= 3)
      for (const { check } of GUIDELINE_CHECKS) check(context);
  }
  return { problems: context.problems, facts };
}

export function checkBlock(
  block: Block,
  layout: Layout,
  options: CheckOptions,
  fixSupport?: FixSupport,
): SentenceReport {
  const refusal = exceededLimit(block);
  if (refusal === undefined) return checkSentence(readSentence(block.text, layout), options, fixSupport);
  const problem = limitProblem(refusal, options);
  return { problems: problem ? [problem] : [], facts: new Facts(readSentence('?')) };
}
