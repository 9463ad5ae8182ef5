/** Turns key presses into bindings, whatever the keyboard layout. */
import type { Binding } from './bindings';
import type { DerivationView } from './derivation';
import type { Editing } from './editing';
import { isComposing } from './picker';

const NAMES: Partial<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  PageUp: '↑',
  PageDown: '↓',
  ' ': 'Space',
  '=': '+',
};

/** Under a Korean layout a letter key reports a jamo, or just "Process"; then its place on the keyboard decides. */
function nameOf({ key, code, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): string {
  const isPlain = /^[ -~]$|^[A-Z][a-z]/.test(key) && !['Process', 'Unidentified', 'Dead'].includes(key);
  const base = isPlain
    ? (NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key))
    : (/^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? code);
  const isShifted = shiftKey && /^[A-Z]/.test(base);
  return `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${isShifted ? 'Shift+' : ''}${base}`;
}

export class Keyboard {
  private readonly actions = new Map<string, () => void>();

  private isInChord = false;

  constructor(
    private readonly editing: Editing,
    private readonly derivation: DerivationView,
    bindings: readonly Binding[],
  ) {
    for (const [keys, , run] of bindings) keys.forEach((key, index) => this.actions.set(key, () => run(index)));
    document.addEventListener('keydown', (event) => this.onKeyDown(event));
  }

  /** Does what the key of that name does. */
  press(name: string): void {
    const { page } = this.editing;
    page.message = '';
    if (!this.derivation.press(name) && !this.continueChoosing(name)) {
      [page.choosing, page.typed] = [name === 'R' || name === '0' ? page.choosing : undefined, ''];
      this.actions.get(name)?.();
    }
    page.render();
  }

  private onKeyDown(event: KeyboardEvent): void {
    const { page, picker } = this.editing;
    const name = nameOf(event);
    if (picker.isOpen || isComposing(event)) {
      // VS Code listens further out, and would take the text box's keys for its own shortcuts.
      if (!/^(Ctrl|F\d)/.test(name)) event.stopPropagation();
      if (!isComposing(event) && picker.press(event.key)) event.preventDefault();
      return;
    }
    // The key after Ctrl+K completes one of VS Code's own shortcuts.
    const { isInChord } = this;
    if (!['Shift', 'Control', 'Meta', 'Alt'].includes(event.key)) this.isInChord = name === 'Ctrl+K';
    const isOnButton = event.target instanceof HTMLButtonElement && (name === 'Enter' || name === 'Space');
    const isTyping = /^(Shift\+)?(.|Backspace)$/.test(name);
    if (isInChord || isOnButton || !(this.actions.has(name) || isTyping)) return;
    event.preventDefault();
    event.stopPropagation();
    page.inTurn(() => (picker.isOpen ? picker.replay(event.key) : this.press(name)));
  }

  /** Handles the keys of a head that is being chosen or typed, and says whether this was one. */
  private continueChoosing(name: string): boolean {
    const { editing } = this;
    const { page } = editing;
    const { choosing, typed, nodes, selected } = page;
    const numbered = (number: string): number | undefined =>
      nodes.some(({ id }) => id === number) ? nodes.findIndex(({ id }) => id === number) : undefined;
    if (/^[1-9]$/.test(name) || (typed !== '' && (name === '0' || name === 'Backspace'))) {
      page.typed = name === 'Backspace' ? typed.slice(0, -1) : typed + name;
      page.choosing = { isEnhanced: choosing?.isEnhanced ?? false, candidate: numbered(page.typed) };
      const mayGoOn = page.typed === '' || numbered(`${page.typed}0`) !== undefined;
      if (!mayGoOn) this.finishChoosing();
    } else if (name === 'Escape' && (choosing || page.showsHelp))
      [page.choosing, page.typed, page.showsHelp] = [undefined, '', false];
    else if (choosing?.candidate !== undefined && (name === '←' || name === '→')) {
      const direction = (name === '←') === !page.view?.diagram.rightToLeft ? -1 : 1;
      page.choosing = {
        ...choosing,
        candidate: Math.max(0, Math.min(nodes.length - 1, choosing.candidate + direction)),
      };
      page.typed = '';
    } else if (choosing?.candidate !== undefined && (name === 'Enter' || name === 'Space')) {
      if (choosing.candidate === selected && typed === '') page.choosing = undefined;
      else this.finishChoosing();
    } else return false;
    return true;
  }

  private finishChoosing(): void {
    const { page } = this.editing;
    const candidate = page.choosing?.candidate;
    // The server says that there is no such word.
    if (candidate === undefined) page.act({ type: 'attach', head: Number(page.typed) });
    else this.editing.attach(candidate, true);
  }
}
