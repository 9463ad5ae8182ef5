/** Where a model confidently disagrees with a finished sentence. */
import { attribute } from '../../conllu/attributes';
import type { Sentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import type { CheckOptions } from '../../rules/options';
import { REVIEW_MARK } from '../../rules/review-rules';
import { type Heads, isTree, possibleHeads, readHeads } from '../../tree/heads';
import { TreeShape } from '../../tree/projectivity';
import { baseOf } from '../../ud/universal';
import type { ModelInfo } from '../models/model';
import type { Confidence } from '../models/distribution';
import type { Example } from '../models/tokens';
import { arcEdits } from './accept';
import type { Prediction } from './prediction';
import type { Arc } from './suggestions';
import { Validity } from './validity';

export interface Doubt {
  readonly rule: 'unlikely-head' | 'unlikely-label' | 'marked-for-review';
  readonly word: number;
  /** How much likelier the alternative is, in nats. */
  readonly suspicion: number;
  readonly alternative?: Arc;
  /** Set if the second opinion has the alternative: alone, or together with the parser. */
  readonly opinion?: 'alone' | 'agrees';
}

/** Chosen so that about two thirds of the flagged heads are wrong when one head in twenty is. */
export const HEAD_SUSPICION = 3.8;
export const LABEL_SUSPICION = 5;
const LEAST_PROBABILITY = 0.5;
/** A label that is less likely is never proposed, even if no likelier one is valid. */
const LEAST_LABEL_PROBABILITY = 0.2;
/** For a head or label that a prediction has left out. */
export const UNLISTED = 1e-6;
/** Crossing arcs are rare, which scores of single arcs cannot know. */
const CROSSING_SUSPICION = 2;

export function marksIn(sentence: Sentence): Doubt[] {
  return sentence.words
    .filter(({ misc }) => attribute(misc, REVIEW_MARK) !== '')
    .map(({ position }) => ({ rule: 'marked-for-review', word: position, suspicion: 0 }));
}

export function isReviewable(sentence: Sentence): boolean {
  if (isDraft(sentence.text)) return false;
  return sentence.words.every(({ damaged, deprel }) => !damaged && deprel !== '_') && isTree(readHeads(sentence));
}

/** A disagreement, before anything is known of the treebank's conventions or of the rules. */
export interface Disagreement {
  readonly rule: 'unlikely-head' | 'unlikely-label';
  readonly word: number;
  readonly suspicion: number;
  /** What it shares with others that may have the same cause: the annotated label, and the one that the model prefers. */
  readonly patterns: readonly string[];
}

/** What a treebank's finished sentences say about the worth of a model's disagreement. */
export interface Fit {
  /** The patterns in which the treebank differs so steadily that it must be on purpose. */
  readonly conventions: ReadonlySet<string>;
  /** Above 0 where the model does not fit, and only its strongest doubts are worth a look. */
  readonly leastSuspicion: number;
}

export function patternsOf({ labels }: Pick<Example, 'labels'>, prediction: Prediction, word: number): string[] {
  const { head, labels: preferred } = prediction[word - 1];
  return [`has ${labels[word]}`, `wants ${preferred[0].value} ${Math.sign(head - word)}`];
}

export function disagreementsOn(tree: Pick<Example, 'heads' | 'labels'>, prediction: Prediction): Disagreement[] {
  const { heads } = tree;
  const odds = (better: number, worse: number): number => Math.log(better) - Math.log(Math.max(worse, UNLISTED));
  const crosses = (each: Heads): number => new TreeShape(each).nonProjectiveWords().length;
  return prediction.flatMap(({ head, heads: probabilities, labels }, i): Disagreement[] => {
    const word = i + 1;
    const probability = probabilities[head] ?? 0;
    if (probability < LEAST_PROBABILITY) return [];
    const patterns = patternsOf(tree, prediction, word);
    if (head !== heads[word]) {
      if (!possibleHeads(heads, word).includes(head)) return [];
      const crossing = CROSSING_SUSPICION * Math.sign(crosses(heads) - crosses(heads.with(word, head)));
      const suspicion = odds(probability, probabilities[heads[word]] ?? 0) + crossing;
      return suspicion >= HEAD_SUSPICION ? [{ rule: 'unlikely-head', word, suspicion, patterns }] : [];
    }
    const same = labels.filter(({ value }) => baseOf(value) === baseOf(tree.labels[word]));
    const suspicion = odds(
      labels[0].probability,
      same.reduce((sum, label) => sum + label.probability, 0),
    );
    return suspicion >= LABEL_SUSPICION ? [{ rule: 'unlikely-label', word, suspicion, patterns }] : [];
  });
}

export function review(
  prediction: Prediction,
  sentence: Sentence,
  options: CheckOptions,
  { info, fit, confidence }: { info: ModelInfo; fit: Fit; confidence: Confidence },
): Doubt[] {
  const tree = { heads: readHeads(sentence), labels: ['', ...sentence.words.map(({ deprel }) => deprel)] };
  const validity = new Validity(sentence, options);
  const known = new Set([...info.rootLabels, ...info.dependentLabels].map(baseOf));
  // A model of another scheme disagrees with everything, which says nothing.
  if (2 * sentence.words.filter(({ deprel }) => known.has(baseOf(deprel))).length <= sentence.words.length) return [];

  return disagreementsOn(tree, prediction).flatMap(({ rule, word, suspicion, patterns }): Doubt[] => {
    if (suspicion < fit.leastSuspicion || patterns.some((pattern) => fit.conventions.has(pattern))) return [];
    if (rule === 'unlikely-label' && !known.has(baseOf(tree.labels[word]))) return [];
    const { head, heads, labels } = prediction[word - 1];
    const alternative = labels
      .slice(0, rule === 'unlikely-head' ? 3 : 1)
      .filter(({ probability }) => probability >= LEAST_LABEL_PROBABILITY)
      .map(({ value, probability }): Arc => {
        const chance = confidence.arc(value, heads[head] ?? 0, probability);
        const headProbability = rule === 'unlikely-head' ? chance.head : 1;
        return { word, head, label: value, headProbability, probability: headProbability * chance.label };
      })
      .find((arc) => validity.introducedBy(arcEdits(sentence, arc), 'arcs').length === 0);
    return alternative ? [{ rule, word, suspicion, alternative }] : [];
  });
}
