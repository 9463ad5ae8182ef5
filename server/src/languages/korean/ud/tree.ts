/** A Korean sentence while its tree is converted, and the questions that the rules ask about a word. */
import { morphemesOf } from '../morphemes';

export interface TreeWord {
  /** From 1. */
  readonly position: number;
  readonly form: string;
  lemma: string;
  upos: string;
  /** In the Sejong set, one for each morpheme. */
  tags: string[];
  /** Undefined for the root. */
  head: TreeWord | undefined;
  /** The source's label, until a rule sets UD's. */
  label: string;
  /** Whether the word's head and label are settled by its place, as those of a particle are. */
  isSettled: boolean;
  /** The particles, copulas and auxiliary verbs that follow the word as words of their own. */
  readonly functionWords: TreeWord[];
}

const NOMINALS = new Set(['NOUN', 'PROPN', 'PRON', 'NUM', 'SYM', 'X']);

export const isNominal = ({ upos }: TreeWord): boolean => NOMINALS.has(upos);
export const isVerbal = ({ upos }: TreeWord): boolean => upos === 'VERB' || upos === 'ADJ';

export const stemOf = ({ lemma }: TreeWord): string => morphemesOf(lemma)[0];

/** The tags of the word and of its function words. */
export function allTags(word: TreeWord): string[] {
  return [word, ...word.functionWords].flatMap(({ tags }) => tags);
}

export const lastTag = (word: TreeWord): string => allTags(word).at(-1) ?? '';

/** The form that bears the last ending. An auxiliary's lemma is its stem, so only its form shows the ending. */
export const lastForm = (word: TreeWord): string => (word.functionWords.at(-1) ?? word).form;

/** A verb, an adjective, or a nominal with a copula. */
export const isPredicate = (word: TreeWord): boolean => isVerbal(word) || allTags(word).includes('VCP');

/** A nominal without particle or copula. */
export const isBareNominal = (word: TreeWord): boolean =>
  isNominal(word) && !allTags(word).some((tag) => /^(J|E|VCP)/.test(tag));

/** A nominal whose only particle is 은 or 는. */
export function isTopic(word: TreeWord): boolean {
  const particles = allTags(word).filter((tag) => /^[JE]/.test(tag));
  return isNominal(word) && particles.join() === 'JX' && /[은는]$/.test(lastForm(word));
}

export function dependentsOf(words: readonly TreeWord[], head: TreeWord): TreeWord[] {
  return words.filter((word) => word.head === head);
}

/** The next word after this one, its function words and what stands in brackets after it. */
export function wordAfter(words: readonly TreeWord[], word: TreeWord): TreeWord | undefined {
  let depth = 0;
  return words.slice((word.functionWords.at(-1) ?? word).position).find(({ form }) => {
    const wasInside = depth > 0;
    depth += Number(form === '(') - Number(form === ')' && wasInside);
    return !wasInside && depth === 0 && !/^[\p{Pe}\p{Pf}"']$/u.test(form);
  });
}

/** `word` takes the head and the label of `old`, which then depends on it. */
export function takePlaceOf(word: TreeWord, old: TreeWord, oldLabel: string): void {
  word.head = old.head;
  word.label = old.label;
  old.head = word;
  old.label = oldLabel;
}
