/** An enhanced edge that only repeats a word's basic arc moves with that arc, as it does in the diagram. */
import type { Graph, GraphEdge } from '../graph/graph';
import { ENHANCED_PREFIX, readLabel } from '../graph/label';

/** Rules that have touched an enhanced edge look after DEPS themselves, and their graph stays as it is. */
export function withCopiesFollowing(before: Graph, after: Graph): Graph {
  const old = enhancedEdgesOf(before);
  if (old.length === 0) return after;
  const surviving = old.filter((edge) => after.hasNode(before.edge(edge).from) && after.hasNode(before.edge(edge).to));
  const isUntouched = (edge: number): boolean => after.hasEdge(edge) && after.edge(edge) === before.edge(edge);
  if (enhancedEdgesOf(after).length !== surviving.length || !surviving.every(isUntouched)) return after;

  const result = after.copy();
  for (const edge of surviving) {
    const copy = before.edge(edge);
    const [was, is] = [before, after].map((graph) => basicArcOf(graph, copy.to));
    if (!was || !is || was.from !== copy.from || ENHANCED_PREFIX + was.label.text !== copy.label.text) continue;
    const label = readLabel(ENHANCED_PREFIX + is.label.text, after.style);
    const isThere = (other: number): boolean =>
      other !== edge && after.edge(other).from === is.from && after.edge(other).label.text === label.text;
    if (after.incoming(copy.to).some(isThere)) result.deleteEdge(edge);
    else result.changeEdge(edge, { from: is.from, label });
  }
  return result;
}

function enhancedEdgesOf(graph: Graph): number[] {
  return graph.edges.filter((edge) => graph.edge(edge).label.isEnhanced);
}

function basicArcOf(graph: Graph, node: number): GraphEdge | undefined {
  const edge = graph.basicIncoming(node).at(0);
  return edge === undefined ? undefined : graph.edge(edge);
}
