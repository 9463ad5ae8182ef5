/** What part of the drawing is in view. It keeps the selected word and its head there, or names the head at the edge. */
import { t } from '@vscode/l10n';
import { isBelow } from '../../server/src/diagram/model';
import { shorten } from '../../server/src/diagram/scene';
import { html } from './dom';
import type { Page } from './page';

const PADDING = 12;
/** Layout rounds to fractions of a pixel. */
const SLACK = 2;

export class Viewport {
  readonly edge = html('button', { id: 'edge', hidden: '', tabindex: '-1' });

  constructor(
    private readonly canvas: HTMLElement,
    private readonly page: Page,
    private readonly headOf: (node: number) => number | undefined,
  ) {
    canvas.addEventListener('scroll', () => this.survey());
    for (const type of ['wheel', 'pointerdown'])
      canvas.addEventListener(type, () => page.attention.noteActing(), { passive: true });
    this.edge.addEventListener('click', () => {
      canvas.focus({ preventScroll: true });
      page.instead(() => page.select(headOf(page.selected) ?? page.selected));
    });
  }

  /** Scrolls no further than it must. */
  reveal(node: number, withHead: boolean): void {
    const own = this.boxOf(node);
    const head = this.boxOf(withHead ? this.headOf(node) : undefined) ?? own;
    if (!own || !head) return;
    const { left, top, right, bottom } = this.frame;
    const shift = (from: number, to: number, start: 'left' | 'top', end: 'right' | 'bottom'): number => {
      const both = { low: Math.min(own[start], head[start]), high: Math.max(own[end], head[end]) };
      const { low, high } = both.high - both.low <= to - from ? both : { low: own[start], high: own[end] };
      const padding = Math.max(0, Math.min(2 * PADDING, (to - from - (high - low)) / 2));
      return Math.min(low - padding - from, Math.max(0, high + padding - to));
    };
    this.canvas.scrollBy(shift(left, right, 'left', 'right'), shift(top, bottom, 'top', 'bottom'));
  }

  /** Shows as much as there is room for from that word on. */
  startAt(node: number): void {
    const { frame, page } = this;
    const box = this.boxOf(node);
    if (!box) return;
    if (page.layout === 'rows') this.canvas.scrollBy(0, box.top - frame.top - PADDING);
    else this.canvas.scrollBy(page.isMirrored ? box.right - frame.right + PADDING : box.left - frame.left - PADDING, 0);
  }

  /** Notes what is in view, and names a head that is out of view. */
  survey(): void {
    const { page, edge, frame } = this;
    const sideOf = (box: DOMRect | undefined): string | undefined => {
      if (!box) return undefined;
      const isRows = page.layout === 'rows';
      if (!isRows && box.left < frame.left - SLACK) return '←';
      if (!isRows && box.right > frame.right + SLACK) return '→';
      if (box.top < frame.top - SLACK) return '↑';
      return box.bottom > frame.bottom + SLACK ? '↓' : undefined;
    };
    const head = this.headOf(page.selected);
    const side = sideOf(this.boxOf(head));
    const node = head === undefined ? undefined : page.nodes.at(head);
    edge.hidden = side === undefined || !node || page.choosing !== undefined;
    edge.dataset.side = side ?? '';
    edge.textContent = `${side ?? ''} ${t('Head: {0}', `${node?.id ?? ''} ${shorten(node?.form ?? '')}`)}`;
    page.attention.noteInView(this.awaitedInView());
  }

  /** A word is in view if its cells and its label can be read. The footer shows the selected word's. */
  private awaitedInView(): number[] {
    const { page, canvas, frame } = this;
    if (page.showsHelp || page.derivation) return [page.selected];
    const cover = this.edge.getBoundingClientRect();
    const isInView = (part: Element): boolean => {
      const { left, top, right, bottom } = part.getBoundingClientRect();
      const isInside =
        left > frame.left - SLACK &&
        right < frame.right + SLACK &&
        top > frame.top - SLACK &&
        bottom < frame.bottom + SLACK;
      return isInside && (right <= cover.left || left >= cover.right || bottom <= cover.top || top >= cover.bottom);
    };
    const arcs = page.view?.diagram.arcs ?? [];
    return page.attention.awaited.filter((node) => {
      const arc = arcs.findIndex((each) => each.node === node && !isBelow(each));
      const parts = canvas.querySelectorAll(`[data-node="${node}"] .hit, .label[data-arc="${arc}"] .plate`);
      return node === page.selected || [...parts].every(isInView);
    });
  }

  /** Without the scroll bars. */
  private get frame(): DOMRect {
    const { left, top } = this.canvas.getBoundingClientRect();
    return new DOMRect(left, top, this.canvas.clientWidth, this.canvas.clientHeight);
  }

  private boxOf(node: number | undefined): DOMRect | undefined {
    return this.canvas.querySelector(`[data-node="${String(node)}"] .box`)?.getBoundingClientRect();
  }
}
