/** A log-linear choice among candidates that differ from case to case. It learns from one case at a time, by AdaGrad. */

import { combine, hashText } from '../../models/hash';
import { softmax } from '../../models/model';

export interface Candidate {
  readonly value: string;
  /** What kind of answer this is. Each trait has a weight with each clue. */
  readonly traits: string[];
  /** Measures that have one weight each. */
  readonly signals: [name: string, strength: number][];
}

export interface Question {
  readonly clues: readonly string[];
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

export function probabilitiesOf({ values }: RankerWeights, { clues, candidates }: Question): number[] {
  const clueHashes = clues.map(hashText);
  const traitScores = new Map<string, number>();
  const scoreOf = (trait: string): number => {
    const hash = hashText(trait);
    const score =
      traitScores.get(trait) ?? clueHashes.reduce((sum, clue) => sum + values[combine(hash, clue) & (SIZE - 1)], 0);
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
  const { clues, candidates } = question;
  if (!candidates.some(({ value }) => value === answer)) return;
  const probabilities = probabilitiesOf(weights, question);
  const traitSlopes = new Map<string, number>();
  const signalSlopes = new Map<string, number>();
  candidates.forEach(({ value, traits, signals }, i) => {
    const slope = Number(value === answer) - probabilities[i];
    if (Math.abs(slope) < NEGLIGIBLE) return;
    for (const trait of traits) traitSlopes.set(trait, (traitSlopes.get(trait) ?? 0) + slope);
    for (const [name, strength] of signals) signalSlopes.set(name, (signalSlopes.get(name) ?? 0) + slope * strength);
  });
  const step = (slot: number, slope: number, rate: number): void => {
    weights.squares[slot] += slope * slope;
    weights.values[slot] += (rate * slope) / Math.sqrt(DAMPING + weights.squares[slot]);
  };
  const clueHashes = clues.map(hashText);
  for (const [trait, slope] of traitSlopes) {
    const hash = hashText(trait);
    for (const clue of clueHashes) step(combine(hash, clue) & (SIZE - 1), slope, TRAIT_RATE);
  }
  signalSlopes.delete(PRIOR_SIGNAL);
  for (const [name, slope] of signalSlopes) step(slotOf(name), slope, SIGNAL_RATE);
}
