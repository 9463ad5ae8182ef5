/** Informal Vietnamese. The models have learnt from news, so they are shown its words as news would write them. */
import type { Reading } from '../support';
import { EMOJI } from '../units';
import { withDiacritics } from './diacritics';
import { expansionAt } from './short-forms';

/** Such as :)), =)))), :((, :v, <3, ^^, -_- and T_T. */
const EMOTICON = String.raw`[:;=]['-]?(?:\){2,}|\({2,}|[()DPpv3](?![\p{L}\p{N}]))|(?<!\d)<3+(?![\d.,%])|\^[_.-]?\^+|-[_.]+-|>[_.]*<|(?<!\p{L})T[_.]T(?!\p{L})|@@+`;
const MENTION = String.raw`(?<![\p{L}\p{N}])@\p{L}[\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]+)*`;
const HASHTAG = String.raw`(?<![\p{L}\p{N}])#\p{L}[\p{L}\p{N}_]*`;

/** These are words of their own, although they are written onto other words. */
export const INFORMAL_SIGN = `${EMOTICON}|${MENTION}|${HASHTAG}`;

const whole = (pattern: string, flags = 'u'): RegExp => new RegExp(`^(?:${pattern})$`, flags);
/** Unicode lists ©, ® and ™ among the emoji, but these three express no feeling. */
const FACE = whole(`(?![©®™])(?:${EMOJI})|${EMOTICON}`);
const NAME = whole(`${MENTION}|${HASHTAG}`);
const INTERJECTION = whole(
  'ôi+|ối+|ui+|úi|ủa|ồ+|ừ+|ừm|uh+|ờ+|ơ+|ê+|eo ôi|chà|chao ôi|than ôi|trời ơi|vâng|wow|haiz+|h[ma]m+|(h[aeiuôơ]){2,}h?|(k[ae]){2,}|k{2,}|hic+|hix+',
  'iu',
);
/** News has none of these particles, and the models would take one at the end of a sentence for a mark. */
const FINAL_PARTICLE = whole('nè|nhe|nhen|nghen|nhá|nhể|nhở|hả|ạ|á', 'iu');

/** One for each syllable. The spelling of a short form may have several syllables. */
export function standardSpellings(syllables: readonly string[]): readonly string[] {
  // Typists draw out a last letter for emphasis, as in đẹpppp. Roman numerals and www are no such words.
  const plain = syllables.map((text) => text.replace(/(?<=\p{L})(?<!^[wixv])(\p{Ll})\1{2,}$/u, '$1'));
  return withDiacritics(
    plain.map((text, i) => expansionAt(plain, i) ?? text),
    plain,
  );
}

export function readingsOf(forms: readonly string[]): Reading[] {
  const words = forms.map((form) => form.split(' '));
  const syllables = standardSpellings(words.flat());
  let end = 0;
  return words.map(({ length }, i): Reading => {
    const form = forms[i];
    end += length;
    // A mark stands in for a face, since it too hangs on the clause's head and has no dependents.
    const mark = i === forms.length - 1 ? '!' : ',';
    if (FACE.test(form)) return { form: mark, cells: { lemma: form, upos: 'SYM', xpos: 'SYM' }, label: 'discourse' };
    if (INTERJECTION.test(form))
      return { form, cells: { lemma: form.toLowerCase(), upos: 'INTJ', xpos: 'I' }, label: 'discourse' };
    if (i > 0 && FINAL_PARTICLE.test(form) && form === form.toLowerCase() && !/^\p{L}/u.test(forms.at(i + 1) ?? ''))
      return { form: 'nhé', cells: { lemma: form, upos: 'PART', xpos: 'Prt' }, label: 'discourse' };
    if (NAME.test(form)) return { form: 'Tuấn', cells: { lemma: form, upos: 'PROPN', xpos: 'NNP' } };
    return { form: syllables.slice(end - length, end).join(' ') };
  });
}
