/** Bayesian logistic regression with a few shared weights and a bias for each group. */

import { groupBy } from '../../base/tally';

export interface Observation {
  readonly inputs: readonly number[];
  readonly group: string;
  readonly isRight: boolean;
}

export interface Belief {
  readonly mean: number;
  readonly spread: number;
}

export interface Logistic {
  readonly weights: readonly number[];
  /** Less a share of how uncertain each still is. */
  readonly biases: ReadonlyMap<string, number>;
  readonly otherBias: number;
}

const SWEEPS = 60;
const GROUP_SPREAD = 0.8;
/** In standard deviations: on little evidence, a group is given less than its best estimate. */
const CAUTION = 0.7;
const ENOUGH_OBSERVATIONS = 1000;
const UNSEEN_BIAS = -0.4;
const LARGEST_LOGIT = 7;

export function logit(probability: number): number {
  return Math.max(-LARGEST_LOGIT, Math.min(LARGEST_LOGIT, Math.log(probability / Math.max(1e-9, 1 - probability))));
}

const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

export function chanceBy({ weights, biases, otherBias }: Logistic, inputs: readonly number[], group: string): number {
  return sigmoid(inputs.reduce((sum, input, i) => sum + input * weights[i], biases.get(group) ?? otherBias));
}

/** Finds the likeliest weights by Newton steps, one weight at a time. */
export function fitLogistic(observations: readonly Observation[], priors: readonly Belief[]): Logistic {
  const weights = priors.map(({ mean }) => mean);
  const scores = observations.map(({ inputs }) => inputs.reduce((sum, input, i) => sum + input * weights[i], 0));
  const all = [...observations.keys()];
  const groups = groupBy(all, (index) => observations[index].group).map(([name, members]) => ({
    name,
    members,
    value: 0,
    spread: GROUP_SPREAD,
  }));
  const improve = (
    value: number,
    { mean, spread }: Belief,
    members: readonly number[],
    inputOf: (index: number) => number,
  ): { value: number; spread: number } => {
    let gradient = (mean - value) / spread ** 2;
    let curvature = 1 / spread ** 2;
    for (const index of members) {
      const chance = sigmoid(scores[index]);
      gradient += (Number(observations[index].isRight) - chance) * inputOf(index);
      curvature += chance * (1 - chance) * inputOf(index) ** 2;
    }
    // Far from the optimum, a full step would overshoot.
    const step = Math.max(-spread / 2, Math.min(spread / 2, gradient / curvature));
    for (const index of members) scores[index] += step * inputOf(index);
    return { value: value + step, spread: 1 / Math.sqrt(curvature) };
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    priors.forEach((prior, i) => {
      weights[i] = improve(weights[i], prior, all, (index) => observations[index].inputs[i]).value;
    });
    for (const group of groups)
      Object.assign(
        group,
        improve(group.value, { mean: 0, spread: GROUP_SPREAD }, group.members, () => 1),
      );
  }
  const caution = CAUTION * Math.min(1, Math.max(0, 2 - (2 * observations.length) / ENOUGH_OBSERVATIONS));
  return {
    weights: weights.map((weight, i) => (i === 0 ? weight : Math.max(0, weight))),
    biases: new Map(groups.map(({ name, value, spread }) => [name, value - caution * spread])),
    otherBias: UNSEEN_BIAS,
  };
}
