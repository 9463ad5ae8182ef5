/** Greedy and beam search over a transition system. */
import { type Heads, NO_HEAD } from '../../tree/heads';
import type { Weights } from '../linear/weights';
import type { WordFacts } from '../linear/word-features';
import { indexOfBest } from '../models/model';
import { Configuration } from './configuration';
import type { FeatureSet } from './features';
import type { TransitionSystem } from './system';

/** A system of up to four actions, and what a perceptron sees of its states. */
export interface FeaturedSystem extends TransitionSystem {
  readonly features: FeatureSet;
}

const ACTION_COUNT = 4;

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
  readonly features: Int32Array;
  readonly scores = new Float64Array(ACTION_COUNT);

  /** Actions that go against the `given` heads are avoided. */
  constructor(
    readonly system: FeaturedSystem,
    private readonly weights: Weights,
    readonly facts: WordFacts,
    private readonly given?: Heads,
  ) {
    this.features = new Int32Array(system.features.count);
  }

  start(): Hypothesis {
    return { state: Configuration.start(this.facts.size - 1), score: 0, previous: undefined, action: -1 };
  }

  /** An action that is not legal scores -Infinity. */
  score(state: Configuration): void {
    const { features, scores, system } = this;
    const { values, mask } = this.weights;
    system.features.collect(state, this.facts, features);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let i = 0; i < features.length; i++) {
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
      else if (this.given && system.contradicts(state, action, this.given)) scores[action] -= PENALTY;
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
}

/** Arc-eager can leave words without a head. Each joins the one before it, and the first joins the root. */
function withAllHeads(heads: number[]): number[] {
  let below = heads.indexOf(0);
  for (let word = 1; word < heads.length; word++)
    if (heads[word] === NO_HEAD) [heads[word], below] = [Math.max(below, 0), word];
  return heads;
}
