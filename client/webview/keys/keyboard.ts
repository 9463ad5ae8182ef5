/** Sends each key press to the picker or to its binding, in the order in which they came. */
import type { DerivationView } from '../derivation';
import type { Editing } from '../editing';
import type { Binding } from './bindings';
import { InjectedKeys, isInjected } from './injected-keys';
import { isForInputMethod, type Key, keyIn, keyOf } from './key';

const MODIFIERS = ['Shift', 'Control', 'Meta', 'Alt', 'AltGraph', 'CapsLock'];
/** Waits for the keys before it, so that their edits are saved too. */
const SAVE = 'Ctrl+S';
const TEXT_BOX_KEYS = /^((Shift\+)?(.|Space|Enter|Tab|Backspace|Delete)|Home|End|Escape|F2|Ctrl\+(A|Backspace))$/;

export class Keyboard {
  private readonly actions = new Map<string, () => void>();
  private readonly injectedKeys = new InjectedKeys((key) => this.dispatch(key));
  private isInChord = false;
  /** Set after the key-down of an injected character that does not say which. */
  private awaitsCharacter = false;

  constructor(
    private readonly editing: Editing,
    private readonly derivation: DerivationView,
    bindings: readonly Binding[],
  ) {
    for (const [keys, , run] of bindings) keys.forEach((key, index) => this.actions.set(key, () => run(index)));
    document.addEventListener('keydown', (event) => this.onKeyDown(event));
    document.addEventListener('keypress', (event) => {
      if (!this.awaitsCharacter) return;
      event.preventDefault();
      this.injectedKeys.inject(String.fromCharCode(event.charCode));
    });
  }

  /** Does what the key of that name does. */
  press(pressed: string): void {
    const { page } = this.editing;
    const name = keyIn(page.layout, pressed);
    page.message = '';
    if (!this.derivation.press(pressed) && !this.continueChoosing(name)) {
      if (name !== 'R' && name !== '0') page.choosing = undefined;
      page.typed = '';
      this.actions.get(name)?.();
    }
    page.render();
  }

  private onKeyDown(event: KeyboardEvent): void {
    const key = keyOf(event);
    this.awaitsCharacter = false;
    if (MODIFIERS.includes(event.key)) return;
    if (this.editing.picker.leavesToBrowser(event, key)) {
      this.injectedKeys.reset();
      // VS Code listens further out, and would take the text box's keys for its own shortcuts.
      if (!/^(Ctrl|F\d)/.test(key.name)) event.stopPropagation();
      return;
    }
    const injected = isInjected(event);
    if (!injected && !this.isOwn(event, key)) return;
    event.stopPropagation();
    this.awaitsCharacter = injected && event.key.length > 1;
    if (this.awaitsCharacter) return;
    event.preventDefault();
    if (injected) return this.injectedKeys.inject(event.key);
    // An input method that is just ending sends every key but a letter once more, as itself.
    if (isForInputMethod(event) && !/[a-z]/i.test(key.latin)) return;
    if (event.repeat) this.injectedKeys.reset();
    this.injectedKeys.press(key);
  }

  private isOwn(event: KeyboardEvent, { name, latin }: Key): boolean {
    const { page, picker } = this.editing;
    // The key after Ctrl+K completes one of VS Code's own shortcuts.
    const { isInChord } = this;
    this.isInChord = name === 'Ctrl+K';
    const isOnButton = event.target instanceof HTMLButtonElement && (name === 'Enter' || name === 'Space');
    if (isInChord || isOnButton) return false;
    // A key that is waiting its turn may open the picker.
    const isForPicker = (picker.isOpen || page.hasWaiting) && TEXT_BOX_KEYS.test(name);
    return isForPicker || name === SAVE || latin !== '' || (!picker.isOpen && this.actions.has(name));
  }

  private dispatch(key: Key): void {
    const { page, picker } = this.editing;
    const deliver = (): void => (picker.isOpen && key.name !== SAVE ? picker.press(key) : this.press(key.name));
    if (picker.isOpen && !page.hasWaiting) deliver();
    else page.inTurn(deliver);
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
    } else if ((name === 'Escape' && (choosing || page.showsHelp)) || (name === 'Backspace' && choosing)) {
      page.stopChoosing();
      page.showsHelp = false;
    } else if (choosing?.candidate !== undefined && (name === '←' || name === '→')) {
      const direction = (name === '←') === !page.isMirrored ? -1 : 1;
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
