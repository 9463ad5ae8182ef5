/** Turns round the relations that UD heads by their first word. */
import { dependentsOf, type TreeWord } from './tree';

/** Names come first, since a name may be a conjunct. */
const HEAD_FIRST = ['flat:name', 'appos', 'conj', 'parataxis'];

export function makeHeadFirst(words: readonly TreeWord[]): void {
  for (const label of HEAD_FIRST) {
    // The last member is met first, so each series is turned once.
    for (const last of words.toReversed()) {
      const [first, ...middle] = membersBefore(words, last, label);
      if (first) turn(words, first, [...middle, last], label);
    }
  }
}

/** In the order of the sentence. A member may depend on the last one or on any other after it. */
function membersBefore(words: readonly TreeWord[], last: TreeWord, label: string): TreeWord[] {
  return dependentsOf(words, last)
    .filter((word) => word.label === label && word.position < last.position)
    .flatMap((word) => [...membersBefore(words, word, label), word])
    .sort((a, b) => a.position - b.position);
}

function turn(words: readonly TreeWord[], first: TreeWord, others: readonly TreeWord[], label: string): void {
  const last = others[others.length - 1];
  first.head = last.head;
  first.label = last.label;
  for (const member of others) {
    // What stands before the whole series belongs to all of it, and so does whatever depends on a part of a name.
    for (const dependent of dependentsOf(words, member))
      if (dependent.position < first.position || label === 'flat:name') dependent.head = first;
    member.head = first;
    member.label = label;
  }
}
