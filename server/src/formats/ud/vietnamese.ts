/** A first draft in UD of a VnDT tree, whose prepositions, copulas and conjunctions are heads. */
import { markForReview, type Word } from '../imported';
import { tableOf } from '../../base/table';
import { invert } from './invert';

const CERTAIN = tableOf('root root; obj dob; iobj iob; punct punct; conj conj coord; vocative voc');
const BY_TAG = tableOf('advmod ADV; det DET; nummod NUM; aux AUX; discourse PART INTJ; cc CCONJ; mark SCONJ; case ADP');
const FUNCTION_LABELS = ['case', 'mark', 'cc', 'cop', 'aux:pass', 'clf'];
const PASSIVE = /^(được|bị)$/i;
const isPredicate = ({ upos }: Word): boolean => upos === 'VERB' || upos === 'ADJ';

export function vndtToUd(source: readonly Word[]): Word[] {
  const words = source.map((word) => ({ ...word, misc: [...word.misc] }));
  words.forEach((word, i) => {
    const head = word.head > 0 ? words[word.head - 1] : undefined;
    if (!head) return;
    if (word.label === 'pob' && ['ADP', 'SCONJ'].includes(head.upos))
      invert(words, i + 1, isPredicate(word) ? 'mark' : 'case');
    else if (word.label === 'conj' && head.label === 'coord')
      invert(words, i + 1, head.upos === 'PUNCT' ? 'punct' : 'cc');
    else if (
      ['dob', 'prd', 'vmod'].includes(word.label) &&
      head.form === 'là' &&
      word.head <= i &&
      word.upos !== 'ADV'
    ) {
      invert(words, i + 1, 'cop');
      head.upos = 'AUX';
    } else if (word.label === 'vmod' && word.upos === 'VERB' && word.head === i && PASSIVE.test(head.form)) {
      invert(words, i + 1, 'aux:pass');
      head.upos = 'AUX';
    } else if (word.label === 'nmod' && word.upos === 'NOUN' && word.head === i && head.xpos === 'Nc')
      invert(words, i + 1, 'clf');
  });
  const [hasCase, hasSubject, isPassive] = ['case', 'sub', 'aux:pass'].map(
    (wanted) => new Set(words.filter(({ label }) => label === wanted).map(({ head }) => head)),
  );
  words.forEach((word, i) => {
    if (word.head < 0 || FUNCTION_LABELS.includes(word.label)) return;
    const clausal = word.head > 0 ? clausalLabel(word, words[word.head - 1], hasSubject.has(i + 1)) : undefined;
    if (clausal !== undefined || (word.label === 'sub' && word.head > 0)) {
      const label = clausal ?? 'nsubj';
      word.label = label.endsWith('subj') && isPassive.has(word.head) ? `${label}:pass` : label;
      return;
    }
    const known =
      word.head === 0 ? 'root' : word.upos === 'PUNCT' ? 'punct' : (CERTAIN.get(word.label) ?? BY_TAG.get(word.upos));
    word.label = known === 'iobj' && hasCase.has(i + 1) ? 'obl' : (known ?? guessed(word, words[word.head - 1]));
    if (known === undefined) markForReview(word, 'label');
  });
  return words;
}

/** A clause with a subject of its own is no `xcomp`. */
function clausalLabel(word: Word, head: Word, hasSubject: boolean): string | undefined {
  if (word.label === 'sub') return word.upos === 'VERB' || hasSubject ? 'csubj' : undefined;
  const isComplement = (word.label === 'vmod' || word.label === 'dob') && isPredicate(head);
  return isComplement && hasSubject ? 'ccomp' : undefined;
}

function guessed(word: Word, head: Word): string {
  if (!isPredicate(head))
    return word.upos === 'ADJ'
      ? 'amod'
      : word.upos === 'VERB'
        ? 'acl'
        : word.upos === 'PROPN' && head.upos === 'PROPN'
          ? 'flat'
          : 'nmod';
  if (!isPredicate(word)) return 'obl';
  return word.upos === 'ADJ' ? 'advmod' : word.label === 'vmod' ? 'xcomp' : 'advcl';
}
