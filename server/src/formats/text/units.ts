/** The smallest pieces that a segmenter joins into words. */
export interface Unit {
  readonly text: string;
  readonly start: number;
  /** Whether a space comes before it. */
  readonly isSpaced: boolean;
}

const ADDRESS = String.raw`(?:https?://|www\.)[^\s"'<>()]*[\w/]|[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+`;
const EMOJI = String.raw`\p{Extended_Pictographic}(?:[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic})*`;

/** Runs of letters and digits, and every other character by itself: what stays together is for the segmenter to learn. */
const FINE = new RegExp(String.raw`${ADDRESS}|${EMOJI}|[\p{L}\p{M}\p{N}]+|\S`, 'gu');
/**
 * Syllables, numbers, abbreviations and punctuation. The Vietnamese treebank has spaces around all punctuation, so
 * there is nothing to learn that from.
 */
const COARSE = new RegExp(
  String.raw`${ADDRESS}|${EMOJI}|v\.v\.*|\p{N}+(?:[.,:/-]\p{N}+)*(?:%|\p{L}[\p{L}\p{N}]*)?|(?:\p{Lu}|TP|Tp|TS|ThS|GS|PGS|BS)\.(?= \S)|[\p{L}\p{M}\p{N}]+(?:[-'’_&/.][\p{L}\p{M}\p{N}]+)*|\.{2,}|\S`,
  'gu',
);

export function unitsOf(text: string, language: string): Unit[] {
  return Array.from(text.matchAll(language === 'ko' ? FINE : COARSE), ({ 0: unit, index }) => ({
    text: unit,
    start: index,
    isSpaced: index === 0 || /\s/.test(text[index - 1]),
  }));
}
