/**
 * The arcs beside a column of rows. Each head has one upright spine, in a lane further out than those of its dependents,
 * and each arc branches off it. In a projective tree no two lines cross.
 */
import { groupBy } from '../base/tally';
import type { DiagramArc } from './model';
import { pathText, type PlacedArc, type Spine } from './scene';

/** Room for an arrow's tip. */
const STUB = 8;
const CORNER = 5;

/** Where a gutter stands. `edge` is where the rows begin, and `direction` is 1 for arrows that point right. */
export interface Placing {
  readonly edge: number;
  readonly direction: number;
  /** The distance between lanes. */
  readonly step: number;
  readonly headY: (node: number) => number;
  readonly arcY: (arc: DiagramArc) => number;
}

export class Gutter {
  /** With the one from which the root's arrow comes. */
  readonly laneCount: number;
  private readonly dependents: ReadonlyMap<number, readonly DiagramArc[]>;
  private readonly lanes = new Map<number, number>();

  constructor(private readonly arcs: readonly DiagramArc[]) {
    const attached = arcs.filter(({ head }) => head >= 0);
    this.dependents = new Map(groupBy(attached, ({ head }) => String(head)).map(([, own]) => [own[0].head, own]));
    const outermost: number[] = [];
    for (const head of this.headsFromTheLeaves()) {
      const rows = [head, ...(this.dependents.get(head) ?? []).map(({ node }) => node)];
      const top = Math.min(...rows);
      const span = Array.from({ length: Math.max(...rows) - top + 1 }, (_, i) => top + i);
      const lane = 1 + Math.max(...span.map((row) => outermost[row] ?? 0));
      for (const row of span) outermost[row] = lane;
      this.lanes.set(head, lane);
    }
    this.laneCount = arcs.length === 0 ? 0 : Math.max(0, ...this.lanes.values()) + 1;
  }

  width(step: number): number {
    return this.laneCount === 0 ? 0 : STUB + this.laneCount * step;
  }

  route(arc: DiagramArc, placing: Placing): Pick<PlacedArc, 'path' | 'trunk' | 'tip'> {
    const { edge, direction } = placing;
    const x = this.laneX(arc.head, placing);
    const y = placing.arcY(arc);
    const tip = [edge, y, direction] as const;
    const end = ['H', edge - 5 * direction];
    if (arc.head < 0) return { path: pathText(['M', x, y, ...end]), tip };
    const fork = this.forkY(arc, placing);
    return {
      trunk: pathText(['M', x, placing.headY(arc.head), 'V', fork]),
      path: pathText(['M', x, fork, 'Q', x, y, x + direction * Math.min(CORNER, placing.step / 2), y, ...end]),
      tip,
    };
  }

  spines(placing: Placing): Spine[] {
    return Array.from(this.dependents, ([head, own]) => {
      const x = this.laneX(head, placing);
      const y = placing.headY(head);
      const ys = [y, ...own.map((arc) => this.forkY(arc, placing))];
      // The head's own arc runs through its dot, unless it has none or a cycle puts it further in.
      const incoming = this.arcs.find(({ node }) => node === head);
      const stemEnd = incoming ? this.laneX(incoming.head, placing) : placing.edge;
      const stem = (stemEnd - x) * placing.direction > 0 ? ['M', x, y, 'H', stemEnd] : [];
      const path = pathText(['M', x, Math.min(...ys), 'V', Math.max(...ys), ...stem]);
      return { node: head, kind: own[0].kind, x, y, path };
    });
  }

  private laneX(head: number, { edge, direction, step }: Placing): number {
    return edge - direction * (STUB + (this.lanes.get(head) ?? this.laneCount) * step);
  }

  private forkY(arc: DiagramArc, { headY, arcY }: Placing): number {
    return arcY(arc) - CORNER * Math.sign(arcY(arc) - headY(arc.head));
  }

  /** Each after its dependents, as far as cycles allow. */
  private headsFromTheLeaves(): number[] {
    const waiting = new Set(this.dependents.keys());
    const order: number[] = [];
    while (waiting.size > 0) {
      const ready = [...waiting].filter((head) => !this.dependents.get(head)?.some(({ node }) => waiting.has(node)));
      for (const head of ready.length > 0 ? ready : [Math.min(...waiting)]) {
        waiting.delete(head);
        order.push(head);
      }
    }
    return order;
  }
}
