/** Picks out the keys that are the diagram's, and passes them on as the user meant them, whatever the input method did. */
import type { Controller } from '../input/controller';
import { SAVE } from '../input/machine';
import type { PickerView } from '../picker/picker-view';
import { InjectedKeys, isInjected } from './injected-keys';
import { isForInputMethod, type Key, keyOf } from './key';

const MODIFIERS = ['Shift', 'Control', 'Meta', 'Alt', 'AltGraph', 'CapsLock'];
const TEXT_BOX_KEYS = /^((Shift\+)?(.|Space|Enter|Tab|Backspace|Delete)|Home|End|Escape|F2|Ctrl\+(A|Backspace))$/;

export class Keyboard {
  private readonly injectedKeys = new InjectedKeys((key) => this.controller.sendKey(key));
  private isInChord = false;
  /** Set after the key-down of an injected character that does not say which. */
  private awaitsCharacter = false;

  constructor(
    private readonly controller: Controller,
    private readonly pickerView: PickerView,
  ) {}

  listen(): void {
    document.addEventListener('keydown', (event) => this.onKeyDown(event));
    document.addEventListener('keypress', (event) => {
      if (!this.awaitsCharacter) return;
      event.preventDefault();
      this.injectedKeys.inject(String.fromCharCode(event.charCode));
    });
  }

  private onKeyDown(event: KeyboardEvent): void {
    const key = keyOf(event);
    this.awaitsCharacter = false;
    if (MODIFIERS.includes(event.key)) return;
    if (this.pickerView.leavesToBrowser(event, key)) {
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
    this.injectedKeys.press({ ...key, isRepeat: event.repeat });
  }

  private isOwn(event: KeyboardEvent, { name, latin }: Key): boolean {
    const { page, picker } = this.controller.editing;
    // The key after Ctrl+K completes one of VS Code's own shortcuts.
    const { isInChord } = this;
    this.isInChord = name === 'Ctrl+K';
    const isOnButton = event.target instanceof HTMLButtonElement && (name === 'Enter' || name === 'Space');
    if (isInChord || isOnButton) return false;
    // A key that is waiting its turn may open the picker.
    const isForPicker = (picker.isOpen || page.hasWaiting) && TEXT_BOX_KEYS.test(name);
    return isForPicker || name === SAVE || latin !== '' || (!picker.isOpen && this.controller.hasBinding(name));
  }
}
