/** Brings a tree of Korean-GSD, -Kaist or -KSL to UD's own terms. docs/korean.md describes the result. */
import type { Example } from '../../parser/models/tokens';
import { NO_HEAD } from '../../tree/heads';
import { attachPunctuation } from '../../tree/punctuation';
import { morphemesOf } from '../../languages/korean/morphemes';
import { demoteSurplusArguments } from '../../languages/korean/ud/arguments';
import { attachFunctionWords } from '../../languages/korean/ud/function-words';
import { liftFromLeaves, makeHeadFinal } from '../../languages/korean/ud/head-final';
import { makeHeadFirst } from '../../languages/korean/ud/head-first';
import { labelOf } from '../../languages/korean/ud/labels';
import { standardAnalysis } from '../../languages/korean/ud/morphology';
import { dependentsOf, isNominal, type TreeWord } from '../../languages/korean/ud/tree';
import { wordClassOf } from '../../languages/korean/ud/word-class';

/** The tree must be complete, and its words must have LEMMA and XPOS. */
export function inUdTerms(example: Example): Example {
  const words = treeWordsOf(example);
  attachFunctionWords(words);
  makeHeadFinal(words);
  liftFromLeaves(words);
  relabel(words);
  attachConjunctions(words);
  makeHeadFirst(words);
  demoteSurplusArguments(words);
  attachDiscourse(words);
  attachWordParts(words);
  relabelInNounPhrases(words);
  return exampleOf(words);
}

function treeWordsOf({ tokens, heads, labels }: Example): TreeWord[] {
  const words = tokens.map(({ form }, i): TreeWord => {
    const label = labels[i + 1];
    const { lemma, xpos } = standardAnalysis(tokens, i, label);
    const tags = morphemesOf(xpos);
    const upos = label === 'goeswith' ? 'X' : wordClassOf(form, tags);
    return { position: i + 1, form, lemma, upos, tags, head: undefined, label, isSettled: false, functionWords: [] };
  });
  for (const word of words) word.head = heads[word.position] > 0 ? words[heads[word.position] - 1] : undefined;
  return words;
}

/** The rules read the source's labels, so all new labels are found before any is set. */
function relabel(words: readonly TreeWord[]): void {
  const labels = words.map((word) => {
    if (!word.head) return 'root';
    return word.isSettled ? word.label : labelOf(words, word, word.head);
  });
  words.forEach((word, i) => {
    word.label = labels[i];
    // Sejong's tags tell the particle of a complement from that of a subject, but the treebanks seldom do.
    const particle = word.label === 'xcomp' ? 'JKC' : 'JKS';
    word.tags = word.tags.map((tag) => (tag === 'JKS' || tag === 'JKC' ? particle : tag));
  });
}

/** A conjunction between two conjuncts depends on the later one. */
function attachConjunctions(words: readonly TreeWord[]): void {
  for (const conjunction of words.filter(({ label }) => label === 'cc')) {
    const before = words.slice(0, conjunction.position - 1).findLast(({ isSettled }) => !isSettled);
    const later = before?.label === 'conj' ? before.head : undefined;
    if (later && later.position > conjunction.position && dependentsOf(words, conjunction).length === 0)
      conjunction.head = later;
  }
}

/** An interjection or an emoticon depends on the head of the nearest clause. */
function attachDiscourse(words: readonly TreeWord[]): void {
  for (const word of words.filter(({ label }) => label === 'discourse')) {
    while (word.head?.head && !['parataxis', 'advcl', 'ccomp'].includes(word.head.label)) word.head = word.head.head;
    const opensSentence = word.position === 1;
    while (opensSentence && word.head?.head) word.head = word.head.head;
  }
}

/** A part that a wrong space has cut off depends on the first part, even if that is a function word. */
function attachWordParts(words: readonly TreeWord[]): void {
  for (const part of words.filter(({ label }) => label === 'goeswith'))
    part.head = words.slice(0, part.position - 1).findLast(({ label }) => label !== 'goeswith') ?? part.head;
}

/** Only the finished tree shows that a nominal heads no clause. Its obliques are then modifiers. */
function relabelInNounPhrases(words: readonly TreeWord[]): void {
  for (const word of words) {
    const { head } = word;
    const isInNounPhrase = head && isNominal(head) && /^(?:nsubj|obj|obl|nmod|dislocated|vocative)/.test(head.label);
    if (word.label === 'obl' && isInNounPhrase) word.label = 'nmod';
  }
}

function exampleOf(words: readonly TreeWord[]): Example {
  const heads = [NO_HEAD, ...words.map(({ head }) => head?.position ?? 0)];
  return {
    tokens: words.map((word) => ({
      form: word.form,
      lemma: lemmaOf(word),
      upos: word.upos,
      xpos: word.label === 'goeswith' ? '' : word.tags.join('+'),
      feats: '',
    })),
    heads: attachPunctuation(
      heads,
      words.map(({ form, label }) => ({ form, relation: label })),
    ),
    labels: ['', ...words.map(({ label }) => label)],
  };
}

/** A word that only the source takes for an auxiliary has lost its endings, so its lemma stays empty. */
function lemmaOf({ lemma, upos, tags, label }: TreeWord): string {
  if (label === 'goeswith') return '';
  return upos === 'AUX' || morphemesOf(lemma).length === tags.length ? lemma : '';
}
