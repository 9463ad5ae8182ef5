/** The concordance. Only the lines in view exist, so that a list of any length scrolls smoothly. */
import { elementScroll, observeElementOffset, observeElementRect, Virtualizer } from '@tanstack/virtual-core';
import { t } from '@vscode/l10n';
import { html } from '../dom';
import { CONTEXT_FIELD_COUNT, type Group, hasOneAnswer, type Item, type Leaf, optionsOf, rowsOf } from './outline';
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
    // A click on a box must leave the keys with the list.
    this.element.addEventListener('focusin', () => this.element.focus({ preventScroll: true }));
    this.element.addEventListener('click', ({ target, detail }) => {
      const line = target instanceof Element ? target.closest<HTMLElement>('[data-index]') : null;
      if (!line) return;
      state.act(() => {
        state.select(Number(line.dataset.index));
        if (target instanceof HTMLInputElement) state.tick();
        else if (state.item?.type === 'group') state.toggle();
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
      const box = line.querySelector('input');
      if (box) Object.assign(box, this.ticksOf(item));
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

  private ticksOf(item: Item): Pick<HTMLInputElement, 'checked' | 'indeterminate'> {
    const ticks = new Set(rowsOf(item).flatMap((row) => (row.proposals.length > 0 ? this.state.isTicked(row) : [])));
    return { checked: !ticks.has(false), indeterminate: ticks.size > 1 };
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
    if (this.state.hasTicks && rowsOf(item).some(({ proposals }) => proposals.length > 0)) {
      const name = item.type === 'group' ? item.label : item.row.values.at(-1 - CONTEXT_FIELD_COUNT);
      line.prepend(html('input', { type: 'checkbox', tabindex: '-1', 'aria-label': name ?? '' }));
    }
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
    const offer =
      hasOneAnswer(group) && !this.state.hasTicks
        ? [html('span', { class: 'proposal' }, optionsOf(group)[0].title)]
        : [];
    return [html('bdi', {}, label), html('span', { class: 'count' }, count), ...offer];
  }

  private rowParts({ row }: Leaf): HTMLElement[] {
    const [left, match, right] = row.context;
    const { groupBy, sortBy } = this.state.kept;
    const isShown = (field: number): boolean =>
      (field === sortBy || this.state.list?.shown.includes(field) === true) && !groupBy.includes(field);
    const values = row.values.filter((value, field) => value !== '' && isShown(field));
    const proposal = row.proposals.slice(0, 1).map((title) => html('span', { class: 'proposal' }, title));
    const value = row.value === undefined ? [] : [html('bdi', {}, row.value), ...(proposal.length > 0 ? [' → '] : [])];
    return [
      html(
        'div',
        { class: match === '' ? 'context whole' : 'context' },
        html('span', { class: 'left' }, html('bdi', {}, left)),
        html('span', { class: 'right' }, html('mark', {}, match), ' ', html('bdi', {}, right)),
      ),
      html(
        'div',
        { class: 'facts' },
        html('span', {}, ...value, ...proposal),
        html('bdi', { class: 'values' }, values.join(' · ')),
      ),
    ];
  }
}
