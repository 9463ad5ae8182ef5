/** A first draft in UD of a VnDT tree, whose prepositions, copulas and conjunctions are heads. */
import { markForReview, type Word } from '../../formats/imported';
import { tableOf } from '../../formats/table';
import { invert } from '../../formats/ud/invert';

const CERTAIN = tableOf('root root; nsubj sub; obj dob; iobj iob; punct punct; conj conj coord; vocative voc');
const BY_TAG = tableOf('advmod ADV; det DET; nummod NUM; aux AUX; discourse PART INTJ; cc CCONJ; mark SCONJ; case ADP');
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
    }
  });
  const hasCase = new Set(words.filter(({ label }) => label === 'case').map(({ head }) => head));
  words.forEach((word, i) => {
    if (word.head < 0 || ['case', 'mark', 'cc', 'cop'].includes(word.label)) return;
    const known =
      word.head === 0 ? 'root' : word.upos === 'PUNCT' ? 'punct' : (CERTAIN.get(word.label) ?? BY_TAG.get(word.upos));
    word.label = known === 'iobj' && hasCase.has(i + 1) ? 'obl' : (known ?? guessed(word, words[word.head - 1]));
    if (known === undefined) markForReview(word, 'label');
  });
  return words;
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
