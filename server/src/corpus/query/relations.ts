/** How two nodes or edges can lie to each other. An edge is given by the position of its dependent. */
import { arcsCross } from '../../tree/projectivity';
import type { IndexedSentence } from '../sentence-index';

export type Relation = (sentence: IndexedSentence, first: number, second: number) => boolean;
type Kind = 'node' | 'edge';

export const RELATION_SIGNS = /->>|<<|>>|><|<>|<|>/y;

function ends({ heads }: IndexedSentence, edge: number): { left: number; right: number } {
  return { left: Math.min(edge, heads[edge]), right: Math.max(edge, heads[edge]) };
}

function dominates({ heads }: IndexedSentence, ancestor: number, word: number): boolean {
  let current = word;
  for (let steps = 0; steps < heads.length && current > 0; steps++) {
    current = heads[current];
    if (current === ancestor) return true;
  }
  return false;
}

function isUnder(sentence: IndexedSentence, word: number, edge: number): boolean {
  const { left, right } = ends(sentence, edge);
  return left < word && word < right;
}

function isCovered(sentence: IndexedSentence, inner: number, outer: number): boolean {
  const a = ends(sentence, inner);
  const b = ends(sentence, outer);
  return inner !== outer && b.left <= a.left && a.right <= b.right;
}

function areDisjoint(sentence: IndexedSentence, first: number, second: number): boolean {
  const a = ends(sentence, first);
  const b = ends(sentence, second);
  return a.right <= b.left || b.right <= a.left;
}

const RELATIONS: Partial<Record<string, Relation>> = {
  'node ->> node': dominates,
  'node << node': (_, a, b) => a < b,
  'node >> node': (_, a, b) => a > b,
  'node < node': (_, a, b) => a + 1 === b,
  'node > node': (_, a, b) => a === b + 1,
  'node << edge': isUnder,
  'edge >< edge': ({ heads }, a, b) => arcsCross(heads, a, b),
  'edge << edge': isCovered,
  'edge <> edge': areDisjoint,
};

export function relationBetween(first: Kind, sign: string, second: Kind): Relation | undefined {
  return RELATIONS[`${first} ${sign} ${second}`];
}
