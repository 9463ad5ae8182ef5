/** UD allows a predicate one subject and one object. Korean may mark two of each. */
import { dependentsOf, isPredicate, type TreeWord } from './tree';

const isSubject = ({ label }: TreeWord): boolean => label.endsWith('subj');

/** The argument nearest to the predicate keeps its label. */
export function demoteSurplusArguments(words: readonly TreeWord[]): void {
  for (const head of words.toReversed()) {
    const dependents = dependentsOf(words, head);
    const objects = dependents.filter(({ label }) => label === 'obj');
    for (const object of objects.slice(0, -1)) object.label = isPredicate(head) ? 'obl' : 'nmod';
    const subjects = dependents.filter(isSubject);
    const inner = subjects.pop();
    for (const subject of subjects.toReversed()) {
      const verb = inner && verbUnderBoundNoun(words, inner);
      if (verb && !dependentsOf(words, verb).some(isSubject)) moveDown(dependents, subject, verb);
      else subject.label = subject.label === 'csubj' ? 'advcl' : 'dislocated';
    }
  }
}

/** In 나는 갈 수 있다 "I can go", 수 is the subject of 있다, so 나는 is that of 갈. */
function verbUnderBoundNoun(words: readonly TreeWord[], noun: TreeWord): TreeWord | undefined {
  if (!/^(?:수[도는가]?|수밖에|것|거)$/.test(noun.form)) return undefined;
  return dependentsOf(words, noun).findLast((word) => word.label === 'acl' && isPredicate(word));
}

/** The words between the subject and the verb move too, or their arcs would cross the subject's. */
function moveDown(dependents: readonly TreeWord[], subject: TreeWord, verb: TreeWord): void {
  for (const word of dependents)
    if (word.position >= subject.position && word.position < verb.position) word.head = verb;
}
