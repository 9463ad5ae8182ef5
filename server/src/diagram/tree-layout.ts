/** The top-down view: every word above its dependents. Words without a usable head stand at the top. */
import { findCycles, NO_HEAD } from '../tree/heads';
import { type Diagram, isBelow } from './model';
import { layOutNodes, moveNode } from './node-layout';
import { LABEL_HEIGHT, labelText, labelWidth, MARGIN, type Measure, type PlacedArc, type Scene } from './scene';

const GAP = 8;
const BRANCH_HEIGHT = 26;
const ARROW_HEIGHT = 11;

export function layOutTree(diagram: Diagram, measure: Measure): Scene {
  const boxes = layOutNodes(diagram, measure);
  const arcs = new Map(diagram.arcs.filter((arc) => !isBelow(arc)).map((arc) => [arc.node, arc]));
  const parents = boxes.map((_, node) => Math.max(arcs.get(node)?.head ?? -1, -1));
  for (const [first] of findCycles([NO_HEAD, ...parents.map((parent) => parent + 1)])) parents[first - 1] = -1;
  const childrenOf = (parent: number): number[] => [...parents.keys()].filter((node) => parents[node] === parent);
  const topDown = childrenOf(-1);
  for (const node of topDown) topDown.push(...childrenOf(node));

  const widths = boxes.map((box, node) => {
    const arc = arcs.get(node);
    return Math.max(box.width, arc ? labelWidth(arc, measure) : 0) + GAP;
  });
  const widthBelow = (parent: number): number => childrenOf(parent).reduce((sum, child) => sum + widths[child], 0);
  for (const node of topDown.toReversed()) widths[node] = Math.max(widths[node], widthBelow(node));

  const width = widthBelow(-1) + 2 * MARGIN;
  const nodeHeight = boxes.at(0)?.height ?? 0;
  const xs = boxes.map(() => 0);
  const ys = boxes.map(() => 0);
  for (const parent of [-1, ...topDown]) {
    const direction = diagram.rightToLeft ? -1 : 1;
    let edge = (parent < 0 ? width / 2 : xs[parent]) - (direction * widthBelow(parent)) / 2;
    for (const child of childrenOf(parent)) {
      xs[child] = edge + (direction * widths[child]) / 2;
      ys[child] = (parent < 0 ? MARGIN : ys[parent] + nodeHeight + BRANCH_HEIGHT) + LABEL_HEIGHT + ARROW_HEIGHT;
      edge += direction * widths[child];
    }
  }

  const placed = [...arcs.values()].map((arc): PlacedArc => {
    const x = xs[arc.node];
    const y = ys[arc.node];
    const parent = parents[arc.node];
    const top = y - ARROW_HEIGHT - LABEL_HEIGHT;
    const branch =
      parent < 0 ? `M ${x} ${top}` : `M ${xs[parent]} ${top - BRANCH_HEIGHT} v ${BRANCH_HEIGHT / 2} H ${x}`;
    const size = labelWidth(arc, measure);
    return {
      arc,
      path: `${branch} V ${y - 6}`,
      tip: [x, y - 1, 1],
      label: { text: labelText(arc), x: x - size / 2, y: top, width: size, height: LABEL_HEIGHT },
    };
  });
  return {
    width,
    height: Math.max(0, ...ys) + nodeHeight + MARGIN,
    nodes: boxes.map((box, node) => moveNode(box, xs[node], ys[node])),
    arcs: placed,
    tokens: [],
  };
}
