/** A sentence before and after a change, with what differs marked. Words are told by their forms, since their ids may move. */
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
  const hasArc = takerOf(theirs.arcs.map((arc) => keyOf(theirs, arc)));
  const hasRow = takerOf(rowsOf(other));
  return {
    diagram: { ...diagram, arcs: diagram.arcs.map((arc) => ({ ...arc, differs: !hasArc(keyOf(diagram, arc)) })) },
    rows: rowsOf(own).filter((row) => !hasRow(row)),
  };
}

function keyOf({ nodes }: Diagram, { kind, head, node, label }: DiagramArc): string {
  return [kind, nodes[head]?.form, nodes[node].form, label].join('\t');
}

function rowsOf({ rows }: Sentence): string[] {
  return rows.map(({ form, lemma, upos, xpos, feats, misc }) => [form, lemma, upos, xpos, feats, misc].join('  '));
}

/** Finds each item as often as it is there. */
function takerOf(items: string[]): (item: string) => boolean {
  return (item) => items.includes(item) && items.splice(items.indexOf(item), 1).length > 0;
}
