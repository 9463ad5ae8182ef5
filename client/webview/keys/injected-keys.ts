/**
 * UniKey for Windows does not compose. It swallows a key such as the s of `cas`, and sends Backspace and an injected
 * `á` instead, whatever has the focus. This finds the key that was pressed.
 */
import { BACKSPACE, type Key, keyTyping } from './key';
import { keysBehind } from './telex';

/** Windows' key code for a character that a program has injected. */
const PACKET = 231;
/** UniKey sends its keys all at once, so a Backspace that nothing follows for this long is the user's. */
export const BURST_MILLISECONDS = 100;
const REMEMBERED = 40;

export function isInjected({ key, code, keyCode }: Pick<KeyboardEvent, 'key' | 'code' | 'keyCode'>): boolean {
  const isVietnameseLetter = /^(?:[aeiouy]\p{M}+|đ)$/iu.test(key.normalize('NFD'));
  return keyCode === PACKET || (isVietnameseLetter && !/^(Digit|Bracket|Quote|Semicolon)/.test(code));
}

export class InjectedKeys {
  /** The end of the text as the input method believes it to be. */
  private believed = '';
  private erased = 0;
  private injected = '';
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onKey: (key: Key) => void) {}

  press(key: Key): void {
    if (key.name === BACKSPACE.name && this.injected === '' && this.erased < this.believed.length) {
      this.erased++;
      return this.wait();
    }
    const startsBurst = key.name === BACKSPACE.name && this.injected !== '';
    this.flush();
    if (startsBurst) return this.press(key);
    this.believed = key.latin === '' ? '' : (this.believed + key.latin).slice(-REMEMBERED);
    this.onKey(key);
  }

  inject(character: string): void {
    this.injected += character;
    this.wait();
  }

  /** For when the keys go elsewhere. */
  reset(): void {
    this.flush();
    this.believed = '';
  }

  private wait(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), BURST_MILLISECONDS);
  }

  private flush(): void {
    const { believed, erased, injected } = this;
    clearTimeout(this.timer);
    this.erased = 0;
    this.injected = '';
    const kept = believed.slice(0, believed.length - erased);
    this.believed = kept + injected;
    // UniKey writes at least as much as it erases.
    const rewritten = Math.min(erased, injected.length);
    for (let count = rewritten; count < erased; count++) this.onKey(BACKSPACE);
    const keys = injected === '' ? '' : keysBehind(believed.slice(kept.length, kept.length + rewritten), injected);
    [...keys].forEach((character, index) => {
      const rewrite = index === 0 ? { text: injected, erases: rewritten } : { text: '', erases: 0 };
      this.onKey({ ...keyTyping(character), ...rewrite });
    });
  }
}
