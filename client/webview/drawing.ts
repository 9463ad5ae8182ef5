/** The diagram on screen: its layout and its size. */
import { t } from '@vscode/l10n';
import { type Diagram, type DiagramArc, isBelow, ROOT } from '../../server/src/diagram/model';
import { pathText, type Room, type Scene } from '../../server/src/diagram/scene';
import { html, indexAt, svg } from './dom';
import { light, mark } from './marks';
import type { Page } from './page';
import { type Brief, Sketches } from './sketches';
import { Viewport } from './viewport';

const LARGEST_AUTO = 1.3;
/** Smaller text cannot be read, so a longer sentence scrolls. */
const SMALLEST_FIT = 0.65;
const SCROLL_BAR = 14;

export class Drawing {
  readonly element = html('div', {
    id: 'canvas',
    tabindex: '0',
    role: 'listbox',
    'aria-label': t('Dependency tree. Press ? for the keys.'),
  });
  readonly viewport: Viewport;
  private readonly sketches = new Sketches();
  private scale = 1;
  private automatic: 'arcs' | 'rows' = 'arcs';
  private drawn = '';
  private drawnWords = '';
  /** The arcs on screen, which lag behind the page's while the picture is held. */
  arcs: readonly DiagramArc[] = [];
  private isHeld = false;
  private shownNode = '';
  private scene: Scene | undefined;
  private picture: SVGElement | undefined;

  constructor(private readonly page: Page) {
    const { element } = this;
    this.viewport = new Viewport(element, page, (node) => {
      const head = this.arcs.find((arc) => arc.node === node && !isBelow(arc))?.head ?? ROOT;
      return head < 0 ? undefined : head;
    });
    new ResizeObserver(() => page.render()).observe(element, { box: 'border-box' });
    element.addEventListener('pointerover', ({ target }) =>
      light(element, this.arcs, page.choosing ? undefined : indexAt(target, 'node')),
    );
    element.addEventListener('pointerleave', () => light(element, this.arcs, undefined));
  }

  /** In the drawing's own units. */
  get room(): Room {
    const { zoom } = this.page.preferences;
    const scale = typeof zoom === 'number' ? zoom : 1;
    return { width: (this.element.offsetWidth - SCROLL_BAR) / scale, height: (this.element.offsetHeight - 2) / scale };
  }

  update(): void {
    const { page, element, room } = this;
    const { view, preferences, layoutSetting, selected, choosing, words } = page;
    const key = JSON.stringify([view?.diagram, preferences.chosenLayout, layoutSetting, room, this.isStarting]);
    // All that is read comes before all that is written, so that the browser lays the picture out once.
    const { scrollLeft, scrollTop, offsetWidth, offsetHeight } = element;
    const isNew = key !== this.drawn && !(this.isHeld && words === this.drawnWords);
    if (isNew) {
      this.drawn = key;
      this.drawnWords = words;
      this.draw(view?.diagram, room);
    }
    this.resize(offsetWidth, offsetHeight);
    mark(element, page, this.arcs);
    if (choosing) light(element, this.arcs, undefined);
    if (isNew) element.scrollTo(scrollLeft, scrollTop);
    if (this.isHeld) return;
    const target = choosing?.candidate ?? selected;
    const shown = `${this.drawn} ${target} ${this.scale}`;
    if (shown !== this.shownNode) this.viewport.reveal(target, !choosing);
    this.shownNode = shown;
    this.viewport.survey();
  }

  prepare(diagrams: readonly Diagram[]): void {
    const { room } = this;
    this.sketches.prepare(diagrams.map((diagram) => this.briefFor(diagram, room)));
  }

  private get isStarting(): boolean {
    return this.page.drawnSentence === '';
  }

  private get wantedLayout(): Brief['wanted'] {
    return this.page.preferences.chosenLayout ?? this.page.layoutSetting;
  }

  private briefFor(diagram: Diagram, room: Room): Brief {
    return { diagram: { ...diagram, keepsLemmas: true }, room, wanted: this.wantedLayout, automatic: this.automatic };
  }

  private draw(diagram: Diagram | undefined, room: Room): void {
    const { page, element, wantedLayout } = this;
    const sketch = diagram && this.sketches.take(this.briefFor(diagram, room));
    if (this.automatic === 'arcs' && sketch?.automatic === 'rows') page.wordsOfTurnToRows = page.words;
    this.automatic = sketch?.automatic ?? this.automatic;
    page.layout = wantedLayout === 'auto' ? this.automatic : wantedLayout;
    this.arcs = diagram?.arcs ?? [];
    this.scene = sketch?.scene;
    this.picture = sketch?.picture;
    element.dataset.layout = page.layout;
    element.setAttribute('aria-orientation', page.layout === 'rows' ? 'vertical' : 'horizontal');
    const advice = this.isStarting
      ? t('Headway is getting ready…')
      : t('Open a treebank file, and put the cursor in a sentence.');
    element.replaceChildren(this.picture ?? html('p', { class: 'empty' }, advice));
  }

  /** While a button is down, new arcs wait, so that no word moves or is replaced under the pointer. */
  hold(isHeld: boolean): void {
    const wasHeld = this.isHeld;
    this.isHeld = isHeld;
    if (wasHeld && !isHeld) this.update();
  }

  isOutdated(arc: number): boolean {
    return JSON.stringify(this.arcs[arc]) !== JSON.stringify(this.page.view?.diagram.arcs[arc]);
  }

  zoomBy(factor: number): void {
    this.page.prefer({ zoom: Math.min(4, Math.max(0.1, this.scale * factor)) });
  }

  startAt(node: number): void {
    this.viewport.startAt(node);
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
    const box = this.scene?.nodes.at(this.page.selected);
    const frame = this.picture?.getBoundingClientRect();
    if (!pointer || !box || !frame) return;
    const x = (pointer.clientX - frame.left) / this.scale;
    const y = (pointer.clientY - frame.top) / this.scale;
    const start = box.x + box.width / 2;
    const path = this.scene?.isRows
      ? ['M', box.x, box.y + box.height / 2, 'Q', Math.min(box.x, x) - 60, (box.y + y) / 2, x, y]
      : ['M', start, box.y, 'Q', (start + x) / 2, Math.min(box.y, y) - 60, x, y];
    this.picture?.append(
      svg({
        tag: 'path',
        attributes: {
          class: 'trail',
          d: pathText(path),
        },
        children: [],
      }),
    );
  }

  private resize(width: number, height: number): void {
    const { scene, picture } = this;
    if (!scene || !picture) return;
    const { zoom } = this.page.preferences;
    const fitting = Math.min((width - 4) / scene.width, (height - 14) / scene.height, LARGEST_AUTO);
    // Rows keep one size from sentence to sentence, as the text beside them does.
    const automatic = scene.isRows ? 1 : Math.max(1, fitting);
    this.scale = typeof zoom === 'number' ? zoom : { auto: automatic, fit: Math.max(SMALLEST_FIT, fitting) }[zoom];
    for (const side of ['width', 'height'] as const) {
      const length = String(Math.floor(scene[side] * this.scale));
      if (picture.getAttribute(side) !== length) picture.setAttribute(side, length);
    }
  }
}
