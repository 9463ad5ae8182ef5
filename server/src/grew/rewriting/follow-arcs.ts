/** Where DEPS held a copy of a word's basic arc, it holds one of the new arc, as it does in the diagram. */
import { ANCHOR, type Graph, type GraphEdge } from '../graph/graph';
import { ENHANCED_PREFIX, readLabel } from '../graph/label';

/** This is for rules that name no enhanced edge. A `shift` may have moved some all the same. */
export function withCopiesFollowing(before: Graph, after: Graph): Graph {
  if (!before.edges.some((edge) => before.edge(edge).label.isEnhanced)) return after;
  const result = after.copy();
  for (const node of after.nodes) {
    const is = node === ANCHOR ? undefined : basicArcOf(after, node);
    const was = before.hasNode(node) ? basicArcOf(before, node) : undefined;
    if (!is || (was?.from === is.from && was.label.text === is.label.text)) continue;
    const copy = was && copiesOf(before, was).at(0);
    if (before.hasNode(node) && copy === undefined) continue;
    // A copy that was moved to another word may be that word's copy now.
    const isStale =
      copy !== undefined && after.hasEdge(copy) && after.edge(copy).to === node && !copiesOf(after, is).includes(copy);
    if (isStale) result.deleteEdge(copy);
    if (copiesOf(after, is).length > 0) continue;
    const keepsSubtype = copy !== undefined && was?.label.text === is.label.text;
    const label = keepsSubtype ? before.edge(copy).label : readLabel(ENHANCED_PREFIX + is.label.text, after.style);
    result.addEdge({ from: is.from, to: node, label });
  }
  return result;
}

/** A copy may have a case marker after the label, as in `obl:in`. An exact one comes first. */
function copiesOf(graph: Graph, { from, to, label }: GraphEdge): number[] {
  const exact = ENHANCED_PREFIX + label.text;
  const textOf = (edge: number): string => graph.edge(edge).label.text;
  return graph
    .incoming(to)
    .filter((edge) => graph.edge(edge).from === from && `${textOf(edge)}:`.startsWith(`${exact}:`))
    .sort((a, b) => textOf(a).length - textOf(b).length);
}

function basicArcOf(graph: Graph, node: number): GraphEdge | undefined {
  const edge = graph.basicIncoming(node).at(0);
  return edge === undefined ? undefined : graph.edge(edge);
}
