/** One word a row, as in the file: the tree at the left, then aligned columns, then enhanced arcs at the right. */
import { type Diagram, type DiagramArc, isBelow } from './model';
import { Gutter, type Placing } from './row-arcs';
import { cellsOf, fontOf, GAP, ROW_COLUMNS, type RowColumn, shareWidth } from './row-columns';
import { flow } from './row-flow';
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

/** A drawing for a file is as large as its cells need. */
const UNLIMITED: Room = { width: Infinity, height: Infinity };

const TALLEST_ROW = 24;
const LOWEST_ROW = 19;
const FLOWING_LINE = 15;
const EDGE = 6;

export function layOutRows(diagram: Diagram, measure: Measure, room: Room = UNLIMITED): Scene {
  const { nodes, tokens } = diagram;
  const enhanced = diagram.arcs.filter(isBelow);
  const left = new Gutter(diagram.arcs.filter((arc) => !isBelow(arc)));
  const right = new Gutter(enhanced);
  const rightLabels = Math.max(0, ...enhanced.map((arc) => labelWidth(arc, measure)));
  const fixed = 2 * EDGE + GAP / 2 + left.width(0) + right.width(0) + rightLabels;
  const { widths, flowing, tail, step } = shareWidth(
    diagram,
    measure,
    room.width - fixed,
    left.laneCount + right.laneCount,
  );

  const start = EDGE + left.width(step);
  const xs = new Map<RowColumn, number>();
  let end = start + GAP / 2;
  for (const column of ROW_COLUMNS.filter((each) => widths.has(each))) {
    xs.set(column, end);
    end += (widths.get(column) ?? 0) + GAP;
  }
  const tailX = end;
  end += tail;
  const belowX = xs.get('form') ?? start;
  const cells = cellsOf(diagram);
  const flows = cells.map((row) =>
    flow(
      flowing.map((column) => [column, row[column]]),
      measure,
      tail,
      end - GAP - belowX,
    ),
  );
  const flowHeights = flows.map((texts) => FLOWING_LINE * (texts.at(-1)?.line ?? 0));

  const edgesAt = nodes.map((_, index) => enhanced.filter(({ node }) => node === index));
  const lineCount = tokens.length + edgesAt.reduce((sum, edges) => sum + Math.max(1, edges.length), 0);
  const spareHeight = flowHeights.reduce((rest, height) => rest - height, room.height - 2 * EDGE);
  const line = Math.max(LOWEST_ROW, Math.min(TALLEST_ROW, Math.floor(spareHeight / lineCount)));
  const placedTokens: Scene['tokens'][number][] = [];
  let y = EDGE;
  const placedNodes = cells.map((row, index): PlacedNode => {
    const token = tokens.find(({ first }) => first === index);
    if (token) {
      const width = end - start - GAP;
      const form = clipped(`${nodes[index].id}–${nodes[token.last].id} ${token.form}`, width, 'small', measure);
      placedTokens.push({ token: { ...token, form }, x: start + GAP / 2, y, width, height: line });
      y += line;
    }
    const texts = [...xs].flatMap(([column, x]): PlacedText[] => {
      if (column === 'label') return [];
      const whole = row[column];
      const width = widths.get(column) ?? 0;
      const text = clipped(whole, width, fontOf(column), measure);
      return [
        { text, whole: text === whole ? undefined : whole, font: fontOf(column), column, x, y, width, height: line },
      ];
    });
    for (const { line: number, x, ...text } of flows[index]) {
      const below = { x: belowX + x, y: y + line + FLOWING_LINE * (number - 1), height: FLOWING_LINE };
      texts.push({ ...text, font: 'small', ...(number === 0 ? { x: tailX + x, y, height: line } : below) });
    }
    const height = Math.max(line + flowHeights[index], line * edgesAt[index].length);
    const box = { x: start, y, width: end - start, height, texts };
    y += box.height;
    return box;
  });

  const headY = (node: number): number => placedNodes[node].y + line / 2;
  const arcY = (arc: DiagramArc): number => headY(arc.node) + line * Math.max(0, edgesAt[arc.node].indexOf(arc));
  const atLeft: Placing = { edge: start, direction: 1, step, headY, arcY };
  const atRight: Placing = { edge: end + rightLabels, direction: -1, step, headY, arcY };
  const arcs = diagram.arcs.map((arc): PlacedArc => {
    const label = {
      text: labelText(arc),
      x: isBelow(arc) ? end : (xs.get('label') ?? 0),
      y: arcY(arc) - LABEL_HEIGHT / 2,
      width: labelWidth(arc, measure),
      height: LABEL_HEIGHT,
    };
    return { arc, ...(isBelow(arc) ? right.route(arc, atRight) : left.route(arc, atLeft)), label };
  });
  return {
    isRows: true,
    width: end + rightLabels + right.width(step) + EDGE,
    height: y + EDGE,
    nodes: placedNodes,
    arcs,
    spines: [...left.spines(atLeft), ...right.spines(atRight)],
    tokens: placedTokens,
  };
}

function clipped(text: string, width: number, font: Font, measure: Measure): string {
  if (measure(shorten(text), font) <= width + 0.01) return shorten(text);
  const letters = [...shorten(text).normalize()];
  while (letters.length > 0 && measure(`${letters.join('')}…`, font) > width) letters.pop();
  return `${letters.join('')}…`;
}
