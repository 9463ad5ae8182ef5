/** A sentence before and after a change, with what differs marked. */
import type { Sentence } from '../conllu/sentence';
import { type Diagram, type DiagramArc, type DiagramNode, diagramOf } from './model';

const DETAILS = ['lemma', 'upos', 'xpos', 'feats'] as const;
type Detail = (typeof DETAILS)[number];

/** The sentences of each version, with forms, tags and the columns that change, so that two trees fit on a screen. */
export function compactDiagrams(
  before: readonly Sentence[],
  after: readonly Sentence[],
): [before: Diagram[], after: Diagram[]] {
  const diagramsOf = (own: readonly Sentence[], other: readonly Sentence[]): Diagram[] =>
    own.map((sentence, i) => markedDiagram(sentence, other.length === own.length ? other[i] : sentence));
  return [diagramsOf(before, after), diagramsOf(after, before)];
}

function markedDiagram(own: Sentence, other: Sentence): Diagram {
  const diagram = diagramOf(own);
  const theirs = diagramOf(other);
  const keyOf = arcKeysFor(diagram, theirs);
  const hasArc = takerOf(theirs.arcs.map(arcKeysFor(theirs, diagram)));
  const changesIn = (index: number): Detail[] =>
    diagram.nodes.length === theirs.nodes.length
      ? DETAILS.filter((column) => diagram.nodes[index][column] !== theirs.nodes[index][column])
      : [];
  const changing = new Set(diagram.nodes.flatMap((_, index) => changesIn(index)));
  const cellOf = (node: DiagramNode, column: Detail): string => (changing.has(column) ? node[column] : '_');
  return {
    ...diagram,
    keepsLemmas: true,
    nodes: diagram.nodes.map((node, index) => ({
      ...node,
      lemma: cellOf(node, 'lemma'),
      xpos: cellOf(node, 'xpos'),
      feats: cellOf(node, 'feats'),
      gloss: '',
      disputed: changesIn(index),
    })),
    arcs: diagram.arcs.map((arc) => ({ ...arc, differs: !hasArc(keyOf(arc)) })),
  };
}

function arcKeysFor(own: Diagram, other: Diagram): (arc: DiagramArc) => string {
  const names = namesOfNodes(own, other);
  return ({ kind, head, node, label }) => [kind, names[head], names[node], label].join('\t');
}

/** Ids may move. Where words were only split or joined, each is told by the letters before it, and else by its form. */
function namesOfNodes(own: Diagram, other: Diagram): string[] {
  const lettersOf = ({ nodes }: Diagram): string[] => nodes.map(({ form }) => form.replaceAll(' ', ''));
  const letters = lettersOf(own);
  if (letters.join('') !== lettersOf(other).join('')) return letters;
  return letters.map((_, index) => String(letters.slice(0, index).join('').length));
}

/** Finds each item as often as it is there. */
function takerOf(items: string[]): (item: string) => boolean {
  return (item) => items.includes(item) && items.splice(items.indexOf(item), 1).length > 0;
}
