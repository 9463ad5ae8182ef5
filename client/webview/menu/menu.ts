/** The menu that a right click or a button opens. */
import { t } from '@vscode/l10n';
import type { LayoutName } from '../../../server/src/diagram/layouts';
import { button, html, indexAt } from '../dom';
import type { Drawing } from '../drawing';
import type { Page } from '../page';
import { type MenuKind, MENUS, type MenuSection } from './entries';
import './menu.css';

const MARGIN_PIXELS = 4;
const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

export class Menu {
  readonly element = html('div', { id: 'menu', role: 'menu', tabindex: '-1', hidden: '' });

  /** `press` does what a key does. */
  constructor(
    private readonly page: Page,
    private readonly drawing: Drawing,
    private readonly press: (key: string) => void,
  ) {
    const { element } = this;
    drawing.element.addEventListener('contextmenu', (event) => this.openAtPointer(event));
    element.addEventListener('contextmenu', (event) => event.preventDefault());
    element.addEventListener('keydown', (event) => this.onKey(event));
    element.addEventListener('focusout', ({ relatedTarget }) => {
      if (!(relatedTarget instanceof Node && element.contains(relatedTarget))) element.hidden = true;
    });
  }

  buttonFor(kind: MenuKind | 'layout', title: string): HTMLElement {
    let wasOpen = false;
    const opener = button(
      { 'aria-haspopup': 'menu' },
      () => {
        if (!wasOpen) this.page.instead(() => this.open(kind, opener.getBoundingClientRect()));
        wasOpen = false;
      },
      `${title} ▾`,
    );
    // The press takes the focus, and so closes the menu before the click comes.
    opener.addEventListener('pointerdown', () => {
      wasOpen = !this.element.hidden;
    });
    return opener;
  }

  private openAtPointer(event: MouseEvent): void {
    event.preventDefault();
    const { page } = this;
    const arc = indexAt(event.target, 'arc');
    const node = arc === undefined ? indexAt(event.target, 'node') : this.drawing.arcs.at(arc)?.node;
    // The keyboard's menu key points at nothing, and means the selected word.
    const isByKey = event.button !== 2 && !event.ctrlKey;
    const kind = arc !== undefined ? 'arc' : node !== undefined || isByKey ? 'word' : 'sentence';
    page.instead(() => {
      if (node !== undefined && node !== page.selected) page.select(node);
    });
    page.inTurn(() => this.open(kind, new DOMRect(event.clientX, event.clientY)));
  }

  /** `anchor` is the pointer, or a button. A button stays uncovered, or a second click on it would choose an entry. */
  private open(kind: MenuKind | 'layout', anchor: DOMRect): void {
    const { element, page } = this;
    const { node } = page;
    if (!node) return;
    const isOfWord = kind === 'word' || kind === 'arc';
    const heading = isOfWord ? [html('strong', { dir: 'auto' }, `${node.id} ${node.form}`)] : [];
    const sections =
      kind === 'layout' ? [this.layouts()] : MENUS[kind](page).flatMap((section) => this.sectionOf(section));
    element.replaceChildren(...heading, html('div', {}, ...sections));
    element.hidden = false;
    const within = (at: number, size: number, room: number): string =>
      `${Math.max(MARGIN_PIXELS, Math.min(at, room - size - MARGIN_PIXELS))}px`;
    const isButton = anchor.height > 0;
    const opensUp = isButton && anchor.top > innerHeight / 2;
    const room = opensUp ? anchor.top : innerHeight - anchor.bottom;
    element.style.maxHeight = isButton ? `${room - MARGIN_PIXELS}px` : '';
    element.style.left = within(anchor.left, element.offsetWidth, innerWidth);
    element.style.top = within(
      opensUp ? anchor.top - element.offsetHeight : anchor.bottom,
      element.offsetHeight,
      innerHeight,
    );
    element.focus();
  }

  /** The key V only goes on to the next layout. With the mouse, one chooses a layout by its name. */
  private layouts(): HTMLElement {
    const { page } = this;
    const choices: [LayoutName | undefined, string][] = [
      ['arcs', t('Arcs above the words')],
      ['rows', t('One word in each row')],
      ['tree', t('A tree')],
      [undefined, t('Usual layout')],
    ];
    const items = choices.map(([chosenLayout, name]) => {
      const choose = (): void => {
        this.drawing.element.focus({ preventScroll: true });
        page.prefer({ chosenLayout });
      };
      return button({ role: 'menuitem' }, choose, html('bdi', {}, name), chosenLayout === page.layout ? '✓' : '');
    });
    return html('section', { role: 'group', 'aria-label': t('Layout') }, ...items);
  }

  private sectionOf([title, entries]: MenuSection): HTMLElement[] {
    const items = entries.flatMap(([key, name, fits = true]) =>
      fits ? button({ role: 'menuitem' }, () => this.press(key), html('bdi', {}, name), html('kbd', {}, key)) : [],
    );
    return items.length === 0
      ? []
      : [html('section', { role: 'group', 'aria-label': title }, html('h2', {}, title), ...items)];
  }

  /** While the menu is open, the keys are its own. */
  private onKey(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === 'Escape') this.drawing.element.focus({ preventScroll: true });
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const items = [...this.element.querySelectorAll('button')];
    const index = items.findIndex((item) => item === document.activeElement);
    items.at((index < 0 ? Math.min(0, step) : index + step) % items.length)?.focus();
  }
}
