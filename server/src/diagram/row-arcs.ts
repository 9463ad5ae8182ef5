/** The arcs beside a column of rows. A head's dependents on one side share a trunk, which keeps the margin narrow. */

import { groupBy } from '../corpus/tally';
import type { DiagramArc } from './model';
import { pathText, type PlacedArc } from './scene';

const WIDEST_STEP = 9;
const NARROWEST_STEP = 3;
const WIDEST_MARGIN = 84;
/** Room for an arrow's tip. */
const STUB = 8;
const CORNER = 3;
/** An arc leaves its head's row this far from the middle, where the head's own arrow arrives. */
const LEG = 5;

export interface Gutter {
  readonly width: number;
  /** `edge` is where the rows begin, and `direction` is 1 for arrows that point right. */
  route(
    arc: DiagramArc,
    edge: number,
    direction: number,
    headY: number,
    nodeY: number,
  ): Pick<PlacedArc, 'path' | 'tip'>;
}

export function gutterFor(arcs: readonly DiagramArc[], nodeCount: number): Gutter {
  const trunks = groupBy(
    arcs.filter(({ head }) => head >= 0),
    ({ head, node }) => `${head} ${Math.sign(node - head)}`,
  ).map(([, members]) => {
    const ends = members.flatMap(({ head, node }) => [head, node]);
    return { members, top: Math.min(...ends), bottom: Math.max(...ends) };
  });
  const gapLevels = new Array<number>(nodeCount).fill(0);
  const levels = new Map<DiagramArc, number>();
  for (const { members, top, bottom } of trunks.sort((a, b) => a.bottom - a.top - (b.bottom - b.top))) {
    const level = Math.max(...gapLevels.slice(top, bottom)) + 1;
    gapLevels.fill(level, top, bottom);
    for (const arc of members) levels.set(arc, level);
  }
  // The root's arrow comes from beyond all trunks.
  const outermost = Math.max(0, ...gapLevels) + 1;
  const step = Math.max(NARROWEST_STEP, Math.min(WIDEST_STEP, WIDEST_MARGIN / outermost));
  return {
    width: arcs.length === 0 ? 0 : STUB + outermost * step,
    route: (arc, edge, direction, headY, nodeY) => {
      const x = edge - direction * (STUB + (levels.get(arc) ?? outermost) * step);
      const side = Math.sign(nodeY - headY);
      const start =
        arc.head < 0
          ? ['M', x, nodeY]
          : [
              'M',
              edge,
              headY + side * LEG,
              'H',
              x,
              'V',
              nodeY - side * CORNER,
              'Q',
              x,
              nodeY,
              x + direction * CORNER,
              nodeY,
            ];
      return { path: pathText([...start, 'H', edge - 5 * direction]), tip: [edge, nodeY, direction] };
    },
  };
}
