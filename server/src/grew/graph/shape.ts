/** How the edges of a graph lie. */
import { isTree, NO_HEAD, repeated } from '../../tree/heads';
import { TreeShape } from '../../tree/projectivity';
import type { Graph } from './graph';

export function endsOf(graph: Graph, edge: number): { left: number; right: number } {
  const from = graph.position(graph.edge(edge).from);
  const to = graph.position(graph.edge(edge).to);
  return { left: Math.min(from, to), right: Math.max(from, to) };
}

export function edgesCross(graph: Graph, first: number, second: number): boolean {
  const a = endsOf(graph, first);
  const b = endsOf(graph, second);
  return (
    (a.left < b.left && b.left < a.right && a.right < b.right) ||
    (b.left < a.left && a.left < b.right && b.right < a.right)
  );
}

export function hasCrossingEdges(graph: Graph): boolean {
  const { edges, order } = graph;
  const heads = repeated(NO_HEAD, order.length);
  for (const edge of edges) heads[graph.position(graph.edge(edge).to)] = graph.position(graph.edge(edge).from);
  // A tree can be judged without trying every pair.
  if (edges.length === order.length - 1 && graph.unordered.length === 0 && isTree(heads))
    return new TreeShape(heads).nonProjectiveWords().length > 0;
  return edges.some((first) => edges.some((second) => edgesCross(graph, first, second)));
}

export function dominates(graph: Graph, ancestor: number, node: number): boolean {
  const reached = new Set([node]);
  for (const current of reached) {
    for (const edge of graph.incoming(current)) {
      const { from } = graph.edge(edge);
      if (from === ancestor) return true;
      reached.add(from);
    }
  }
  return false;
}

export function isCyclic(graph: Graph): boolean {
  const waiting = new Map(graph.nodes.map((node) => [node, graph.incoming(node).length]));
  const freed = graph.nodes.filter((node) => waiting.get(node) === 0);
  for (const node of freed) {
    for (const edge of graph.outgoing(node)) {
      const { to } = graph.edge(edge);
      waiting.set(to, (waiting.get(to) ?? 0) - 1);
      if (waiting.get(to) === 0) freed.push(to);
    }
  }
  return freed.length < waiting.size;
}

export function isForest(graph: Graph): boolean {
  return graph.nodes.every((node) => graph.incoming(node).length <= 1) && !isCyclic(graph);
}

/** With the anchor above them, several roots still make one tree. */
export function isOneTree(graph: Graph): boolean {
  return graph.edges.length === graph.nodes.length - 1 && isForest(graph);
}
