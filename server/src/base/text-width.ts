import { eastAsianWidth } from 'get-east-asian-width';

/** How many terminal cells the text takes: two for Hangul, none for a combining mark. */
export function cellWidth(text: string): number {
  let width = 0;
  for (const character of text.normalize()) {
    if (!/[\p{M}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}
