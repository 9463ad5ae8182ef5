/** Pictures of diagrams, of which those of the neighbouring sentences are made before the cursor gets there. */
import { fittingLayout, type LayoutName, LAYOUTS } from '../../server/src/diagram/layouts';
import type { Diagram } from '../../server/src/diagram/model';
import type { Room, Scene } from '../../server/src/diagram/scene';
import { drawScene } from '../../server/src/diagram/svg';
import { svg } from './dom';
import { measureWith } from './theme';

/** All that a picture depends on. */
export interface Brief {
  readonly diagram: Diagram;
  readonly room: Room;
  readonly wanted: LayoutName | 'auto';
  /** What `auto` last stood for. */
  readonly automatic: 'arcs' | 'rows';
}

export interface Sketch extends Pick<Brief, 'automatic'> {
  readonly scene: Scene;
  readonly picture: SVGElement;
}

export class Sketches {
  private prepared = new Map<string, Sketch>();

  prepare(briefs: readonly Brief[]): void {
    this.prepared = new Map(briefs.map((brief) => [JSON.stringify(brief), this.take(brief)]));
  }

  /** Each picture is given out once, because the page puts its marks on it. */
  take(brief: Brief): Sketch {
    const key = JSON.stringify(brief);
    const known = this.prepared.get(key);
    this.prepared.delete(key);
    return known ?? sketch(brief);
  }
}

function sketch({ diagram, room, wanted, automatic: inUse }: Brief): Sketch {
  const measure = measureWith();
  const automatic = wanted === 'auto' && room.width > 0 ? fittingLayout(diagram, measure, room, inUse) : inUse;
  const layout = wanted === 'auto' ? automatic : wanted;
  const scene = LAYOUTS[layout](diagram, measure, room);
  const picture = svg(drawScene(diagram, scene));
  picture.setAttribute('role', 'presentation');
  return { automatic, scene, picture };
}
