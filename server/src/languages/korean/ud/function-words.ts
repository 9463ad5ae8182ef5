/** Attaches the words whose head follows from their place: particles, copulas, auxiliary verbs, and words in brackets. */
import { getLanguage } from '../../../ud/language';
import { isEmoticon } from '../informal';
import { isNominal, isPredicate, lastForm, lastTag, stemOf, type TreeWord } from './tree';
import { wordClassOf } from './word-class';

/** Marks, emoticons and interjections, which have no dependents and stand outside the clause. */
function isOutsideClause({ form, upos }: TreeWord): boolean {
  return upos === 'PUNCT' || upos === 'INTJ' || isEmoticon(form);
}

export function attachFunctionWords(words: readonly TreeWord[]): void {
  const content = words.filter((word) => !isOutsideClause(word));
  const anchors = content.length > 0 ? content : [words.find(({ upos }) => upos !== 'PUNCT') ?? words[0]];
  for (const word of words.filter((each) => !anchors.includes(each))) {
    const host = anchors.findLast(({ position }) => position < word.position) ?? anchors[0];
    subordinate(words, [word], host);
    settle(word, word.upos === 'PUNCT' ? 'punct' : 'discourse');
  }
  attachStretch(words, words);
}

/** `stretch` is the sentence, or what stands between two brackets. */
function attachStretch(words: readonly TreeWord[], stretch: readonly TreeWord[]): void {
  let host: TreeWord | undefined;
  for (let index = 0; index < stretch.length; index++) {
    const word = stretch[index];
    const inside = word.form === '(' ? bracketedAfter(stretch, index) : [];
    if (host && inside.length > 0) {
      attachBracketed(words, inside, host);
      index += inside.length;
    }
    if (word.isSettled) continue;
    const label = host && functionOf(word, host);
    if (host && label) {
      subordinate(words, [word], host);
      settle(word, label);
      tagAsFunctionWord(word);
      if (label !== 'goeswith') host.functionWords.push(word);
    } else {
      if (word.tags[0] === 'VX') tagAsMainPredicate(word);
      host = word;
    }
  }
}

/** Empty if the bracket is not closed. */
function bracketedAfter(stretch: readonly TreeWord[], opening: number): TreeWord[] {
  let depth = 0;
  const length = stretch.slice(opening).findIndex(({ form }) => {
    depth += Number(form === '(') - Number(form === ')');
    return depth === 0;
  });
  return length < 0 ? [] : stretch.slice(opening + 1, opening + length);
}

function attachBracketed(words: readonly TreeWord[], inside: readonly TreeWord[], host: TreeWord): void {
  subordinate(words, inside, host);
  attachStretch(words, inside);
  const tops = inside.filter((word) => word.head === host && !word.isSettled);
  const last = tops.at(-1);
  if (!last) return;
  for (const word of tops.slice(0, -1)) word.head = last;
  settle(last, isNominal(last) && isNominal(host) ? 'appos' : 'parataxis');
}

/** The label of a function word. Undefined for a content word. */
function functionOf(word: TreeWord, host: TreeWord): string | undefined {
  const [tag] = word.tags;
  if (word.label === 'goeswith') return 'goeswith';
  if (/^[JE]/.test(tag)) return isPredicate(host) && /^E[FC]$/.test(lastTag(host)) ? 'mark' : 'case';
  // After a quoted sentence, 라고 and 라는 only mark the quotation.
  if (tag === 'VCP') return lastTag(host).startsWith('E') && /^이?[라란]/.test(word.form) ? 'mark' : 'cop';
  if (!supportsVerb(word, host)) return undefined;
  // UD's register has few Korean auxiliaries. The others, such as 주다 and 보다, form a compound with their verb.
  return getLanguage('ko').auxiliaries.has(stemOf(word)) ? 'aux' : 'compound';
}

/** Whether the word is an auxiliary verb in Korean grammar. The treebanks disagree on -게 하다 and 되다, which UD gives an `xcomp`. */
function supportsVerb(word: TreeWord, host: TreeWord): boolean {
  const stem = stemOf(word);
  if (!isPredicate(host) || lastTag(host) === 'ETM' || stem === '되') return false;
  if (stem === '하' && lastForm(host).endsWith('게')) return false;
  // After these endings, 보다 is the verb "watch": 기대하고 봤다.
  if (stem === '보' && /(?:고|서|데|게|며)$/.test(lastForm(host))) return false;
  const isMistagged = word.head === host && ['aux', 'flat'].includes(word.label) && lastTag(host) === 'EC';
  return word.tags[0] === 'VX' || (isMistagged && /^V[VA]$/.test(word.tags[0]));
}

function tagAsFunctionWord(word: TreeWord): void {
  const { label } = word;
  if (label === 'case') word.upos = 'ADP';
  if (label === 'mark') word.upos = 'SCONJ';
  if (label === 'aux' || label === 'compound') word.tags[0] = 'VX';
  if (label === 'compound') word.upos = 'VERB';
  if (label !== 'aux' && label !== 'cop') return;
  word.upos = 'AUX';
  // UD registers an auxiliary by its stem.
  word.lemma = label === 'cop' ? '이' : stemOf(word);
}

/** KSL calls 있다 an auxiliary even after a noun. */
function tagAsMainPredicate(word: TreeWord): void {
  word.tags[0] = /^(?:있|없|싶|만하|듯하|듯싶|뻔하)$/.test(stemOf(word)) ? 'VA' : 'VV';
  word.upos = wordClassOf(word.form, word.tags);
}

function settle(word: TreeWord, label: string): void {
  word.label = label;
  word.isSettled = true;
}

/** Puts a group of words under the host, which takes over their place in the tree and their dependents outside the group. */
function subordinate(words: readonly TreeWord[], group: readonly TreeWord[], host: TreeWord): void {
  let top: TreeWord | undefined;
  for (let above = host.head; above; above = above.head) if (group.includes(above)) top = above;
  if (top) {
    host.head = top.head;
    host.label = top.label;
  }
  for (const word of words) {
    const hasHeadInGroup = word.head !== undefined && group.includes(word.head);
    if (word !== host && group.includes(word) !== hasHeadInGroup) word.head = host;
  }
}
