/** A key press, whatever the keyboard layout or input method made of it. */

import type { LayoutName } from '../../../server/src/diagram/layouts';

export interface Key {
  /** As the bindings and the help write it: `Q`, `Shift+J`, `←`. */
  readonly name: string;
  /** What the key types on a Latin keyboard; empty if it types nothing. */
  readonly latin: string;
  /** What it types where any script will do. */
  readonly text: string;
  /** How many characters it first erases there. Only UniKey and its like do that. */
  readonly erases?: number;
  /** Whether it comes from holding the key down. */
  readonly isRepeat?: boolean;
}

type KeyFacts = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

const NAMES: Partial<Record<string, string>> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  ' ': 'Space',
  '=': '+',
};
/** The key code that browsers report while an input method is at work. */
const COMPOSING = 229;

/** The keys of a word's likeliest heads. */
export const CANDIDATE_KEYS = ['Q', 'W', 'E'];

export const keyNamed = (name: string): Key => ({ name, latin: '', text: '' });
export const BACKSPACE = keyNamed('Backspace');

const TURNED: Partial<Record<string, string>> = { '←': '↑', '→': '↓', '↑': '←', '↓': '→' };

/** The bindings are written for words that run across. In rows, the two pairs of arrows change places. */
export function keyIn(layout: LayoutName, name: string): string {
  return (layout === 'rows' ? TURNED[name] : undefined) ?? name;
}

export function isForInputMethod(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === COMPOSING;
}

/** Under a Korean layout a letter key reports a jamo, or just "Process"; then its place on the keyboard decides. */
export function keyOf({ key, code, shiftKey, ctrlKey, metaKey, altKey }: KeyFacts): Key {
  const isPlain = /^[ -~]$|^[A-Z][a-z\d]/.test(key) && !['Process', 'Unidentified', 'Dead'].includes(key);
  const place = /^(?:Key|Digit)(.)$/.exec(code)?.[1];
  const read = isPlain ? key : ((shiftKey ? place : place?.toLowerCase()) ?? code);
  // AltGr, which some layouts need for | and [, counts as Ctrl and Alt together.
  const isCommand = metaKey || (ctrlKey && !altKey) || (altKey && !ctrlKey && /^[a-z\d]$/i.test(read));
  const latin = read.length === 1 && !isCommand ? read : '';
  const isOwnLetter = !isCommand && /^[^\p{Script=Hangul}]$/u.test(key);

  // What Shift makes of a digit depends on the layout. It keeps that name only if it is a key of the diagram itself.
  const digit = shiftKey && !/^[\d+=?,.;/-]$/.test(key) ? /^Digit(.)$/.exec(code)?.[1] : undefined;
  const base = digit ?? NAMES[read] ?? (read.length === 1 ? read.toUpperCase() : read);
  const isShifted = digit !== undefined || (shiftKey && /^[A-Z]/.test(base));
  const modifiers = `${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${isShifted ? 'Shift+' : ''}`;
  return { name: modifiers + base, latin, text: isOwnLetter ? key : latin };
}

export function keyTyping(character: string): Key {
  const shiftKey = character !== character.toLowerCase();
  return keyOf({ key: character, code: '', shiftKey, ctrlKey: false, metaKey: false, altKey: false });
}
