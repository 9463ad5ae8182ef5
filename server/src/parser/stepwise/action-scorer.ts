/** A network that parses one action at a time. */
import { softmax } from '../models/model';
import type { Matrix } from '../neural/heap';
import type { Pass } from '../neural/scorer';
import type { Configuration } from '../transition/configuration';
import type { TransitionSystem } from '../transition/system';

/** A point in the parse of one of a pass's sentences. `memory` is undefined before the first action. */
export interface Moment<Memory> {
  readonly sentence: number;
  readonly state: Configuration;
  readonly memory: Memory | undefined;
}

/** Works on many moments at once: the sentences of a batch, or the hypotheses of a beam. */
export interface ActionScorer<Memory> {
  /** A row for each moment, with a column for each action. */
  scores(moments: readonly Moment<Memory>[]): Matrix;
  /** What the network remembers once each moment's action is taken. */
  remember?(moments: readonly Moment<Memory>[], actions: readonly number[]): Memory[];
}

export interface Stepper<Memory> {
  readonly system: TransitionSystem;
  actionScorerFor(pass: Pass): ActionScorer<Memory>;
}

export interface Options {
  readonly actions: number[];
  readonly probabilities: number[];
}

/** The legal actions of the moment that a row of scores is for. */
export function optionsAt(
  { graph }: Pass,
  system: TransitionSystem,
  state: Configuration,
  scores: Matrix,
  row: number,
): Options {
  const values = graph.heap.view(scores.row(row), scores.columns);
  const actions = [...values.keys()].filter((action) => system.isLegal(state, action));
  return { actions, probabilities: softmax(actions.map((action) => values[action])) };
}

export function advance<Memory>(
  system: TransitionSystem,
  actionScorer: ActionScorer<Memory>,
  moments: readonly Moment<Memory>[],
  actions: readonly number[],
): Moment<Memory>[] {
  const memories = actionScorer.remember?.(moments, actions);
  return moments.map(({ sentence, state }, i) => {
    const next = state.copy();
    system.apply(next, actions[i]);
    return { sentence, state: next, memory: memories?.[i] };
  });
}
