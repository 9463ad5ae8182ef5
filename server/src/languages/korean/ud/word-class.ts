/** UPOS follows a word's class, whatever particle or ending it has and whatever it does in the sentence. */
import { isMention } from '../informal';
import { ADNOMINAL_NUMERALS } from '../kaist-tags';
import { uposOf } from '../source-tags';

/** The other connective adverbs, such as 따라서 "therefore", are adverbs in UD. */
const COORDINATORS = new Set('그리고 및 또는 혹은 내지 그러나 하지만 그렇지만'.split(' '));
/** Korean grammar calls these determiners because they do not inflect. They name a quality or a rank, as UD's adjectives do. */
const UNINFLECTED_ADJECTIVES = new Set('다른 또다른 딴 새 헌 옛 오랜 첫 현'.split(' '));

/** `tags` are Sejong's. Only the tree can tell an auxiliary, so this never gives AUX. */
export function wordClassOf(form: string, tags: readonly string[]): string {
  if (isMention(form)) return 'PROPN';
  if (COORDINATORS.has(form)) return 'CCONJ';
  if (tags[0] === 'MAJ') return 'ADV';
  if (tags.join() === 'MM' && ADNOMINAL_NUMERALS.has(form)) return 'NUM';
  if (tags.join() === 'MM' && UNINFLECTED_ADJECTIVES.has(form)) return 'ADJ';
  // In UD the nominal is the predicate, and its copula only a function word: 학생이다 is a noun.
  const copula = tags.indexOf('VCP');
  const own = copula > 0 ? tags.slice(0, copula) : tags;
  const stem = own.filter((tag) => !/^(J|XSN|S[FPSEO])/.test(tag));
  if (stem.length > 0 && stem.every((tag) => tag === 'SL' || tag === 'SN') && /^[A-Z]/.test(form)) return 'PROPN';
  // A title or a suffix of respect leaves a name a name: 민수씨.
  if (stem.join() === 'NNP,NNB') return 'PROPN';
  if (stem.join() === 'SN,SW') return 'NUM';
  if (stem.length === 0 && own[0] === 'XSN') return 'NOUN';
  return uposOf(own);
}
