/** Where a model confidently disagrees with a finished sentence. */
import { attribute } from '../../conllu/attributes';
import type { Sentence } from '../../conllu/sentence';
import type { CheckOptions } from '../../rules/options';
import { REVIEW_MARK } from '../../rules/review-rules';
import { isTree, possibleHeads, readHeads } from '../../tree/heads';
import { TreeShape } from '../../tree/projectivity';
import { baseOf } from '../../ud/universal';
import { arcProbabilities } from '../decode/marginals';
import type { Opinion } from '../models/opinion';
import { arcEdits } from './accept';
import type { Arc } from './suggestions';
import { Validity } from './validity';

export interface Doubt {
  readonly rule: 'unlikely-head' | 'unlikely-label' | 'marked-for-review';
  readonly word: number;
  /** How much likelier the alternative is, in nats. */
  readonly suspicion: number;
  /** Its probability is the label's when only the label differs. */
  readonly alternative?: Arc;
}

/** Chosen so that about two thirds of the flagged heads are wrong when one head in twenty is. */
const HEAD_SUSPICION = 3.8;
const LABEL_SUSPICION = 5;
const LEAST_PROBABILITY = 0.5;
/** Crossing arcs are rare, which scores of single arcs cannot know. */
const CROSSING_SUSPICION = 2;

export function marksIn(sentence: Sentence): Doubt[] {
  return sentence.words
    .filter(({ misc }) => attribute(misc, REVIEW_MARK) !== '')
    .map(({ position }) => ({ rule: 'marked-for-review', word: position, suspicion: 0 }));
}

export function isReviewable(sentence: Sentence): boolean {
  return sentence.words.every(({ damaged, deprel }) => !damaged && deprel !== '_') && isTree(readHeads(sentence));
}

export function review(opinion: Opinion, sentence: Sentence, options: CheckOptions): Doubt[] {
  const heads = readHeads(sentence);
  const probabilities = arcProbabilities(opinion.arcs());
  const validity = new Validity(sentence, options);
  const odds = (better: number, worse: number): number => Math.log(better + 1e-6) - Math.log(worse + 1e-6);
  const crosses = (tree: readonly number[]): number => new TreeShape(tree).nonProjectiveWords().length;
  const known = new Set(opinion.model.info.labels.map(baseOf));
  // A model of another scheme disagrees with everything, which says nothing.
  if (2 * sentence.words.filter(({ deprel }) => known.has(baseOf(deprel))).length <= sentence.words.length) return [];

  return sentence.words.flatMap(({ position: word, deprel }): Doubt[] => {
    const own = probabilities.get(heads[word], word);
    const rivals = own > LEAST_PROBABILITY ? [] : possibleHeads(heads, word).filter((head) => head !== heads[word]);
    const head = rivals.reduce(
      (best, rival) => (probabilities.get(rival, word) > probabilities.get(best, word) ? rival : best),
      heads[word],
    );
    const probability = probabilities.get(head, word);
    const isValid = (arc: Arc): boolean => validity.introducedBy(arcEdits(sentence, arc)).length === 0;
    const labels = opinion.labels(word, head, heads, options.labels);
    if (head !== heads[word]) {
      const suspicion =
        odds(probability, own) + CROSSING_SUSPICION * Math.sign(crosses(heads) - crosses(heads.with(word, head)));
      const alternative =
        suspicion >= HEAD_SUSPICION && probability >= LEAST_PROBABILITY
          ? labels
              .slice(0, 3)
              .map(({ value }) => ({ word, head, label: value, probability }))
              .find(isValid)
          : undefined;
      return alternative ? [{ rule: 'unlikely-head', word, suspicion, alternative }] : [];
    }
    const same = labels.filter(({ value }) => baseOf(value) === baseOf(deprel));
    const suspicion = odds(
      labels[0].probability,
      same.reduce((sum, label) => sum + label.probability, 0),
    );
    const alternative = { word, head, label: labels[0].value, probability: labels[0].probability };
    return same.length > 0 && own > LEAST_PROBABILITY && suspicion >= LABEL_SUSPICION && isValid(alternative)
      ? [{ rule: 'unlikely-label', word, suspicion, alternative }]
      : [];
  });
}
