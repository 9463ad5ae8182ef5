/** How far a model's probabilities hold in one project, judged by sentences that it predicted before it learnt them. */

import type { Prediction } from '../suggestions/prediction';
import { CELL_COLUMNS, type Ranked, type TagColumn } from '../models/model';
import type { Confidence } from '../models/distribution';
import type { Example } from '../models/tokens';
import { type Belief, chanceBy, fitLogistic, type Logistic, logit, type Observation } from './logistic';

/** What was predicted for a finished sentence. */
export interface Evidence {
  readonly example: Example;
  readonly prediction: Prediction;
  /** Each word's best guess in each column that had one. */
  readonly cells: readonly Partial<Record<TagColumn, Ranked>>[];
}

export interface Calibration {
  readonly head: Logistic;
  readonly label: Logistic;
  readonly cells: Readonly<Record<TagColumn, Logistic>>;
}

/**
 * A constant, the log odds of the choice itself, and those of the other half of the arc. With no evidence these hold:
 * a model that has never seen a project's conventions is far less sure than it thinks.
 */
const PRIORS: readonly Belief[] = [
  { mean: -0.1, spread: 0.6 },
  { mean: 0.6, spread: 0.13 },
  { mean: 0, spread: 0.15 },
];
const CELL_PRIORS: readonly Belief[] = [
  { mean: -0.3, spread: 1 },
  { mean: 0.45, spread: 0.3 },
];

/** One arc's two choices, with the one in question first. Doubt about the other counts, but certainty only so far. */
const inputsOf = (own: number, other: number): number[] => [1, logit(own), Math.min(4, logit(other)) - 2];

export function calibrationFrom(evidence: readonly Evidence[]): Calibration {
  const heads: Observation[] = [];
  const labels: Observation[] = [];
  for (const { example, prediction } of evidence) {
    prediction.forEach(({ head, heads: probabilities, labels: [label] }, i) => {
      const probability = probabilities[head] ?? 0;
      const group = label.value;
      const isRight = head === example.heads[i + 1];
      heads.push({ inputs: inputsOf(probability, label.probability), group, isRight });
      if (isRight)
        labels.push({
          inputs: inputsOf(label.probability, probability),
          group,
          isRight: group === example.labels[i + 1],
        });
    });
  }
  const [upos, xpos, lemma, feats] = CELL_COLUMNS.map((column) => {
    const observations = evidence.flatMap(({ example, cells }) =>
      cells.flatMap(({ [column]: guess }, i): Observation[] =>
        guess?.value
          ? [{ inputs: [1, logit(guess.probability)], group: '', isRight: guess.value === example.tokens[i][column] }]
          : [],
      ),
    );
    return fitLogistic(observations, CELL_PRIORS);
  });
  return { head: fitLogistic(heads, PRIORS), label: fitLogistic(labels, PRIORS), cells: { upos, xpos, lemma, feats } };
}

export function confidenceBy(calibration: Calibration): Confidence {
  // The evidence is about first choices, and says little of what the model thinks unlikely.
  const limited = (chance: number, probability: number): number => Math.min(chance, 1.5 * probability);
  return {
    arc: (name, head, label) => ({
      head: limited(chanceBy(calibration.head, inputsOf(head, label), name), head),
      label: limited(chanceBy(calibration.label, inputsOf(label, head), name), label),
    }),
    cell: (column, probability) =>
      limited(chanceBy(calibration.cells[column], [1, logit(probability)], ''), probability),
  };
}
