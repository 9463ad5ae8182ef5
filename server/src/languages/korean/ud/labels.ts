/** UD's label for a word of a head-final tree. Its particle or ending decides, and the source's label where it has none. */
import { baseOf } from '../../../ud/universal';
import { isMention } from '../informal';
import {
  allTags,
  dependentsOf,
  isBareNominal,
  isNominal,
  isPredicate,
  isVerbal,
  lastForm,
  lastTag,
  stemOf,
  type TreeWord,
  wordAfter,
} from './tree';

/** A word and its head, in their sentence. */
interface Arc {
  readonly words: readonly TreeWord[];
  readonly word: TreeWord;
  readonly head: TreeWord;
}

const REPORTED_SPEECH = /(?:[다라냐자]고|라며|다며)[도는]?$/;
const EMBEDDED_QUESTION = /(?:[는은인한을할일될]지|[는은인]가|느냐)[도는를]?$/;
/** These verbs take a sentence without a mark of quotation: 좋나 보다, 갈까 싶다. */
const TAKES_SENTENCE = /^(?:하|보|싶|생각|생각하|모르|말하|부르)$/;
const POLITE_ENDING = /(?:요|니다)$/;
const ALTERNATIVE = /(?:거나|든지|든가)$/;
/** These particles say when or how far, and never mark a subject or an object. */
const ADVERBIAL_PARTICLE = /(?:부터|까지|마다|대로|만큼)[은는도만]?$/;
const TIME_NOUNS = new Set(
  '오늘 내일 어제 지금 이제 현재 요즘 최근 당시 올해 작년 이번 처음 오늘날 때 그때 이때 동안 후 뒤 경우'.split(' '),
);
const CLAUSE_DEPENDENTS = new Set(['nsubj', 'csubj', 'dislocated', 'obj', 'obl', 'advcl', 'advmod']);

export function labelOf(words: readonly TreeWord[], word: TreeWord, head: TreeWord): string {
  const arc = { words, word, head };
  if (word.label === 'parataxis') return word.label;
  if (word.upos === 'CCONJ') return 'cc';
  if (word.upos === 'DET') return 'det';
  if (word.upos === 'ADJ' && word.tags[0] === 'MM') return isNominal(head) ? 'amod' : 'advmod';
  if (isPredicate(word) && allTags(word).some((tag) => tag.startsWith('E'))) return clauseLabel(arc);
  if (word.upos === 'ADV') return 'advmod';
  return isNominal(word) ? nominalLabel(arc) : 'dep';
}

/** Whether the head is a predicate. A nominal may be one without a copula, as in a headline. */
function headsClause({ words, head }: Arc): boolean {
  const isSentence = head.head === undefined || head.label === 'parataxis';
  return !isNominal(head) || isPredicate(head) || isSentence || hasObject(words, head);
}

function hasObject(words: readonly TreeWord[], head: TreeWord): boolean {
  return dependentsOf(words, head).some((word) => word.label === 'obj' && lastTag(word) === 'JKO');
}

/** Whether nothing but function words, marks and adverbs stands between the word and its head. */
function isNextToHead({ words, word, head }: Arc): boolean {
  const between = words.slice(word.position, head.position - 1);
  return word.position < head.position && between.every(({ isSettled, upos }) => isSettled || upos === 'ADV');
}

function endsSentence({ words, word, head }: Arc): boolean {
  const next = wordAfter(words, word);
  return word.position < head.position && next !== undefined && ['SF', 'SE'].includes(next.tags[0]);
}

function hasArguments({ words, word }: Arc): boolean {
  return dependentsOf(words, word).some((each) => !each.isSettled && isNominal(each));
}

function clauseLabel(arc: Arc): string {
  const { word, head } = arc;
  const tags = allTags(word);
  const lastEnding = tags.findLastIndex((tag) => tag.startsWith('E'));
  const particles = tags.slice(lastEnding + 1);
  if (tags[lastEnding] === 'ETM' && particles.length === 0) {
    if (head.tags[0].startsWith('V')) return /^(?:만하|듯하|듯싶|뻔하|척하)$/.test(stemOf(head)) ? 'xcomp' : 'advcl';
    const isClause = hasArguments(arc) || head.tags[0] === 'NNB' || lastForm(word).endsWith('다는');
    return word.upos === 'ADJ' && !isClause ? 'amod' : 'acl';
  }
  if (particles.includes('JKG')) return 'acl';
  if (particles.includes('JKS')) return 'csubj';
  if (particles.includes('JKO')) return 'ccomp';
  if (particles.includes('JKB')) return headsClause(arc) ? 'advcl' : 'acl';
  if (tags[lastEnding] === 'ETM' && !endsSentence(arc)) {
    // A noun is written onto its clause without a space: 보는것은, 볼때.
    if (isNominal(head)) return isPredicate(head) && particles.includes('JX') ? 'csubj' : 'acl';
    return /(?:것|[수거건게])[은는도]?$/.test(word.form) ? 'csubj' : 'advcl';
  }
  if (tags[lastEnding] === 'ETN' && !endsSentence(arc)) {
    if (isNominal(head)) return 'acl';
    if (head.upos === 'ADJ') return 'csubj';
    return stemOf(head) === '시작' ? 'xcomp' : 'ccomp';
  }
  return finiteOrConnectiveLabel(arc, tags[lastEnding]);
}

function finiteOrConnectiveLabel(arc: Arc, ending: string): string {
  const { word, head } = arc;
  const form = lastForm(word);
  const isQuoted = lastTag(word) === 'JKQ' || REPORTED_SPEECH.test(form);
  if (isQuoted) return headsClause(arc) ? 'ccomp' : 'acl';
  if (EMBEDDED_QUESTION.test(form) && isVerbal(head) && isNextToHead(arc) && !endsSentence(arc)) return 'ccomp';
  if (ending !== 'EC') {
    if (isNominal(head) && /[는란]$/.test(form)) return 'acl';
    const mayBeEmbedded = isNextToHead(arc) && !POLITE_ENDING.test(form);
    const isComplement = word.label === 'ccomp' || (mayBeEmbedded && TAKES_SENTENCE.test(stemOf(head)));
    return isVerbal(head) && isComplement && !endsSentence(arc) ? 'ccomp' : 'parataxis';
  }
  if (isCoordinatedPredicate(arc)) return 'conj';
  if (form.endsWith('게') && ['되', '하', '만들'].includes(stemOf(head)) && isNextToHead(arc)) return 'xcomp';
  if (form.endsWith('게') && word.upos === 'ADJ' && !hasArguments(arc)) return 'advmod';
  return headsClause(arc) ? 'advcl' : 'acl';
}

/**
 * A connective ending makes a converb, and the treebanks disagree on when that is coordination. So only the clear cases
 * are: alternatives, clauses with a conjunction between them, and two adjectives side by side.
 */
function isCoordinatedPredicate(arc: Arc): boolean {
  const { words, word, head } = arc;
  if (!isPredicate(head) || head.position < word.position) return false;
  if (ALTERNATIVE.test(lastForm(word))) return true;
  if (!/[고며]$/.test(lastForm(word))) return false;
  const hasConjunction = dependentsOf(words, head).some(
    ({ upos, position }) => upos === 'CCONJ' && position > word.position,
  );
  return hasConjunction || (word.upos === 'ADJ' && head.upos === 'ADJ' && isNextToHead(arc));
}

function nominalLabel(arc: Arc): string {
  const { word, head } = arc;
  const particle = allTags(word).findLast((tag) => /^J[KC]/.test(tag));
  if (particle === 'JKV' || (isMention(word.form) && word.position === 1)) return 'vocative';
  if (particle === 'JKG') return isNominal(head) || !head.tags[0].startsWith('V') ? 'nmod:poss' : 'nsubj';
  // A verbal noun may stand for its verb: 기록을 대조, 신원을 확인했다.
  if (isBareNominal(word) && hasObject(arc.words, word) && isVerbal(head) && !isNextToHead(arc)) return 'advcl';
  if (isCoordinatedNominal(arc, particle)) return 'conj';
  if (particle === 'JKO') return 'obj';
  if (particle === 'JKQ') return 'ccomp';
  if (particle === 'JKS' || particle === 'JKC') return isPredicative(arc) ? 'xcomp' : 'nsubj';
  if (particle) return headsClause(arc) ? 'obl' : 'nmod';
  if (endsSentence(arc) && isBareNominal(word)) return 'parataxis';
  const isInClause = !isNominal(head) || (headsClause(arc) && CLAUSE_DEPENDENTS.has(baseOf(word.label)));
  return isInClause ? unmarkedArgumentLabel(arc) : modifierLabel(arc);
}

function isCoordinatedNominal(arc: Arc, particle: string | undefined): boolean {
  const { words, word, head } = arc;
  if (!isNominal(head) || head.position < word.position) return false;
  if (particle === 'JC' || word.label === 'conj') return true;
  const next = wordAfter(words, word);
  const isListed = next?.upos === 'CCONJ' || (/^[,·ㆍ/]$/.test(next?.form ?? '') && word.label !== 'appos');
  return isBareNominal(word) && isListed && !(headsClause(arc) && CLAUSE_DEPENDENTS.has(word.label));
}

/** 되다 "become" and 아니다 "not be" mark their complement as if it were a subject. */
function isPredicative(arc: Arc): boolean {
  return ['되', '아니'].includes(stemOf(arc.head)) && isNextToHead(arc);
}

/** For a nominal in a clause that has no case particle. */
function unmarkedArgumentLabel(arc: Arc): string {
  const { words, word, head } = arc;
  const relation = baseOf(word.label);
  const stem = stemOf(word);
  if (stem === '수' && ['있', '없'].includes(stemOf(head))) return 'nsubj';
  if (stem === '것' && stemOf(head) === '같') return 'nsubj';
  if (ADVERBIAL_PARTICLE.test(lastForm(word))) return 'obl';
  if (relation === 'obj' || relation === 'vocative') return relation;
  if (relation === 'nsubj' || relation === 'csubj') return 'nsubj';
  if (TIME_NOUNS.has(stem)) return 'obl';
  if (isBareNominal(word)) return relation === 'compound' && isNextToHead(arc) ? 'compound' : 'obl';
  // Kaist calls every topic dislocated, and every nominal with 도 or 만 a clause.
  if (relation === 'dislocated') return 'nsubj';
  if (relation !== 'advcl') return 'obl';
  const hasSubject = dependentsOf(words, head).some(({ label }) => label === 'nsubj' || label === 'dislocated');
  return head.upos === 'VERB' && hasSubject && !hasObject(words, head) ? 'obj' : 'nsubj';
}

/** For a nominal without a case particle that modifies another. */
function modifierLabel(arc: Arc): string {
  const { words, word, head } = arc;
  if (!isBareNominal(word) || head.position < word.position) return 'nmod';
  if (word.label === 'appos' && wordAfter(words, word)?.form === ',') return 'appos';
  if (word.upos === 'PRON') return /^(?:내|제|네|우리|저희)$/.test(word.form) ? 'nmod:poss' : 'nmod';
  if (word.upos === 'NUM') return head.upos === 'NUM' ? 'compound' : 'nummod';
  if (word.upos === 'PROPN' && head.upos === 'PROPN' && head.position === word.position + 1) return 'flat:name';
  return 'compound';
}
