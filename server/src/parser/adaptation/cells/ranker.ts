/** A log-linear choice among candidates that differ from case to case. It learns from one case at a time, by AdaGrad. */

import { combine, hashText } from '../../models/hash';
import { softmax } from '../../models/model';

export interface Candidate {
  readonly value: string;
  /** What kind of answer this is. Each trait has a weight with each feature. */
  readonly traits: string[];
  /** Measures that have one weight each. */
  readonly signals: [name: string, strength: number][];
}

export interface Question {
  readonly features: readonly string[];
  readonly candidates: readonly Candidate[];
}

/** Hashed weights, and the sums of their squared gradients. */
export interface RankerWeights {
  readonly values: Float32Array;
  readonly squares: Float32Array;
}

/** The signal that counts in full before anything is learnt. */
export const PRIOR_SIGNAL = 'prior';

const SIZE = 2 ** 18;
const TRAIT_RATE = 0.15;
const SIGNAL_RATE = 0.4;
/** Keeps a small first gradient from taking a full step. */
const DAMPING = 0.1;
const NEGLIGIBLE = 1e-3;

const slotOf = (signal: string): number => hashText(signal) & (SIZE - 1);

export function newWeights(): RankerWeights {
  return { values: new Float32Array(SIZE), squares: new Float32Array(SIZE) };
}

export function probabilitiesOf({ values }: RankerWeights, { features, candidates }: Question): number[] {
  const featureHashes = features.map(hashText);
  const traitScores = new Map<string, number>();
  const scoreOf = (trait: string): number => {
    const hash = hashText(trait);
    const score =
      traitScores.get(trait) ??
      featureHashes.reduce((sum, feature) => sum + values[combine(hash, feature) & (SIZE - 1)], 0);
    traitScores.set(trait, score);
    return score;
  };
  return softmax(
    candidates.map(({ traits, signals }) => {
      let score = 0;
      for (const trait of traits) score += scoreOf(trait);
      for (const [name, strength] of signals) score += strength * (name === PRIOR_SIGNAL ? 1 : values[slotOf(name)]);
      return score;
    }),
  );
}

/** Nothing is learnt from an answer that is not among the candidates. */
export function learnAnswer(weights: RankerWeights, question: Question, answer: string): void {
  const { features, candidates } = question;
  if (!candidates.some(({ value }) => value === answer)) return;
  const probabilities = probabilitiesOf(weights, question);
  const traitGradients = new Map<string, number>();
  const signalGradients = new Map<string, number>();
  candidates.forEach(({ value, traits, signals }, i) => {
    const gradient = Number(value === answer) - probabilities[i];
    if (Math.abs(gradient) < NEGLIGIBLE) return;
    for (const trait of traits) traitGradients.set(trait, (traitGradients.get(trait) ?? 0) + gradient);
    for (const [name, strength] of signals)
      signalGradients.set(name, (signalGradients.get(name) ?? 0) + gradient * strength);
  });
  const step = (slot: number, gradient: number, rate: number): void => {
    weights.squares[slot] += gradient * gradient;
    weights.values[slot] += (rate * gradient) / Math.sqrt(DAMPING + weights.squares[slot]);
  };
  const featureHashes = features.map(hashText);
  for (const [trait, gradient] of traitGradients) {
    const hash = hashText(trait);
    for (const feature of featureHashes) step(combine(hash, feature) & (SIZE - 1), gradient, TRAIT_RATE);
  }
  signalGradients.delete(PRIOR_SIGNAL);
  for (const [name, gradient] of signalGradients) step(slotOf(name), gradient, SIGNAL_RATE);
}
