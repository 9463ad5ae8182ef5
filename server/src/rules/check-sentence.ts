import { type Block, splitBlocks } from '../conllu/blocks';
import { type Layout, STANDARD_LAYOUT } from '../conllu/columns';
import { readConflict } from '../conllu/conflict';
import { applyEdits, type Edit } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { ANNOTATION_CHECKS, ARC_CHECKS, FORMAT_CHECKS, GUIDELINE_CHECKS, RULES, SENTENCE_CHECKS } from './catalogue';
import { gluedSentenceStarts, reportConflict, reportGluedSentences } from './checks/lines';
import { checkProjectRules } from './checks/project';
import { Context, type FixSupport } from './context';
import { Facts } from './facts';
import { exceededLimit } from '../conllu/limits';
import { limitProblem } from './file-problems';
import { ignoredRules } from './ignore';
import type { CheckOptions } from './options';
import type { Fix, Problem } from './rule';

/** Holds nothing of the sentence itself, so that keeping one for each sentence of a large file is cheap. */
export interface SentenceReport {
  readonly problems: readonly Problem[];
  readonly facts: Facts;
}

/** Problems carry their fixes only when `fixSupport` is given. */
export function checkSentence(sentence: Sentence, options: CheckOptions, fixSupport?: FixSupport): SentenceReport {
  const facts = new Facts(sentence);
  facts.ignored = options.isStrict ? undefined : ignoredRules(sentence);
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
    if (followsGuidelines(options)) for (const { check } of GUIDELINE_CHECKS) check(context);
    checkProjectRules(context);
  }
  const { problems } = context;
  return {
    problems: fixSupport ? problems.map((problem) => withHarmlessFixes(problem, sentence, options)) : problems,
    facts,
  };
}

/** Only the rules that new heads and labels can break, or new lemmas and tags too. */
export function checkAnnotation(sentence: Sentence, options: CheckOptions, news: 'arcs' | 'cells'): SentenceReport {
  const facts = new Facts(sentence);
  const context = new Context(sentence, options, facts, RULES, ignoredRules(sentence), undefined);
  // A new goeswith needs a feature, if the sentence has any.
  facts.hasFeatures = context.nodes.some(({ feats }) => feats !== '_');
  for (const { check } of news === 'arcs' ? ARC_CHECKS : ANNOTATION_CHECKS) check(context);
  if (followsGuidelines(options)) for (const { check } of GUIDELINE_CHECKS) check(context);
  checkProjectRules(context);
  return { problems: context.problems, facts };
}

function followsGuidelines({ udLabels, udTags, level }: CheckOptions): boolean {
  return udLabels && udTags && level >= 3;
}

/** The errors that count whatever the rest of the treebank is like. Cells that are still to be filled are none. */
export function errorsIn({ problems, facts }: SentenceReport): Problem[] {
  return problems.filter(
    ({ severity, isConsequence, rule, condition }) =>
      severity === 'error' &&
      !isConsequence &&
      rule !== 'unannotated' &&
      (condition !== 'features-in-use' || facts.hasFeatures),
  );
}

/** An error of a kind that the sentence has more of once the edits are made. */
function errorAddedBy(edits: readonly Edit[], sentence: Sentence, options: CheckOptions): Problem | undefined {
  const after = splitBlocks(applyEdits(sentence.text, edits)).flatMap((block) =>
    errorsIn(checkBlock(block, sentence.layout, options)),
  );
  const before = after.length > 0 ? errorsIn(checkSentence(sentence, options)) : [];
  const count = (errors: readonly Problem[], id: string): number => errors.filter(({ rule }) => rule === id).length;
  return after.find(({ rule }) => count(after, rule) > count(before, rule));
}

/** The same, for a sentence that has no error yet. */
export function errorInValid(edits: readonly Edit[], sentence: Sentence, options: CheckOptions): Problem | undefined {
  const added = errorAddedBy(edits, sentence, options);
  return added && errorsIn(checkSentence(sentence, options)).length === 0 ? added : undefined;
}

/** Mending an error may take several steps, but nothing milder is worth a new error. */
function withHarmlessFixes(problem: Problem, sentence: Sentence, options: CheckOptions): Problem {
  if (!problem.fixes?.length || (problem.severity === 'error' && problem.condition === undefined)) return problem;
  // A safe fix may uncover an error that the next one mends.
  const harms = ({ safety, edits }: Fix): boolean =>
    (safety === 'safe' ? errorInValid : errorAddedBy)(edits, sentence, options) !== undefined;
  return { ...problem, fixes: problem.fixes.filter((fix) => !harms(fix)) };
}

export function checkBlock(
  block: Block,
  layout: Layout,
  options: CheckOptions,
  fixSupport?: FixSupport,
): SentenceReport {
  const refusal = exceededLimit(block);
  if (refusal === undefined)
    return checkSentence(readSentence(block.text, options.isStrict ? STANDARD_LAYOUT : layout), options, fixSupport);
  const problem = limitProblem(refusal, options);
  return { problems: problem ? [problem] : [], facts: new Facts(readSentence('?')) };
}
