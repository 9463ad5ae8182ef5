/** The smallest pieces that a segmenter joins into words. */
export interface Unit {
  readonly text: string;
  readonly start: number;
  /** Whether a space comes before it. */
  readonly isSpaced: boolean;
}

export const ADDRESS = String.raw`(?:[a-z]{2,8}://|www\.)[^\s"'<>()가-힣]*[\w/]|[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+|(?<![\w.-])(?:[a-zA-Z\d-]{1,63}\.){1,4}(?:com|net|org|edu|gov|io|kr|vn)(?![\w\u00c0-\u1eff])(?:/[\w./?=&%#~-]*[\w/])?`;
/** A picture with what is joined to it, a flag, or a keycap. */
export const EMOJI = String.raw`\p{Extended_Pictographic}(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?)*|\p{Regional_Indicator}{2}|[\d#*]\ufe0f?\u20e3`;
const WHOLE = new RegExp(`^(?:${EMOJI})$`, 'u');
/** Such as 12/2021/NĐ-CP or 43H-016. */
const CODE = String.raw`\p{N}+\p{Lu}*(?:[/-][\p{N}\p{Lu}]+){0,4}[/-]\p{Lu}[\p{L}\p{N}]*(?:-[\p{L}\p{N}]+)*|\p{N}+\p{Lu}+\p{N}*-\p{N}+(?:\.\p{N}+)?`;

/**
 * Syllables, numbers, abbreviations and punctuation. The Vietnamese treebank has spaces around all punctuation, so
 * there is nothing to learn that from.
 */
export const SPACED_UNITS = new RegExp(
  String.raw`${ADDRESS}|${EMOJI}|${CODE}|v\.v\.*|\p{N}+(?:[.,:/-]\p{N}+)*(?:%|\p{L}[\p{L}\p{N}]*)?|(?:\p{Lu}|TP|Tp|TS|ThS|GS|PGS|BS)\.(?= \S)|[\p{L}\p{M}\p{N}][\p{L}\p{M}\p{N}\u200c\u200d]*(?:[-'’_&/.][\p{L}\p{M}\p{N}]+)*|\.{2,}|\S\p{M}*`,
  'gu',
);

export function unitsOf(text: string, pattern = SPACED_UNITS): Unit[] {
  return Array.from(text.matchAll(pattern), ({ 0: unit, index }) => ({
    text: unit,
    start: index,
    isSpaced: index === 0 || /\s/.test(text[index - 1]),
  }));
}

export function isEmoji({ text }: Unit): boolean {
  return WHOLE.test(text);
}
