/** Shares out the width of the rows between the tree and the columns. Where it is short, the tags give way first. */
import { type Diagram, type DiagramNode, isBelow, ROOT } from './model';
import { idText } from './node-layout';
import { type Font, labelWidth, type Measure, shorten } from './scene';

export const ROW_COLUMNS = ['id', 'form', 'label', 'head', 'upos', 'lemma', 'xpos', 'gloss', 'feats'] as const;
export type RowColumn = (typeof ROW_COLUMNS)[number];
export type TextColumn = Exclude<RowColumn, 'label'>;
export const GAP = 8;

/** In the order in which they get room. */
const OPTIONAL = ['upos', 'xpos', 'lemma', 'gloss', 'feats'] as const;
/** A column that cannot be this wide says too little. */
const NARROWEST = 56;
const WIDEST_FORM = 150;
const WIDEST_HEAD = 130;
/** The distance between the tree's lanes: the least, what it has before any tag is shown, and the most. */
const STEPS = { least: 4, legible: 9, clear: 15, most: 34 };

export const fontOf = (column: RowColumn): Font => (column === 'form' ? 'rowForm' : 'small');

export function cellsOf({ nodes, arcs }: Diagram): Record<TextColumn, string>[] {
  const heads = new Map(arcs.filter((arc) => !isBelow(arc)).map(({ node, head }) => [node, head]));
  const headText = (head: number | undefined): string => {
    if (head === ROOT) return '← 0';
    return head === undefined || head < 0 ? '' : `← ${nodes[head].id} ${nodes[head].form}`;
  };
  return nodes.map((node, index) => ({ ...node, id: idText(node), head: headText(heads.get(index)) }));
}

function saysSomething(node: DiagramNode, column: (typeof OPTIONAL)[number]): boolean {
  if (column === 'upos') return true;
  return (
    !['', '_'].includes(node[column]) && (column !== 'lemma' || node.lemma.toLowerCase() !== node.form.toLowerCase())
  );
}

export function shareWidth(
  diagram: Diagram,
  measure: Measure,
  room: number,
  laneCount: number,
): { widths: Map<RowColumn, number>; step: number } {
  const cells = cellsOf(diagram);
  const natural = (column: TextColumn): number =>
    Math.max(0, ...cells.map((row) => measure(shorten(row[column]), fontOf(column))));
  const widths = new Map<RowColumn, number>([
    ['id', natural('id')],
    ['form', Math.min(WIDEST_FORM, natural('form'))],
    ['label', Math.max(0, ...diagram.arcs.filter((arc) => !isBelow(arc)).map((arc) => labelWidth(arc, measure)))],
  ]);
  const spare = (step: number): number =>
    [...widths.values()].reduce((rest, width) => rest - width - GAP, room - step * laneCount);
  widths.set('head', Math.max(NARROWEST, Math.min(WIDEST_HEAD, natural('head'), spare(STEPS.legible) - GAP)));

  const granted: (typeof OPTIONAL)[number][] = [];
  for (const column of OPTIONAL.filter((each) => diagram.nodes.some((node) => saysSomething(node, each)))) {
    const needed = [...granted, column].reduce((sum, each) => sum + Math.min(NARROWEST, natural(each)) + GAP, 0);
    if (needed <= spare(STEPS.clear)) granted.push(column);
  }
  // The narrow columns take what they need, and the wide ones share the rest.
  granted.sort((a, b) => natural(a) - natural(b));
  for (const [i, column] of granted.entries())
    widths.set(column, Math.min(natural(column), spare(STEPS.clear) / (granted.length - i) - GAP));
  return { widths, step: Math.max(STEPS.least, Math.min(STEPS.most, spare(0) / Math.max(1, laneCount))) };
}
