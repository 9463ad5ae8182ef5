/** What keeps a rewritten graph from being written as a sentence. A fault that it had before does not count. */
import { t } from '@vscode/l10n';
import { findCycles, NO_HEAD } from '../../tree/heads';
import { ANCHOR, BLANK_NODE, type Graph } from '../graph/graph';

const LINE_BREAK_OR_TAB = /[\t-\r\x85\u2028\u2029]/;
const UNWRITABLE_LABEL = /[\s|]/;

export function faultOf(graph: Graph, before: Graph): string | undefined {
  const words = graph.nodes.filter((node) => graph.node(node).kind === 'word');
  if (words.length === 0) return t('The sentence would have no word.');
  if (graph.incoming(ANCHOR).length > 0 || graph.node(ANCHOR) !== before.node(ANCHOR))
    return t(
      'The rule would change the node above the root, which is not a word. Add [upos] to the node in the pattern.',
    );
  for (const node of graph.nodes.slice(1)) {
    const fault = faultOfNode(graph, before, node) ?? faultOfEdges(graph, before, node);
    if (fault !== undefined) return fault;
  }
  if (countRoots(graph) > Math.max(1, countRoots(before))) return t('The sentence would have several roots.');
  return hasCycle(graph) && !hasCycle(before) ? t('The heads would form a cycle.') : undefined;
}

function faultOfNode(graph: Graph, before: Graph, node: number): string | undefined {
  const cells = graph.node(node);
  const old = before.hasNode(node) ? before.node(node) : undefined;
  const { kind, form } = cells;
  if (Number.isNaN(graph.position(node))) return t('{0} has no place in the sentence.', form);
  if (cells === old) return undefined;
  if (kind === 'word' && form === '_' && old?.form !== '_') return t('A word would have no form.');
  for (const column of ['form', 'lemma', 'upos', 'xpos', 'feats', 'misc'] as const) {
    const value = cells[column];
    const maySpace = column === 'form' || column === 'lemma' || column === 'misc';
    const isSound = !LINE_BREAK_OR_TAB.test(value) && !(maySpace ? /^\s|\s$|\s\s/ : /\s/).test(value);
    if (!isSound && value !== (old ?? BLANK_NODE)[column])
      return t('{0} would be "{1}", with whitespace that it cannot have.', column.toUpperCase(), value);
  }
  return undefined;
}

function faultOfEdges(graph: Graph, before: Graph, node: number): string | undefined {
  const { kind, form } = graph.node(node);
  for (const edge of graph.incoming(node)) {
    const { label } = graph.edge(edge);
    const isNew = !before.edges.includes(edge) || before.edge(edge).label !== label;
    if (isNew && (!label.isWritable || UNWRITABLE_LABEL.test(label.text) || !label.parts.has('1')))
      return t('"{0}" would get the label "{1}", which CoNLL-U cannot hold.', form, label.text);
  }
  const heads = graph.basicIncoming(node).map((edge) => graph.node(graph.edge(edge).from));
  if (heads.length > 1) return t('"{0}" would have {1} heads.', form, heads.length);
  if (heads.some((head) => head.kind === 'empty-node' || kind === 'empty-node'))
    return t('An empty node would have a basic arc.');
  if (heads.length > 0 || kind === 'empty-node') return undefined;
  const isOpen = (each: number): boolean =>
    before.node(each).kind === 'word' && before.basicIncoming(each).length === 0;
  const mayBeOpen = before.hasNode(node) ? isOpen(node) : before.nodes.some(isOpen);
  return mayBeOpen ? undefined : t('"{0}" would have no head.', form);
}

function countRoots(graph: Graph): number {
  return graph.outgoing(ANCHOR).filter((edge) => !graph.edge(edge).label.isEnhanced).length;
}

function hasCycle(graph: Graph): boolean {
  const heads = graph.order.map((node) => {
    const edge = graph.basicIncoming(node).at(0);
    return edge === undefined ? NO_HEAD : graph.position(graph.edge(edge).from);
  });
  return findCycles(heads).length > 0;
}
