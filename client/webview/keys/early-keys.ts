/**
 * An input method starts a moment after a text box gets the focus, and keys that are typed ahead reach the box as Latin
 * letters. This works out what they would have composed.
 */
import { convertHangulToQwerty, convertQwertyToHangul } from 'es-hangul';
import { composeTelex, telexKeysOf } from './telex';

/** The 2,350 syllables of the Korean standard. Latin words seldom spell only these by chance. */
const COMMON_SYLLABLES = new TextDecoder('euc-kr').decode(
  Uint8Array.from({ length: 2 * 25 * 94 }, (_, i) =>
    i % 2 === 0 ? 0xb0 + Math.floor(i / 188) : 0xa1 + ((i >> 1) % 94),
  ),
);

const COMPOSERS: Partial<Record<string, (keys: string) => string | undefined>> = {
  ko: composeHangul,
  vi: composeTelex,
};

/** What the keys type under the language's usual input method; undefined if that is not well formed. */
export function composed(keys: string, language: string): string | undefined {
  const compose = COMPOSERS[language];
  if (!compose) return undefined;
  const pieces = keys.split(/([a-z]+)/i).map((piece, index) => (index % 2 === 0 ? piece : compose(piece)));
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

/** A morpheme may start with a lone consonant, as in `오+ㄴ다`. */
function composeHangul(keys: string): string | undefined {
  if (/[^a-zQWERTOP]/.test(keys)) return undefined;
  const text = convertQwertyToHangul(keys);
  return [...text.replace(/^[ㄴㄹㅁㅂㅆ]/, '')].every((syllable) => COMMON_SYLLABLES.includes(syllable))
    ? text
    : undefined;
}

/** Whether an input method was on when the user last typed a word. */
let wasComposing: boolean | undefined;

export class EarlyKeys {
  /** What typed itself before any composition, if the first key came too soon for one. */
  private typed = '';
  private hasLateLetters = false;
  private isComposing = false;
  private isVoid = false;

  /** `form` is that of the word that is being edited. */
  constructor(
    private readonly language: string,
    private readonly form: string,
  ) {}

  /** For a key that typed itself. `isEarly` says that an input method could not yet have taken it. */
  noteTyped(character: string, isEarly: boolean): void {
    if (this.isComposing) return;
    if (!isEarly && this.typed === '') this.isVoid = true;
    this.typed += character;
    if (isEarly || !/[a-z]/i.test(character)) return;
    this.hasLateLetters = true;
    wasComposing = false;
  }

  noteComposition(): void {
    wasComposing = true;
    this.isComposing = true;
  }

  /** For an edit that shows that the user is looking at the text. */
  noteEdit(): void {
    this.isVoid = true;
  }

  /** The value as it was meant, if that is another; `unclear` if it is surely not as meant, but cannot be mended. */
  readingOf(value: string): { meant: string } | 'unclear' | undefined {
    const { typed, isComposing } = this;
    if (this.isVoid || !/[a-z]/i.test(typed) || !value.startsWith(typed)) return undefined;
    const isLatinMeant = wasComposing === false || this.form.toLowerCase().includes(typed.toLowerCase());
    if (!isComposing && isLatinMeant) return undefined;
    // Key events say little here: under load, an input method drops and reorders them. Its text is reliable.
    const after = value.slice(typed.length);
    const restOfWord = /[a-z]$/i.test(typed) ? (/^[\p{L}\p{M}]*/u.exec(after)?.[0] ?? '') : '';
    const isHangul = /\p{Script=Hangul}/u.test(after) || (this.language === 'ko' && /^[ -~]*$/.test(after));
    const keys = typed + (isHangul ? convertHangulToQwerty(restOfWord) : telexKeysOf(restOfWord));
    const start = composed(keys, isHangul ? 'ko' : isComposing ? 'vi' : this.language);
    if (start === undefined) return isComposing && !this.hasLateLetters && /[^ -~]/.test(after) ? 'unclear' : undefined;
    const meant = start + after.slice(restOfWord.length);
    return meant === value ? undefined : { meant };
  }
}
