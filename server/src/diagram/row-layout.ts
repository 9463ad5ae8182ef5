/**
 * One word a row, as in the file: basic arcs at the left, then aligned columns, then enhanced arcs at the right. Where the
 * room is narrow, the later columns are cut short or left out, so that the drawing never needs to scroll sideways.
 */

import { type Diagram, type DiagramArc, type DiagramNode, isBelow } from './model';
import { idText } from './node-layout';
import { gutterFor } from './row-arcs';
import {
  type Font,
  LABEL_HEIGHT,
  labelText,
  labelWidth,
  type Measure,
  type PlacedArc,
  type PlacedNode,
  type PlacedText,
  type Room,
  type Scene,
  shorten,
} from './scene';

/** What a drawing for a file aims at. */
export const PAGE: Room = { width: 640, height: Infinity };

const TALLEST_ROW = 24;
const LOWEST_ROW = 19;
const EDGE = 6;
const GAP = 8;
/** A column that cannot be this wide says too little. */
const NARROWEST = 56;
const WIDEST_FORM = 150;
/** In the order in which they get room. */
const OPTIONAL = ['xpos', 'lemma', 'gloss', 'feats'] as const;
const SHOWN = ['id', 'form', 'label', 'upos', 'lemma', 'xpos', 'gloss', 'feats'] as const;
type Column = (typeof SHOWN)[number];

const fontOf = (column: Column): Font => (column === 'form' ? 'rowForm' : 'small');
const valueOf = (node: DiagramNode, column: Exclude<Column, 'label'>): string =>
  column === 'id' ? idText(node) : node[column];

export function layOutRows(diagram: Diagram, measure: Measure, room: Room = PAGE): Scene {
  const { nodes, tokens } = diagram;
  const basic = diagram.arcs.filter((arc) => !isBelow(arc));
  const enhanced = diagram.arcs.filter(isBelow);
  const left = gutterFor(basic, nodes.length);
  const right = gutterFor(enhanced, nodes.length);
  const widest = (arcs: readonly DiagramArc[]): number => Math.max(0, ...arcs.map((arc) => labelWidth(arc, measure)));
  const rightWidth = widest(enhanced) + right.width;
  const widths = columnWidths(
    diagram,
    measure,
    widest(basic),
    room.width - 2 * EDGE - left.width - rightWidth - GAP / 2,
  );

  const start = EDGE + left.width;
  const xs = new Map<Column, number>();
  let end = start + GAP / 2;
  for (const column of SHOWN.filter((each) => widths.has(each))) {
    xs.set(column, end);
    end += (widths.get(column) ?? 0) + GAP;
  }

  const edgesAt = nodes.map((_, index) => enhanced.filter(({ node }) => node === index));
  const lineCount = tokens.length + edgesAt.reduce((sum, edges) => sum + Math.max(1, edges.length), 0);
  const line = Math.max(LOWEST_ROW, Math.min(TALLEST_ROW, Math.floor((room.height - 2 * EDGE) / lineCount)));
  const placedTokens: Scene['tokens'][number][] = [];
  let y = EDGE;
  const placedNodes = nodes.map((node, index): PlacedNode => {
    const token = tokens.find(({ first }) => first === index);
    if (token) {
      const label = clipped(`${node.id}–${nodes[token.last].id} ${token.form}`, end - start - GAP, 'small', measure);
      placedTokens.push({
        token: { ...token, form: label },
        x: start + GAP / 2,
        y,
        width: end - start - GAP,
        height: line,
      });
      y += line;
    }
    const texts = [...xs].flatMap(([column, x]): PlacedText[] => {
      if (column === 'label') return [];
      const whole = valueOf(node, column);
      const width = widths.get(column) ?? 0;
      const text = clipped(whole, width, fontOf(column), measure);
      return [
        { text, whole: text === whole ? undefined : whole, font: fontOf(column), column, x, y, width, height: line },
      ];
    });
    const box = { x: start, y, width: end - start, height: line * Math.max(1, edgesAt[index].length), texts };
    y += box.height;
    return box;
  });

  const middleOf = (node: number, below = 0): number => (placedNodes.at(node)?.y ?? 0) + (below + 0.5) * line;
  const arcs = diagram.arcs.map((arc): PlacedArc => {
    const isLeft = !isBelow(arc);
    const nodeY = middleOf(arc.node, isLeft ? 0 : edgesAt[arc.node].indexOf(arc));
    const route = isLeft
      ? left.route(arc, start, 1, middleOf(arc.head), nodeY)
      : right.route(arc, end + widest(enhanced), -1, middleOf(arc.head), nodeY);
    const x = isLeft ? (xs.get('label') ?? 0) : end;
    const label = {
      text: labelText(arc),
      x,
      y: nodeY - LABEL_HEIGHT / 2,
      width: labelWidth(arc, measure),
      height: LABEL_HEIGHT,
    };
    return { arc, ...route, label };
  });
  return {
    isRows: true,
    width: end + rightWidth + EDGE,
    height: y + EDGE,
    nodes: placedNodes,
    arcs,
    tokens: placedTokens,
  };
}

function columnWidths({ nodes }: Diagram, measure: Measure, labels: number, room: number): Map<Column, number> {
  const natural = (column: Exclude<Column, 'label'>): number =>
    Math.max(0, ...nodes.map((node) => measure(shorten(valueOf(node, column)), fontOf(column))));
  const widths = new Map<Column, number>([
    ['id', natural('id')],
    ['form', Math.min(WIDEST_FORM, natural('form'))],
    ['label', labels],
    ['upos', natural('upos')],
  ]);
  const saysSomething = (node: DiagramNode, column: (typeof OPTIONAL)[number]): boolean =>
    !['', '_'].includes(node[column]) && (column !== 'lemma' || node.lemma.toLowerCase() !== node.form.toLowerCase());
  let left = [...widths.values()].reduce((rest, width) => rest - width - GAP, room);
  const granted: (typeof OPTIONAL)[number][] = [];
  for (const column of OPTIONAL.filter((each) => nodes.some((node) => saysSomething(node, each)))) {
    const needed = [...granted, column].reduce((sum, each) => sum + Math.min(NARROWEST, natural(each)) + GAP, 0);
    if (needed <= left) granted.push(column);
  }
  // The narrow columns take what they need, and the wide ones share the rest.
  granted
    .sort((a, b) => natural(a) - natural(b))
    .forEach((column, i) => {
      const width = Math.min(natural(column), left / (granted.length - i) - GAP);
      widths.set(column, width);
      left -= width + GAP;
    });
  return widths;
}

function clipped(text: string, width: number, font: Font, measure: Measure): string {
  if (measure(shorten(text), font) <= width + 0.01) return shorten(text);
  const letters = [...shorten(text).normalize()];
  while (letters.length > 0 && measure(`${letters.join('')}…`, font) > width) letters.pop();
  return `${letters.join('')}…`;
}
