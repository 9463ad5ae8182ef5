/** The parser's ways to mend one problem of a finished sentence, each by changing one arc. */
import { applyEdits } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { checkSentence } from '../../rules/check-sentence';
import type { CheckOptions } from '../../rules/options';
import { isTree, possibleHeads, readHeads } from '../../tree/heads';
import { baseOf } from '../../ud/universal';
import { arcProbabilities } from '../decode/marginals';
import type { Distribution } from '../models/distribution';
import { arcEdits } from './accept';
import type { Arc } from './suggestions';

export interface Fault {
  readonly rule: string;
  /** The words whose arcs may be to blame. */
  readonly words: readonly number[];
}

const MOST_HEADS = 4;
const MOST_LABELS = 4;
const MOST_REPAIRS = 4;
/** A less likely repair is not worth reading. */
const LEAST_PROBABILITY = 0.01;

/** The likeliest first. */
export function repairsOf(
  distribution: Distribution,
  sentence: Sentence,
  { rule, words }: Fault,
  options: CheckOptions,
): Arc[] {
  const tree = readHeads(sentence);
  if (!isTree(tree)) return [];
  const scores = distribution.arcs();
  const { values } = arcProbabilities(scores, tree.indexOf(0, 1));
  const candidates = words
    .filter((word) => tree[word] > 0)
    .flatMap((word) => {
      const { deprel } = sentence.words[word - 1];
      const chanceOf = (head: number): number => values[word * scores.size + head];
      const labelsAt = (head: number): ReturnType<Distribution['labels']> =>
        distribution.labels(word, head, tree.with(word, head), options.labels);
      const others = possibleHeads(tree, word).filter((head) => head > 0 && head !== tree[word]);
      const heads = [tree[word], ...others.sort((a, b) => chanceOf(b) - chanceOf(a)).slice(0, MOST_HEADS)];
      return heads.flatMap((head) =>
        labelsAt(head)
          // The label for "unknown" would silence any error, and mend none.
          .filter(({ value }) => baseOf(value) !== 'dep' && (head !== tree[word] || value !== deprel))
          .slice(0, MOST_LABELS)
          .map(({ value, probability }): Arc => {
            const headProbability = chanceOf(head);
            return { word, head, label: value, headProbability, probability: headProbability * probability };
          }),
      );
    })
    .filter(({ probability }) => probability >= LEAST_PROBABILITY)
    .sort((a, b) => b.probability - a.probability);

  const before = problemCounts(sentence, rule, options);
  const found: Arc[] = [];
  for (const candidate of candidates) {
    if (found.length === MOST_REPAIRS) break;
    const after = problemCounts(
      readSentence(applyEdits(sentence.text, arcEdits(sentence, candidate)), sentence.layout),
      rule,
      options,
    );
    if (after.own < before.own && after.others <= before.others) found.push(candidate);
  }
  return found;
}

/** A problem counts once for each word in it, so that three subjects can be mended one at a time. */
function problemCounts(sentence: Sentence, rule: string, options: CheckOptions): { own: number; others: number } {
  const counts = { own: 0, others: 0 };
  for (const problem of checkSentence(sentence, options).problems) {
    if (problem.rule === rule) counts.own += problem.related?.length ?? 1;
    else if (problem.severity === 'error' || problem.severity === 'warning')
      counts.others += problem.related?.length ?? 1;
  }
  return counts;
}
