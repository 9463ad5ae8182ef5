/**
 * Words in a row, basic arcs above and enhanced arcs below. Arcs that share a gap between words never share a level,
 * and gaps widen until every label fits on its own arc, so no two labels can collide.
 */
import { type Diagram, type DiagramArc, isBelow } from './model';
import { layOutNodes, moveNode } from './node-layout';
import {
  LABEL_HEIGHT,
  labelText,
  labelWidth,
  MARGIN,
  type Measure,
  pathText,
  type PlacedArc,
  type Scene,
  shorten,
} from './scene';

const LEVEL_HEIGHT = 23;
const ANCHOR_SPACING = 8;
const WORD_GAP = 6;
const CORNER = 7;
const TOKEN_HEIGHT = 22;
/** The label of a long arc stays this close to its dependent, where the reader looks for it. */
const LABEL_REACH = 36;

interface Route {
  readonly arc: DiagramArc;
  readonly width: number;
  level: number;
  /** From the middle of the word. */
  headOffset: number;
  nodeOffset: number;
}

/** One side of the words. */
interface Band {
  readonly routes: readonly Route[];
  readonly levels: number;
  /** How wide each word must be for the arcs that meet it. */
  readonly widths: readonly number[];
}

export function layOutArcs(diagram: Diagram, measure: Measure): Scene {
  const boxes = layOutNodes(diagram, measure);
  const [above, below] = [false, true].map((side) =>
    routeBand(
      diagram.arcs.filter((arc) => isBelow(arc) === side),
      boxes.length,
      measure,
    ),
  );
  const widths = boxes.map((box, i) => Math.max(box.width, above.widths[i], below.widths[i]));
  for (const { form, first, last } of diagram.tokens) {
    const share = (measure(shorten(form), 'small') + 16) / (last - first + 1);
    for (let i = first; i <= last; i++) widths[i] = Math.max(widths[i], share);
  }
  const centres = spread(widths, [...above.routes, ...below.routes]);
  const width = (centres.at(-1) ?? 0) + (widths.at(-1) ?? 0) / 2 + MARGIN;
  const mirror = (x: number): number => (diagram.rightToLeft ? width - x : x);

  const top = MARGIN + LABEL_HEIGHT / 2 + above.levels * LEVEL_HEIGHT + 6;
  const wordsEnd = top + (boxes.at(0)?.height ?? 0);
  const bottom = wordsEnd + (diagram.tokens.length > 0 ? TOKEN_HEIGHT : 0);
  const place = (band: Band, base: number, direction: number): PlacedArc[] =>
    band.routes.map((route) => placeArc(route, (node, offset) => mirror(centres[node] + offset), base, direction));
  return {
    width,
    height: bottom + (below.levels > 0 ? below.levels * LEVEL_HEIGHT + 6 + LABEL_HEIGHT / 2 : 0) + MARGIN,
    nodes: boxes.map((box, i) => moveNode(box, mirror(centres[i]), top)),
    arcs: [...place(above, top, 1), ...place(below, bottom, -1)],
    tokens: diagram.tokens.map((token) => {
      const from = centres[token.first] - widths[token.first] / 2;
      const to = centres[token.last] + widths[token.last] / 2;
      return { token, x: Math.min(mirror(from), mirror(to)), y: wordsEnd, width: to - from, height: TOKEN_HEIGHT };
    }),
  };
}

const spanOf = ({ arc }: Route): number => (arc.head < 0 ? Infinity : Math.abs(arc.head - arc.node));

function routeBand(arcs: readonly DiagramArc[], nodeCount: number, measure: Measure): Band {
  const routes = arcs
    .map((arc) => ({ arc, width: labelWidth(arc, measure), level: 0, headOffset: 0, nodeOffset: 0 }))
    .sort((a, b) => spanOf(a) - spanOf(b) || 0);
  const gapLevels = new Array<number>(nodeCount).fill(0);
  const uprightLevels = new Map<number, number>();
  const widths = new Array<number>(nodeCount).fill(0);
  const ends = widths.map((): { route: Route; isHead: boolean; order: number }[] => []);
  let highest = 0;
  for (const route of routes) {
    const { head, node } = route.arc;
    if (head < 0) {
      // The root's arrow comes straight down from above all arcs.
      route.level = (uprightLevels.get(node) ?? highest) + 1;
      uprightLevels.set(node, route.level);
      ends[node].push({ route, isHead: false, order: 0 });
      continue;
    }
    const left = Math.min(head, node);
    const right = Math.max(head, node);
    route.level = Math.max(...gapLevels.slice(left, right)) + 1;
    gapLevels.fill(route.level, left, right);
    highest = Math.max(highest, route.level);
    // Low arcs leave from a word's outer edge and high ones from its middle, so their legs do not cross.
    ends[left].push({ route, isHead: left === head, order: 1 / route.level });
    ends[right].push({ route, isHead: right === head, order: -1 / route.level });
  }

  ends.forEach((meeting, node) => {
    meeting.sort((a, b) => a.order - b.order);
    for (const [i, { route, isHead }] of meeting.entries())
      route[isHead ? 'headOffset' : 'nodeOffset'] = (i - (meeting.length - 1) / 2) * ANCHOR_SPACING;
    const upright = meeting
      .filter(({ route }) => route.arc.head < 0)
      .map(({ route }) => route.width + 2 * Math.abs(route.nodeOffset));
    widths[node] = Math.max(meeting.length * ANCHOR_SPACING, ...upright);
  });
  return { routes, widths, levels: Math.max(highest, ...uprightLevels.values()) };
}

/** The middle of each word. */
function spread(widths: readonly number[], routes: readonly Route[]): number[] {
  const steps = widths.map((width, i) => (i === 0 ? MARGIN : widths[i - 1] / 2 + WORD_GAP) + width / 2);
  for (const route of routes.filter(({ arc }) => arc.head >= 0).sort((a, b) => spanOf(a) - spanOf(b))) {
    const { head, node } = route.arc;
    const left = Math.min(head, node);
    const right = Math.max(head, node);
    const between = steps.slice(left + 1, right + 1).reduce((a, b) => a + b);
    const missing = route.width + 2 * CORNER - between - Math.sign(node - head) * (route.nodeOffset - route.headOffset);
    if (missing > 0) for (let i = left + 1; i <= right; i++) steps[i] += missing / (right - left);
  }
  let x = 0;
  return steps.map((step) => {
    x += step;
    return x;
  });
}

function placeArc(
  route: Route,
  xOf: (node: number, offset: number) => number,
  base: number,
  direction: number,
): PlacedArc {
  const { arc, width } = route;
  const y = base - direction * (route.level * LEVEL_HEIGHT + 6);
  const to = xOf(arc.node, route.nodeOffset);
  const foot = base - direction;
  const placed = (path: (string | number)[], middle: number): PlacedArc => ({
    arc,
    path: pathText(path),
    tip: [to, foot, direction],
    label: { text: labelText(arc), x: middle - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT },
  });
  const arrowBase = foot - 5 * direction;
  if (arc.head < 0) return placed(['M', to, y, 'V', arrowBase], to);
  const from = xOf(arc.head, route.headOffset);
  const side = Math.sign(to - from);
  const bend = y + direction * CORNER;
  return placed(
    [
      'M',
      from,
      foot,
      'V',
      bend,
      'Q',
      from,
      y,
      from + side * CORNER,
      y,
      'H',
      to - side * CORNER,
      'Q',
      to,
      y,
      to,
      bend,
      'V',
      arrowBase,
    ],
    to - side * Math.min(Math.abs(to - from) / 2, LABEL_REACH + width / 2),
  );
}
