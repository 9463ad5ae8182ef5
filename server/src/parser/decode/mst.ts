/** The Chu-Liu-Edmonds algorithm: the best tree, crossing arcs allowed. */
import { findCycles, NO_HEAD, rootsOf } from '../../tree/heads';
import type { ArcScores } from './scores';

interface Contraction {
  /** The cycle's nodes; the first stands for all of them afterwards. */
  readonly members: readonly number[];
  readonly arcs: readonly number[];
  /** Which node each word belonged to before. */
  readonly nodeOf: readonly number[];
}

/** One step of the algorithm: the words of the cycle it concerns, and the arcs that are chosen after it. */
export interface MstEvent {
  readonly kind: 'choose' | 'restart' | 'contract' | 'expand';
  readonly words: readonly number[];
  readonly heads: readonly number[];
}

export function bestTree(scores: ArcScores, watch?: (event: MstEvent) => void): number[] {
  const heads = bestForest(scores, 'choose', watch);
  if (rootsOf(heads).length <= 1) return heads;
  // When every arc from the root costs more than any tree can gain, the best forest has just one.
  const penalised = scores.copy();
  const penalty = scores.decisiveMargin();
  for (let word = 1; word < scores.size; word++) penalised.add(0, word, -penalty);
  return bestForest(penalised, 'restart', watch);
}

function bestForest({ size, values }: ArcScores, start: MstEvent['kind'], watch?: (event: MstEvent) => void): number[] {
  // Cycles are contracted in place. An arc is its index in the matrix, and `original` says which real arc it stands for.
  const score = values.slice();
  const original = new Int32Array(size * size);
  for (let arc = 0; arc < original.length; arc++) original[arc] = arc;
  let nodeOf = Array.from({ length: size }, (_, word) => word);
  const bestHead = (node: number): number => {
    let best = 0;
    for (let head = 1; head < size; head++) {
      if (head !== node && nodeOf[head] === head && score[node * size + head] > score[node * size + best]) best = head;
    }
    return best;
  };
  const heads = nodeOf.map((node) => (node === 0 ? NO_HEAD : bestHead(node)));

  const chosenArcs = (): number[] => heads.map((head, node) => (head === NO_HEAD ? -1 : original[node * size + head]));
  const headsOf = (arcs: readonly number[]): number[] => {
    const result = new Array<number>(size).fill(NO_HEAD);
    for (const arc of arcs) if (arc >= 0) result[Math.floor(arc / size)] = arc % size;
    return result;
  };
  const wordsIn = (members: readonly number[], nodes: readonly number[]): number[] =>
    [...nodes.keys()].filter((word) => members.includes(nodes[word]));
  watch?.({ kind: start, words: [], heads: [...heads] });

  const contractions: Contraction[] = [];
  for (let cycle = findCycles(heads).at(0); cycle; cycle = findCycles(heads).at(0)) {
    const members = cycle;
    const [merged] = members;
    const inCycle = new Set(members);
    const kept = members.map((member) => score[member * size + heads[member]]);
    contractions.push({ members, arcs: members.map((member) => original[member * size + heads[member]]), nodeOf });
    for (let other = 0; other < size; other++) {
      if (nodeOf[other] !== other || inCycle.has(other)) continue;
      const [into, outOf] = [merged * size + other, other * size + merged];
      score[into] -= kept[0];
      for (let i = 1; i < members.length; i++) {
        const [entering, leaving] = [members[i] * size + other, other * size + members[i]];
        if (score[entering] - kept[i] > score[into])
          [score[into], original[into]] = [score[entering] - kept[i], original[entering]];
        if (score[leaving] > score[outOf]) [score[outOf], original[outOf]] = [score[leaving], original[leaving]];
      }
      if (inCycle.has(heads[other])) heads[other] = merged;
    }
    nodeOf = nodeOf.map((node) => (inCycle.has(node) ? merged : node));
    for (const member of members) heads[member] = NO_HEAD;
    heads[merged] = bestHead(merged);
    watch?.({ kind: 'contract', words: wordsIn(members, nodeOf), heads: headsOf(chosenArcs()) });
  }

  const chosen = chosenArcs();
  for (const { members, arcs, nodeOf: before } of contractions.reverse()) {
    const entering = chosen[members[0]];
    members.forEach((member, i) => (chosen[member] = arcs[i]));
    chosen[before[Math.floor(entering / size)]] = entering;
    watch?.({ kind: 'expand', words: wordsIn(members, before), heads: headsOf(chosen) });
  }
  return headsOf(chosen);
}
