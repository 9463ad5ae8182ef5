/** `Translit` spells a word's form, and `LTranslit` its lemma. After a split, each must spell its own part. */
import { attribute, itemsOf, joinItems, withAttribute } from '../conllu/attributes';
import { TRANSLITERATED } from '../languages/transliteration';
import type { EditableRow } from '../tree/editable-tree';

/** UD's Korean treebanks write each syllable as a dot and its letters. */
const SYLLABLE = String.raw`\.[a-z]+`;

/** `whole` is what the word had before the split. What cannot be cut is named as the whole word's. */
export function shareTransliterations(
  word: EditableRow,
  [first, second]: readonly [EditableRow, EditableRow],
  whole: Readonly<Record<'form' | 'lemma', string>>,
): void {
  for (const [name, column] of TRANSLITERATED) {
    const value = attribute(word.get('misc'), name);
    if (value === '' || value === '_' || word.get(column) === whole[column]) continue;
    const parts = cutLike(value, first.get(column), second.get(column));
    if (parts) [first, second].forEach((row, i) => row.set('misc', withAttribute(row.get('misc'), name, parts[i])));
    else {
      const items = itemsOf(word.get('misc')).map((item) => (item === `${name}=${value}` ? `Whole${item}` : item));
      word.set('misc', joinItems(items));
    }
  }
}

/** By syllables and by the signs that stand for themselves, or else by spaces or morphemes. */
function cutLike(value: string, left: string, right: string): string[] | undefined {
  const letters = (text: string): string => Array.from(text.normalize(), patternFor).join('');
  const bySyllables = new RegExp(`^(${letters(left)})[ +]?(${letters(right)})$`, 'u').exec(value);
  if (bySyllables) return bySyllables.slice(1);
  if (/^[\p{P}\p{N}]+$/u.test(right) && value.endsWith(right) && value !== right)
    return [value.slice(0, -right.length), right];
  for (const joint of [' ', '+']) {
    const [pieces, own, other] = [value, left, right].map((text) => text.split(joint));
    if (pieces.length === own.length + other.length)
      return [pieces.slice(0, own.length), pieces.slice(own.length)].map((part) => part.join(joint));
  }
  return undefined;
}

function patternFor(letter: string): string {
  return /[가-힣]/.test(letter) ? SYLLABLE : `\\u{${letter.codePointAt(0)?.toString(16)}}`;
}
