/**
 * Puts every phrase's head last. The treebanks turn different phrases round: GSD its noun chains, Kaist 수 있다, and KSL
 * nouns such as 때 and 후. With the head last, they agree, and the head's ending shows what the phrase does.
 */
import { baseOf } from '../../../ud/universal';
import {
  dependentsOf,
  isBareNominal,
  isNominal,
  isPredicate,
  isTopic,
  lastTag,
  takePlaceOf,
  type TreeWord,
} from './tree';

/** In speech these may follow the sentence that they belong to: 좋다, 이 영화. */
const AFTERTHOUGHTS = new Set(['nsubj', 'obj', 'obl', 'vocative']);
const LINKS = new Set(['conj', 'appos', 'parataxis']);

export function makeHeadFinal(words: readonly TreeWord[]): void {
  const successors = new Map<TreeWord, TreeWord>();
  const chained = new Set<TreeWord>();
  for (const word of words) {
    let old = word.head;
    if (!old || old.position > word.position || staysAfterHead(word, old)) continue;
    for (let next = successors.get(old); next && next !== word; next = successors.get(old)) old = next;
    const relation = baseOf(word.label);
    const continuesChain = ['flat', 'appos'].includes(relation) && isBareNominal(old);
    for (const dependent of dependentsOf(words, old)) {
      if (dependent === word || dependent.isSettled || chained.has(dependent)) continue;
      if (continuesChain || belongsToWholeClause(words, dependent, word)) dependent.head = word;
    }
    takePlaceOf(word, old, LINKS.has(relation) ? relation : 'compound');
    // What stands in brackets is settled, and stays so with its new head.
    word.isSettled = old.isSettled;
    old.isSettled = false;
    successors.set(old, word);
    if (continuesChain) chained.add(old);
  }
}

function staysAfterHead(word: TreeWord, head: TreeWord): boolean {
  if (word.isSettled || word.upos === 'CCONJ' || word.upos === 'DET') return true;
  if (word.upos === 'ADV') return word.label === 'advmod';
  return isNominal(word) && lastTag(head) === 'EF' && AFTERTHOUGHTS.has(word.label);
}

/** A topic, an earlier sentence and a conjunction at the start of the sentence go with the last predicate. */
function belongsToWholeClause(words: readonly TreeWord[], dependent: TreeWord, last: TreeWord): boolean {
  if (dependent.label === 'parataxis') return dependent.position < last.position;
  if (dependent.position === 1 && (dependent.upos === 'CCONJ' || dependent.tags[0] === 'MAJ')) return true;
  const hasOwnSubject = dependentsOf(words, last).some((word) => isTopic(word) || word.label.startsWith('nsubj'));
  return isTopic(dependent) && isPredicate(last) && !hasOwnSubject;
}

/** Determiners and conjunctions have no dependents in UD, so their head takes them. */
export function liftFromLeaves(words: readonly TreeWord[]): void {
  for (const word of words) {
    while (word.head?.head && !word.head.isSettled && ['DET', 'CCONJ'].includes(word.head.upos) && word.upos !== 'ADP')
      word.head = word.head.head;
  }
}
