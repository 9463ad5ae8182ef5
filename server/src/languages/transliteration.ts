/** Keeps a transliteration true of a text that has changed. */
import { attribute, withAttribute, withoutAttribute } from '../conllu/attributes';
import { commentValue, setComment } from '../conllu/comments';
import { applyEdits } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';

export type Transliterate = (text: string) => string;
type Spelling = Readonly<Record<'form' | 'lemma', string>>;

export const TRANSLITERATED = [
  ['Translit', 'form'],
  ['LTranslit', 'lemma'],
] as const;

/** Only the part that has changed is spelt anew, because the old value may spell Chinese characters. Another scheme's value stays. */
export function followedTransliteration(
  value: string,
  old: string,
  text: string,
  transliterate: Transliterate,
): string {
  if (value === transliterate(old)) return transliterate(text);
  const sample = [...old].find((letter) => transliterate(letter) !== letter);
  if (sample !== undefined && !value.includes(transliterate(sample))) return value;
  let shared = 0;
  while (shared < old.length && old[shared] === text[shared]) shared++;
  const end = transliterate(old.slice(shared));
  return value.endsWith(end)
    ? value.slice(0, value.length - end.length) + transliterate(text.slice(shared))
    : transliterate(text);
}

/** A word's MISC once its form or lemma has changed. A transliteration that the change has set itself stays, and so does that of a lemma which has moved to `OrigLemma`. */
export function miscAfterRespelling(
  old: Spelling & { readonly misc: string },
  word: Spelling & { readonly misc: string },
  transliterate: Transliterate,
): string {
  let { misc } = word;
  for (const [name, column] of TRANSLITERATED) {
    const value = old[column] === word[column] ? '' : attribute(misc, name);
    if (value === '' || value !== attribute(old.misc, name)) continue;
    if (column === 'lemma' && attribute(misc, 'OrigLemma') === old.lemma && attribute(old.misc, 'OrigLemma') === '')
      continue;
    const followed = followedTransliteration(value, old[column], word[column], transliterate);
    misc =
      followed === '_' || followed.includes('|') ? withoutAttribute(misc, name) : withAttribute(misc, name, followed);
  }
  return misc;
}

/** `text` is the sentence after a change. Its `# translit` follows its `# text`. */
export function withTranslitComment(before: Sentence, text: string, transliterate: Transliterate): string {
  const value = commentValue(before, 'translit');
  const old = commentValue(before, 'text');
  if (value === undefined || old === undefined || text.includes(`# text = ${old}\n`)) return text;
  const after = readSentence(text, before.layout);
  const now = commentValue(after, 'text');
  if (now === undefined || now === old || commentValue(after, 'translit') !== value) return text;
  return applyEdits(text, setComment(after, 'translit', followedTransliteration(value, old, now, transliterate)));
}
