/** Shares out the width of the rows between the tree and the columns. Where it is short, the tags lose their columns. */
import { type Diagram, isBelow, ROOT } from './model';
import { idText, showsLemmas } from './node-layout';
import { type Font, labelWidth, type Measure, shorten } from './scene';

export const ROW_COLUMNS = ['id', 'form', 'label', 'head', 'upos', 'lemma', 'xpos', 'gloss', 'feats'] as const;
export type RowColumn = (typeof ROW_COLUMNS)[number];
export type TextColumn = Exclude<RowColumn, 'label'>;
export const GAP = 8;

/** A head's column that is narrower than this says too little. */
const NARROWEST_HEAD = 56;
const WIDEST_FORM = 150;
const WIDEST_HEAD = 130;
/** The distance between the tree's lanes: the least, what it has before any tag is shown, in a file, and the most. */
const STEPS = { least: 4, legible: 9, inFile: 22, most: 34 };

export interface Columns {
  readonly widths: ReadonlyMap<RowColumn, number>;
  /** The cells that have no room for a column of their own. Each row writes them one after another. */
  readonly flowing: readonly TextColumn[];
  /** The room for those at the end of a row's first line. */
  readonly tail: number;
  /** The distance between the tree's lanes. */
  readonly step: number;
}

export const fontOf = (column: RowColumn): Font => (column === 'form' ? 'rowForm' : 'small');

export function cellsOf({ nodes, arcs }: Diagram): Record<TextColumn, string>[] {
  const heads = new Map(arcs.filter((arc) => !isBelow(arc)).map(({ node, head }) => [node, head]));
  const headText = (head: number | undefined): string => {
    if (head === ROOT) return '← 0';
    return head === undefined || head < 0 ? '' : `← ${nodes[head].id} ${nodes[head].form}`;
  };
  return nodes.map((node, index) => ({ ...node, id: idText(node), head: headText(heads.get(index)) }));
}

/** The tags and the other cells that some word of the sentence has. */
function detailsIn(diagram: Diagram): TextColumn[] {
  const isUsed = (column: 'xpos' | 'gloss' | 'feats'): boolean =>
    diagram.nodes.some((node) => !['', '_'].includes(node[column]));
  return [
    'upos',
    ...(showsLemmas(diagram) ? (['lemma'] as const) : []),
    ...(['xpos', 'gloss', 'feats'] as const).filter(isUsed),
  ];
}

/** With infinite room, every cell gets a column that holds it whole. */
export function shareWidth(diagram: Diagram, measure: Measure, room: number, laneCount: number): Columns {
  const cells = cellsOf(diagram);
  const natural = (column: TextColumn): number =>
    Math.max(0, ...cells.map((row) => measure(shorten(row[column]), fontOf(column))));
  const atMost = (widest: number, column: TextColumn): number =>
    room === Infinity ? natural(column) : Math.min(widest, natural(column));
  const widths = new Map<RowColumn, number>([
    ['id', natural('id')],
    ['form', atMost(WIDEST_FORM, 'form')],
    ['label', Math.max(0, ...diagram.arcs.filter((arc) => !isBelow(arc)).map((arc) => labelWidth(arc, measure)))],
  ]);
  const spare = (step = STEPS.legible): number =>
    [...widths.values()].reduce((rest, width) => rest - width - GAP, room - step * laneCount);
  widths.set('head', Math.max(NARROWEST_HEAD, Math.min(atMost(WIDEST_HEAD, 'head'), spare() - GAP)));

  const details = detailsIn(diagram);
  const fit = (columns: readonly TextColumn[]): boolean =>
    columns.reduce((sum, column) => sum + natural(column) + GAP, 0) <= spare();
  const aligned = [details, details.slice(0, 1)].find(fit) ?? [];
  for (const column of aligned) widths.set(column, natural(column));
  const flowing = details.slice(aligned.length);
  const tail = flowing.length > 0 ? Math.max(0, spare()) : 0;
  const step = room === Infinity ? STEPS.inFile : (spare(0) - tail) / Math.max(1, laneCount);
  return { widths, flowing, tail, step: Math.max(STEPS.least, Math.min(STEPS.most, step)) };
}
