/** Eisner's algorithm: the best tree without crossing arcs. */
import { NO_HEAD } from '../../tree/heads';
import type { ArcScores } from './scores';

export function bestProjectiveTree(scores: ArcScores): number[] {
  const { size } = scores;
  const last = size - 1;
  const heads = new Array<number>(size).fill(NO_HEAD);
  if (last === 0) return heads;
  // Entry [head, end] is the best span from a head to its other end: finished, or ending in a dependent of that head.
  const finished = new Float64Array(size * size);
  const open = new Float64Array(size * size);
  const finishedAt = new Int32Array(size * size);
  const openAt = new Int32Array(size * size);
  const at = (head: number, end: number): number => head * size + end;

  const finish = (head: number, end: number, from: number, to: number): void => {
    let best = -Infinity;
    finishedAt[at(head, end)] = from;
    for (let middle = from; middle <= to; middle++) {
      const score = open[at(head, middle)] + finished[at(middle, end)];
      if (score > best) [best, finishedAt[at(head, end)]] = [score, middle];
    }
    finished[at(head, end)] = best;
  };

  for (let width = 1; width < last; width++) {
    for (let left = 1, right = left + width; right <= last; left++, right++) {
      let [best, split] = [-Infinity, left];
      for (let middle = left; middle < right; middle++) {
        const score = finished[at(left, middle)] + finished[at(right, middle + 1)];
        if (score > best) [best, split] = [score, middle];
      }
      open[at(left, right)] = best + scores.get(left, right);
      open[at(right, left)] = best + scores.get(right, left);
      openAt[at(left, right)] = openAt[at(right, left)] = split;
      finish(left, right, left + 1, right);
      finish(right, left, left, right - 1);
    }
  }

  const asRoot = (word: number): number => finished[at(word, 1)] + finished[at(word, last)] + scores.get(0, word);
  let root = 1;
  for (let word = 2; word <= last; word++) if (asRoot(word) > asRoot(root)) root = word;
  heads[root] = 0;
  const spans = [
    [root, 1],
    [root, last],
  ];
  for (const [head, end] of spans) {
    if (head === end) continue;
    const child = finishedAt[at(head, end)];
    const split = openAt[at(head, child)];
    heads[child] = head;
    spans.push([child, end], [Math.min(head, child), split], [Math.max(head, child), split + 1]);
  }
  return heads;
}
