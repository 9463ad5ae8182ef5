/** How two nodes or edges can lie to each other. */
import type { Graph } from '../graph/graph';
import { dominates, edgesCross, endsOf } from '../graph/shape';

export type Relation = (graph: Graph, first: number, second: number) => boolean;
type Kind = 'node' | 'edge';

export const RELATION_SIGNS = /->>|<<|>>|><|<>|<|>/y;

function isUnder(graph: Graph, node: number, edge: number): boolean {
  const { left, right } = endsOf(graph, edge);
  return left < graph.position(node) && graph.position(node) < right;
}

function isCovered(graph: Graph, inner: number, outer: number): boolean {
  const a = endsOf(graph, inner);
  const b = endsOf(graph, outer);
  return inner !== outer && b.left <= a.left && a.right <= b.right;
}

function areDisjoint(graph: Graph, first: number, second: number): boolean {
  const a = endsOf(graph, first);
  const b = endsOf(graph, second);
  return a.right <= b.left || b.right <= a.left;
}

const RELATIONS: Partial<Record<string, Relation>> = {
  'node ->> node': dominates,
  'node << node': (graph, a, b) => graph.position(a) < graph.position(b),
  'node >> node': (graph, a, b) => graph.position(a) > graph.position(b),
  'node < node': (graph, a, b) => graph.position(a) + 1 === graph.position(b),
  'node > node': (graph, a, b) => graph.position(a) === graph.position(b) + 1,
  'node << edge': isUnder,
  'edge >> node': (graph, edge, node) => isUnder(graph, node, edge),
  'edge >> edge': (graph, outer, inner) => isCovered(graph, inner, outer),
  'edge >< edge': edgesCross,
  'edge << edge': isCovered,
  'edge <> edge': areDisjoint,
};

export function relationBetween(first: Kind, sign: string, second: Kind): Relation | undefined {
  return RELATIONS[`${first} ${sign} ${second}`];
}
