/** One averaged-perceptron trainer for all transition systems. */
import type { Heads } from '../../tree/heads';
import { Weights } from '../linear/weights';
import type { WordFacts } from '../linear/word-features';
import { indexOfBest } from '../models/model';
import type { Progress } from '../models/progress';
import type { Random } from '../models/random';
import { SearchSettings } from '../models/training-request';
import { type FeaturedSystem, type Hypothesis, Search } from './search';
import { replay, withinReach } from './system';

const TABLE_BITS = 20;
const EPOCHS = 10;
/** How often greedy training follows its own wrong action, where a dynamic oracle can tell it how to go on. */
const EXPLORATION = 0.9;

export function trainTransitions(
  system: FeaturedSystem,
  sentences: readonly { facts: WordFacts; heads: Heads }[],
  settings: SearchSettings,
  random: Random,
  progress: Progress,
  from?: Weights,
): Weights {
  const weights = from?.copy() ?? Weights.ofBits(TABLE_BITS);
  const instances = sentences.map(({ facts, heads }) => {
    const tree = withinReach(system, heads);
    return { search: new Search(system, weights, facts), tree, actions: replay(system, tree).actions };
  });
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    progress(epoch / EPOCHS);
    for (const { search, tree, actions } of random.shuffled(instances)) {
      if (settings.beam > 1) learnWithBeam(search, weights, actions, settings);
      else learnGreedily(search, weights, tree, actions, () => epoch > 0 && random.next() < EXPLORATION);
      weights.endStep();
    }
  }
  return weights.averaged();
}

function reward({ features }: Search, weights: Weights, action: number, amount: number): void {
  for (const feature of features) weights.change(feature + action, amount);
}

function learnGreedily(
  search: Search,
  weights: Weights,
  tree: Heads,
  actions: readonly number[],
  explores: () => boolean,
): void {
  const { system, scores } = search;
  const { state } = search.start();
  for (let step = 0; !state.isFinal; step++) {
    search.score(state);
    const guess = indexOfBest(scores);
    const right = system.cost
      ? indexOfBest(scores.map((score, action) => (system.cost?.(state, action, tree) === 0 ? score : -Infinity)))
      : actions[step];
    if (guess !== right) {
      reward(search, weights, right, 1);
      reward(search, weights, guess, -1);
    }
    system.apply(state, system.cost && explores() ? guess : right);
  }
}

/** Updates where the right derivation falls off the beam, or where it is furthest behind (Huang, Fayong and Guo 2012). */
function learnWithBeam(
  search: Search,
  weights: Weights,
  actions: readonly number[],
  { beam: width, update }: SearchSettings,
): void {
  let beam = [search.start()];
  let [gold] = beam;
  let worst: { gold: Hypothesis; rival: Hypothesis; gap: number } | undefined;
  for (let step = 0; !gold.state.isFinal || beam.some(({ state }) => !state.isFinal); step++) {
    beam = search.advance(beam, width);
    if (step < actions.length) {
      const kept = beam.find(({ previous, action }) => previous === gold && action === actions[step]);
      if (!kept) search.score(gold.state);
      gold = kept ?? search.extend(gold, actions[step], gold.score + search.scores[actions[step]]);
    }
    const gap = beam[0].score - gold.score;
    if (beam[0] !== gold && gap >= (update === 'early' ? 0 : (worst?.gap ?? 0))) worst = { gold, rival: beam[0], gap };
    if (update === 'early' && !beam.includes(gold)) break;
  }
  if (!worst || beam[0] === gold) return;
  const [right, wrong] = [worst.gold, worst.rival].map(pathOf);
  for (const [path, other, amount] of [
    [right, wrong, 1],
    [wrong, right, -1],
  ] as const) {
    path.forEach((hypothesis, i) => {
      if (hypothesis === other[i] || !hypothesis.previous) return;
      search.score(hypothesis.previous.state);
      reward(search, weights, hypothesis.action, amount);
    });
  }
}

function pathOf(last: Hypothesis): Hypothesis[] {
  const path: Hypothesis[] = [];
  for (let current: Hypothesis | undefined = last; current; current = current.previous) path.push(current);
  return path.reverse();
}
