/** Trains an action scorer, by parsing all sentences of a batch in step. */
import type { Heads } from '../../tree/heads';
import { LEAST_PROBABILITY, NEGLIGIBLE } from '../neural/floors';
import type { Pass } from '../neural/scorer';
import type { Random } from '../models/random';
import { Configuration } from '../transition/configuration';
import { withinReach } from '../transition/system';
import { advance, type Moment, type Options, optionsAt, type Stepper } from './action-scorer';

/** Flattens the chances by which an action is drawn, so that a confident network still meets its mistakes. */
const DARING = 0.5;

/**
 * The loss of a step is the negative log probability of all its right actions together. With a dynamic oracle, the share
 * `exploration` of the steps follow the network's own draw, right or wrong (Ballesteros et al. 2016).
 */
export function stepwiseLoss<Memory>(
  stepper: Stepper<Memory>,
  pass: Pass,
  wanted: readonly Heads[],
  exploration: number,
): number {
  const { system } = stepper;
  const { heap, random } = pass.graph;
  const actionScorer = stepper.actionScorerFor(pass);
  const trees = wanted.map((heads) => withinReach(system, heads));
  const oracles = trees.map((tree) => system.oracleFor(tree));
  let moments = trees.map((tree, sentence): Moment<Memory> => ({
    sentence,
    state: Configuration.start(tree.length - 1),
    memory: undefined,
  }));
  let loss = 0;
  while (moments.length > 0) {
    const scores = actionScorer.scores(moments);
    const chosen = moments.map(({ sentence, state }, row) => {
      const options = optionsAt(pass, system, state, scores, row);
      const { actions, probabilities } = options;
      const costs = actions.map(
        (action) => system.cost?.(state, action, trees[sentence]) ?? Number(action !== oracles[sentence](state)),
      );
      const least = Math.min(...costs);
      const right = probabilities.reduce(
        (sum, share, i) => sum + (costs[i] === least ? share + LEAST_PROBABILITY : 0),
        0,
      );
      loss -= Math.log(right);
      actions.forEach((action, i) => {
        const gradient = probabilities[i] - (costs[i] === least ? (probabilities[i] + LEAST_PROBABILITY) / right : 0);
        if (Math.abs(gradient) > NEGLIGIBLE) heap.floats[scores.gradient(row) / 4 + action] = gradient;
      });
      return random && random.next() < exploration ? draw(options, random) : actions[costs.lastIndexOf(least)];
    });
    moments = advance(system, actionScorer, moments, chosen).filter(({ state }) => !state.isFinal);
  }
  return loss;
}

function draw({ actions, probabilities }: Options, random: Random): number {
  const weights = probabilities.map((probability) => probability ** DARING);
  let rest = random.next() * weights.reduce((sum, weight) => sum + weight);
  for (const [i, weight] of weights.entries()) {
    rest -= weight;
    if (rest < 0) return actions[i];
  }
  return actions[0];
}
