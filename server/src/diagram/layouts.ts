/** The layouts, and the choice between them. */

import { layOutArcs } from './arc-layout';
import type { Diagram } from './model';
import { layOutRows } from './row-layout';
import type { Measure, Room, Scene } from './scene';
import { layOutTree } from './tree-layout';

export const LAYOUTS = { arcs: layOutArcs, rows: layOutRows, tree: layOutTree } satisfies Record<
  string,
  (diagram: Diagram, measure: Measure, room?: Room) => Scene
>;
export type LayoutName = keyof typeof LAYOUTS;

/** The other layout must show this many times as much to be worth a change. */
const WORTH_A_CHANGE = 1.15;

/** Arcs or rows. The one in use stays as long as the sentence fits in it, so that short sentences never bring a change. */
export function fittingLayout(diagram: Diagram, measure: Measure, room: Room, inUse: 'arcs' | 'rows'): 'arcs' | 'rows' {
  const shownShare = (name: 'arcs' | 'rows'): number => {
    const { width, height } = LAYOUTS[name](diagram, measure, room);
    return Math.min(1, room.width / width) * Math.min(1, room.height / height);
  };
  const own = shownShare(inUse);
  if (own === 1) return inUse;
  const other = inUse === 'arcs' ? 'rows' : 'arcs';
  const share = shownShare(other);
  return share === 1 || share > WORTH_A_CHANGE * own ? other : inUse;
}
