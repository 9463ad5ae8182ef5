/** The diagram on screen: its size, and the marks for selection, candidates and subtrees. */
import { t } from '@vscode/l10n';
import { layOutArcs } from '../../server/src/diagram/arc-layout';
import { type Diagram, type DiagramArc, isBelow } from '../../server/src/diagram/model';
import { type Measure, percent, type Scene } from '../../server/src/diagram/scene';
import { drawScene } from '../../server/src/diagram/svg';
import { layOutTree } from '../../server/src/diagram/tree-layout';
import { html, indexAt, svg } from './dom';
import type { Page, Preferences } from './page';
import { measureWith } from './theme';

const [SMALLEST_AUTO, LARGEST_AUTO] = [0.9, 1.3];
const LEAST_SHOWN = 0.005;

export function layOut(diagram: Diagram, { layout }: Preferences, measure: Measure): Scene {
  return (layout === 'tree' ? layOutTree : layOutArcs)(diagram, measure);
}

export class Drawing {
  readonly element = html('div', {
    id: 'canvas',
    tabindex: '0',
    role: 'listbox',
    'aria-orientation': 'horizontal',
    'aria-label': t('Dependency tree. Press ? for the keys.'),
  });
  private scale = 1;
  private drawn = '';
  private drawnWords = '';
  /** The arcs on screen, which lag behind the page's while the picture is held. */
  arcs: readonly DiagramArc[] = [];
  private isHeld = false;
  private shownNode = '';
  private scene: Scene | undefined;
  private picture: SVGElement | undefined;

  constructor(private readonly page: Page) {
    new ResizeObserver(() => this.resize()).observe(this.element);
    this.element.addEventListener('pointerover', ({ target }) => this.light(indexAt(target, 'node')));
    this.element.addEventListener('pointerleave', () => this.light(undefined));
  }

  update(): void {
    const { view, preferences, selected, choosing } = this.page;
    const key = JSON.stringify([view?.diagram, preferences.layout]);
    const words = JSON.stringify([view?.uri, view?.firstLine, view?.diagram.nodes.map(({ form }) => form)]);
    if (key !== this.drawn && !(this.isHeld && words === this.drawnWords)) {
      this.drawn = key;
      this.drawnWords = words;
      this.arcs = view?.diagram.arcs ?? [];
      this.scene = view ? layOut(view.diagram, preferences, measureWith()) : undefined;
      this.picture = view && this.scene ? svg(drawScene(view.diagram, this.scene)) : undefined;
      this.picture?.setAttribute('role', 'presentation');
      this.element.replaceChildren(this.picture ?? html('p', { class: 'empty' }, t('Put the cursor in a sentence.')));
    }
    this.resize();
    this.mark();
    if (choosing) this.light(undefined);
    const shown = `${view?.firstLine} ${choosing?.candidate ?? selected} ${preferences.layout} ${preferences.zoom}`;
    if (this.isHeld) return;
    if (shown !== this.shownNode)
      this.part(choosing?.candidate ?? selected)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    this.shownNode = shown;
  }

  /** While a button is down, new arcs wait, so that no word moves or is replaced under the pointer. */
  hold(isHeld: boolean): void {
    const wasHeld = this.isHeld;
    this.isHeld = isHeld;
    if (wasHeld && !isHeld) this.update();
  }

  zoomBy(factor: number): void {
    this.page.prefer({ zoom: Math.min(4, Math.max(0.1, this.scale * factor)) });
  }

  /** A node's element, or one of its cells. */
  part(node: number, column?: string): Element | undefined {
    const element = this.element.querySelector(`[data-node="${node}"]`) ?? undefined;
    return (column && element?.querySelector(`[data-column="${column}"]`)) || element;
  }

  label(arc: number): Element | undefined {
    return this.element.querySelector(`.label[data-arc="${arc}"]`) ?? undefined;
  }

  /** A line from the selected word to the pointer while dragging. */
  trail(pointer?: { clientX: number; clientY: number }): void {
    this.element.querySelector('.trail')?.remove();
    const [box, frame] = [this.scene?.nodes.at(this.page.selected), this.picture?.getBoundingClientRect()];
    if (!pointer || !box || !frame) return;
    const [x, y] = [(pointer.clientX - frame.left) / this.scale, (pointer.clientY - frame.top) / this.scale];
    const start = box.x + box.width / 2;
    this.picture?.append(
      svg({
        tag: 'path',
        attributes: {
          class: 'trail',
          d: `M ${start} ${box.y} Q ${(start + x) / 2} ${Math.min(box.y, y) - 60} ${x} ${y}`,
        },
        children: [],
      }),
    );
  }

  private resize(): void {
    const { scene, picture, element } = this;
    if (!scene || !picture) return;
    const { zoom } = this.page.preferences;
    const fitting = Math.min(
      (element.offsetWidth - 4) / scene.width,
      (element.offsetHeight - 14) / scene.height,
      LARGEST_AUTO,
    );
    this.scale = zoom === 'fit' ? fitting : zoom === 'auto' ? Math.max(SMALLEST_AUTO, fitting) : zoom;
    picture.setAttribute('width', String(Math.floor(scene.width * this.scale)));
    picture.setAttribute('height', String(Math.floor(scene.height * this.scale)));
  }

  private mark(): void {
    const { view, selected, choosing, choices, nodes } = this.page;
    const { arcs } = this;
    const heads = new Map(
      choosing && !choosing.isEnhanced ? choices?.heads.map((choice) => [choice.head, choice]) : [],
    );
    this.element.classList.toggle('choosing', choosing !== undefined);
    this.element.setAttribute('aria-activedescendant', `node-${choosing?.candidate ?? selected}`);
    this.element.querySelectorAll('.node').forEach((element, index) => {
      const node = nodes[index];
      const choice = node.position > 0 ? heads.get(node.position) : undefined;
      const arc = arcs.find((candidate) => candidate.node === index && !isBelow(candidate));
      const attachment = arc
        ? t('{0} of {1}', arc.label, arc.head < 0 ? t('the sentence') : nodes[arc.head].form)
        : t('No head yet');
      element.id = `node-${index}`;
      element.setAttribute('role', 'option');
      element.setAttribute('aria-selected', String(index === selected));
      element.setAttribute(
        'aria-label',
        [`${node.id} ${node.form}`, node.upos, attachment, ...(arc?.kind === 'suggested' ? [t('suggested')] : [])].join(
          ', ',
        ),
      );
      element.classList.toggle('selected', index === selected);
      element.classList.toggle('found', this.page.litLines.includes((view?.firstLine ?? 0) + node.line));
      element.classList.toggle('candidate', index === choosing?.candidate);
      element.classList.toggle(
        'impossible',
        choosing?.isEnhanced === false && choices !== undefined && index !== selected && !choice,
      );
      const id = element.querySelector('text.id');
      const chance = choice?.probability ?? 0;
      id?.replaceChildren(chance >= LEAST_SHOWN ? `${node.id}: ${percent(chance)}` : node.id);
      id?.classList.toggle('chance', chance >= LEAST_SHOWN);
    });
    for (const element of this.element.querySelectorAll('.arc'))
      element.classList.toggle('selected', arcs[indexAt(element, 'arc') ?? 0].node === selected);
  }

  private light(top: number | undefined): void {
    const { arcs } = this;
    const lit = new Set(top === undefined || this.page.choosing ? [] : [top]);
    for (const node of lit) for (const arc of arcs) if (arc.head === node && !isBelow(arc)) lit.add(arc.node);
    this.element.querySelectorAll('.node').forEach((element, index) => element.classList.toggle('lit', lit.has(index)));
    for (const element of this.element.querySelectorAll('.arc')) {
      const arc = arcs[indexAt(element, 'arc') ?? 0];
      element.classList.toggle('lit', !isBelow(arc) && lit.has(arc.head));
    }
  }
}
