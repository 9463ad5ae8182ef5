import { isTree, NO_HEAD } from '../../tree/heads';
import type { ArcScores } from './scores';

/** Each word's best head, if together they form a tree. No tree is then better, and most sentences need no search. */
export function greedyTree({ size, values }: ArcScores): number[] | undefined {
  const heads = [NO_HEAD];
  for (let word = 1; word < size; word++) {
    const row = word * size;
    let best = 0;
    for (let head = 1; head < size; head++) if (values[row + head] > values[row + best] && head !== word) best = head;
    heads.push(best);
  }
  return isTree(heads) ? heads : undefined;
}

/** The word that most prefers the root to any other head. */
export function likeliestRoot(scores: ArcScores): number {
  let root = 1;
  let largest = -Infinity;
  for (let word = 1; word < scores.size; word++) {
    const lead = scores.leadOfRoot(word);
    if (lead <= largest) continue;
    largest = lead;
    root = word;
  }
  return root;
}
