/** The concordance. Only the lines in view exist, so that a list of any length scrolls smoothly. */
import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import { t } from '@vscode/l10n';
import { html } from '../dom';
import { type Group, hasOneAnswer, type Item, type Leaf, optionsOf } from './outline';
import type { PlacesState } from './state';

const USUAL_HEIGHT = 42;

export class ListView {
  private readonly content = html('div');
  readonly element = html('div', { id: 'list', role: 'tree', tabindex: '0' }, this.content);
  private readonly virtualizer: Virtualizer<HTMLElement, HTMLElement>;
  private items: readonly Item[] = [];
  private lines = new Map<Item, HTMLElement>();
  private shownIndex = -1;

  constructor(private readonly state: PlacesState) {
    this.virtualizer = new Virtualizer({
      count: 0,
      overscan: 6,
      getScrollElement: () => this.element,
      estimateSize: () => USUAL_HEIGHT,
      ...{ observeElementRect, observeElementOffset, scrollToFn: elementScroll },
      onChange: () => requestAnimationFrame(() => this.draw()),
    });
    this.element.addEventListener('click', ({ target, detail }) => {
      const line = target instanceof Element ? target.closest<HTMLElement>('[data-index]') : null;
      if (!line) return;
      state.act(() => {
        state.select(Number(line.dataset.index));
        if (state.item?.type === 'group') state.toggle();
        else if (detail === 2) state.open();
      });
    });
  }

  /** Call this once the element is in the document. */
  mount(): void {
    this.virtualizer._didMount();
    this.virtualizer._willUpdate();
  }

  render(): void {
    const { items, index } = this.state;
    const isAnother = items !== this.items;
    if (isAnother) {
      this.items = items;
      this.virtualizer.setOptions({
        ...this.virtualizer.options,
        count: items.length,
        getItemKey: (i) => items[i]?.key ?? i,
      });
    }
    this.draw();
    if (items.length > 0 && index !== this.shownIndex) this.virtualizer.scrollToIndex(index);
    this.shownIndex = index;
  }

  private draw(): void {
    const visible = this.virtualizer.getVirtualItems();
    const lines = new Map<Item, HTMLElement>();
    for (const { index, start } of visible) {
      const item = this.items[index];
      const line = this.lines.get(item) ?? this.lineOf(item, index);
      line.style.transform = `translateY(${start}px)`;
      line.ariaSelected = String(index === this.state.index);
      lines.set(item, line);
    }
    for (const [item, line] of this.lines) if (!lines.has(item)) line.remove();
    const added = [...lines.values()].filter(({ isConnected }) => !isConnected);
    this.lines = lines;
    this.content.style.height = `${this.virtualizer.getTotalSize()}px`;
    this.content.append(...added);
    for (const line of [...added, null]) this.virtualizer.measureElement(line);
    this.element.setAttribute('aria-activedescendant', `line-${this.state.index}`);
  }

  private lineOf(item: Item, index: number): HTMLElement {
    const attributes = {
      id: `line-${index}`,
      class: item.type,
      role: 'treeitem',
      'aria-level': String(item.depth + 1),
      'data-index': String(index),
    };
    const line = html('div', attributes, ...(item.type === 'group' ? this.groupParts(item) : this.rowParts(item)));
    if (item.type === 'group') line.ariaExpanded = String(item.isOpen);
    line.style.setProperty('--depth', String(item.depth));
    return line;
  }

  private groupParts(group: Group): HTMLElement[] {
    const { key, label, rows } = group;
    const { most } = this.state.kept;
    const count =
      key in most && most[key] > rows.length
        ? t('{0} of {1} left', rows.length, most[key])
        : rows.length.toLocaleString();
    const offer = hasOneAnswer(group) ? [html('span', { class: 'proposal' }, optionsOf(group)[0].title)] : [];
    return [html('bdi', {}, label), html('span', { class: 'count' }, count), ...offer];
  }

  private rowParts({ row }: Leaf): HTMLElement[] {
    const [left, match, right] = row.context;
    const { groupBy } = this.state.kept;
    const values = row.values.filter((value, field) => value !== '' && !groupBy.includes(field));
    return [
      html(
        'div',
        { class: 'context' },
        html('span', { class: 'left' }, html('bdi', {}, left)),
        html('span', { class: 'right' }, html('mark', {}, match), ' ', html('bdi', {}, right)),
      ),
      html(
        'div',
        { class: 'facts' },
        ...row.proposals.slice(0, 1).map((title) => html('span', { class: 'proposal' }, title)),
        html('bdi', { class: 'values' }, values.join(' · ')),
      ),
    ];
  }
}
