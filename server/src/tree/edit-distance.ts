/** The edit distance between ordered, labelled trees (Zhang and Shasha 1989). Adding, deleting or relabelling a node costs 1. */
import type { Heads } from './heads';

/** The nodes are in postorder. */
export interface OrderedTree {
  readonly labels: Int32Array;
  /** For each node, its leftmost leaf. */
  readonly leftmost: Int32Array;
  /** The root, and each node that has a sibling to its left. */
  readonly keyRoots: readonly number[];
}

/** Node 0 is the root above the words, whose dependents keep their order. `heads` must have no cycle. */
export function orderedTree(heads: Heads, labels: readonly number[]): OrderedTree {
  const dependents = heads.map((): number[] => []);
  for (let word = 1; word < heads.length; word++) dependents[heads[word]].push(word);
  const order: number[] = [];
  const leftmost: number[] = [];
  const keyRoots: number[] = [];
  const visit = (node: number, isKeyRoot: boolean): void => {
    const first = order.length;
    dependents[node].forEach((dependent, i) => visit(dependent, i > 0));
    if (isKeyRoot) keyRoots.push(order.length);
    order.push(labels[node]);
    leftmost.push(first);
  };
  visit(0, true);
  return { labels: Int32Array.from(order), leftmost: Int32Array.from(leftmost), keyRoots };
}

/** Allocating these for each of many thousand pairs would take longer than filling them. */
let trees = new Int32Array();
let forests = new Int32Array();

export function treeEditDistance(a: OrderedTree, b: OrderedTree): number {
  const width = b.labels.length + 1;
  const size = (a.labels.length + 1) * width;
  if (trees.length < size) [trees, forests] = [new Int32Array(size), new Int32Array(size)];
  for (const first of a.keyRoots) for (const second of b.keyRoots) compareSubtrees(a, b, first, second, width);
  return trees[size - 1];
}

function compareSubtrees(a: OrderedTree, b: OrderedTree, first: number, second: number, width: number): void {
  const startA = a.leftmost[first];
  const startB = b.leftmost[second];
  for (let j = startB; j <= second + 1; j++) forests[startA * width + j] = j - startB;
  for (let i = startA; i <= first; i++) {
    const row = (i + 1) * width;
    forests[row + startB] = i + 1 - startA;
    for (let j = startB; j <= second; j++) {
      const place = row + j + 1;
      const areTrees = a.leftmost[i] === startA && b.leftmost[j] === startB;
      const paired = areTrees
        ? forests[place - width - 1] + Number(a.labels[i] !== b.labels[j])
        : forests[a.leftmost[i] * width + b.leftmost[j]] + trees[place];
      forests[place] = Math.min(paired, forests[place - width] + 1, forests[place - 1] + 1);
      if (areTrees) trees[place] = forests[place];
    }
  }
}
