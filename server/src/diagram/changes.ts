/** A sentence before and after a change, with what differs marked. */
import type { Sentence } from '../conllu/sentence';
import { type Diagram, type DiagramArc, diagramOf } from './model';

export interface Side {
  readonly diagram: Diagram;
  /** The cells, other than those of arcs, of the rows that the other side lacks. */
  readonly rows: readonly string[];
}

export function sidesOf(before: Sentence, after: Sentence): [before: Side, after: Side] {
  return [sideOf(before, after), sideOf(after, before)];
}

function sideOf(own: Sentence, other: Sentence): Side {
  const diagram = diagramOf(own);
  const theirs = diagramOf(other);
  const keyOf = arcKeysFor(diagram, theirs);
  const hasArc = takerOf(theirs.arcs.map(arcKeysFor(theirs, diagram)));
  const hasRow = takerOf(rowsOf(other));
  return {
    diagram: { ...diagram, arcs: diagram.arcs.map((arc) => ({ ...arc, differs: !hasArc(keyOf(arc)) })) },
    rows: rowsOf(own).filter((row) => !hasRow(row)),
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

function rowsOf({ rows }: Sentence): string[] {
  return rows.map(({ form, lemma, upos, xpos, feats, misc }) => [form, lemma, upos, xpos, feats, misc].join('  '));
}

/** Finds each item as often as it is there. */
function takerOf(items: string[]): (item: string) => boolean {
  return (item) => items.includes(item) && items.splice(items.indexOf(item), 1).length > 0;
}
