/** Greedy and beam search over a transition system. */
import { type Heads, NO_HEAD } from '../../tree/heads';
import type { Weights } from '../linear/weights';
import type { WordFacts } from '../linear/word-features';
import { indexOfBest } from '../models/model';
import { Configuration } from './configuration';
import { collectFeatures, FEATURE_COUNT } from './features';
import { ACTION_COUNT, arcOf, LEFT, OTHER, RIGHT, SHIFT, type TransitionSystem } from './systems';

export interface Hypothesis {
  readonly state: Configuration;
  readonly score: number;
  readonly previous: Hypothesis | undefined;
  readonly action: number;
}

/** Outweighs any score of the model. */
const PENALTY = 1e6;

export class Search {
  /** The features and scores of the state that was scored last. */
  readonly features = new Int32Array(FEATURE_COUNT);
  readonly scores = new Float64Array(ACTION_COUNT);

  /** Actions that go against the `given` heads are avoided. */
  constructor(
    readonly system: TransitionSystem,
    private readonly weights: Weights,
    readonly facts: WordFacts,
    private readonly given?: Heads,
  ) {}

  start(): Hypothesis {
    return { state: Configuration.start(this.facts.size - 1), score: 0, previous: undefined, action: -1 };
  }

  /** An action that is not legal scores -Infinity. */
  score(state: Configuration): void {
    const { features, scores, system } = this;
    const { values, mask } = this.weights;
    collectFeatures(state, system.leftDepth, this.facts, features);
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let i = 0; i < FEATURE_COUNT; i++) {
      const at = features[i] & mask;
      a += values[at];
      b += values[at + 1];
      c += values[at + 2];
      d += values[at + 3];
    }
    scores[0] = a;
    scores[1] = b;
    scores[2] = c;
    scores[3] = d;
    for (let action = 0; action < ACTION_COUNT; action++) {
      if (!system.isLegal(state, action)) scores[action] = -Infinity;
      else if (this.given && this.contradicts(state, action, this.given)) scores[action] -= PENALTY;
    }
  }

  extend(previous: Hypothesis, action: number, score: number): Hypothesis {
    const state = previous.state.copy();
    this.system.apply(state, action);
    return { state, score, previous, action };
  }

  /** The next beam, best first. Finished hypotheses wait for the others. */
  advance(beam: readonly Hypothesis[], width: number): Hypothesis[] {
    const candidates: { from: Hypothesis; action: number; score: number }[] = [];
    for (const from of beam) {
      if (from.state.isFinal) {
        candidates.push({ from, action: -1, score: from.score });
        continue;
      }
      this.score(from.state);
      for (let action = 0; action < ACTION_COUNT; action++) {
        if (this.scores[action] > -Infinity) candidates.push({ from, action, score: from.score + this.scores[action] });
      }
    }
    return candidates
      .sort((a, b) => b.score - a.score)
      .slice(0, width)
      .map(({ from, action, score }) => (action < 0 ? from : this.extend(from, action, score)));
  }

  /** The trees found, best first. */
  parse(width: number): { heads: number[]; score: number }[] {
    let beam = [this.start()];
    if (width === 1) {
      const [{ state }] = beam;
      while (!state.isFinal) {
        this.score(state);
        this.system.apply(state, indexOfBest(this.scores));
      }
    } else while (beam.some(({ state }) => !state.isFinal)) beam = this.advance(beam, width);
    return beam.map(({ state, score }) => ({ heads: withAllHeads(state.heads), score }));
  }

  private contradicts(state: Configuration, action: number, given: Heads): boolean {
    const arc = arcOf(this.system, state, action);
    if (arc && given[arc[1]] !== NO_HEAD && given[arc[1]] !== arc[0]) return true;
    const awaits = (head: number): boolean =>
      given.some((wanted, word) => wanted === head && state.headOf(word) === NO_HEAD);
    if (this.system.leftDepth === 1) return arc !== undefined && awaits(arc[1]);
    const front = state.front();
    if (action === LEFT || action === OTHER) return front > 0 && awaits(state.top());
    const leavesBehind = state.stack.some((word) => given[word] === front && state.headOf(word) === NO_HEAD);
    return (
      leavesBehind ||
      (action === SHIFT && state.stack.includes(given[front])) ||
      (action === RIGHT && state.top() === 0 && given.indexOf(0) > front)
    );
  }
}

/** Arc-eager can leave words without a head. Each joins the one before it, and the first joins the root. */
function withAllHeads(heads: number[]): number[] {
  let below = heads.indexOf(0);
  for (let word = 1; word < heads.length; word++)
    if (heads[word] === NO_HEAD) [heads[word], below] = [Math.max(below, 0), word];
  return heads;
}
