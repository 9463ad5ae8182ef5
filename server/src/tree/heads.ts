import { positiveNumber, type Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';

/** The position of each word's head, indexed by the word's position. 0 is the virtual root; index 0 is unused. */
export type Heads = readonly number[];

/** The head is not given, or names no single word. */
export const NO_HEAD = -1;

/** For arrays as short as a sentence, `fill` costs several times as much. */
export function repeated(value: number, count: number): number[] {
  const values = new Array<number>(count);
  for (let i = 0; i < count; i++) values[i] = value;
  return values;
}

export function idsAreInOrder(sentence: Sentence): boolean {
  return sentence.words.every((word) => positiveNumber(word.id) === word.position);
}

/** Which word each id names. An id that two words share names neither: its entry is undefined. */
export function wordsById(sentence: Sentence): Map<string, Row | undefined> {
  const words = new Map<string, Row | undefined>();
  for (const word of sentence.words) if (word.hasValidId) words.set(word.id, words.has(word.id) ? undefined : word);
  for (const word of sentence.words) {
    if (!word.hasValidId && !words.has(String(word.position))) words.set(String(word.position), word);
  }
  return words;
}

export function readHeads(sentence: Sentence): number[] {
  const { words } = sentence;
  const byId = idsAreInOrder(sentence) ? undefined : wordsById(sentence);
  const heads = [NO_HEAD];
  for (const word of words) {
    const position = byId ? (byId.get(word.head)?.position ?? NaN) : positiveNumber(word.head);
    if (word.head === '0') heads.push(0);
    else heads.push(position <= words.length ? position : NO_HEAD);
  }
  return heads;
}

/** The text that names a head in the HEAD column. */
export function headId(sentence: Sentence, head: number): string {
  if (head === 0) return '0';
  const word = sentence.words[head - 1];
  return word.hasValidId ? word.id : String(head);
}

export function rootsOf(heads: Heads): number[] {
  const roots: number[] = [];
  for (let word = 1; word < heads.length; word++) if (heads[word] === 0) roots.push(word);
  return roots;
}

/** Each cycle from its first word on, every word followed by its head. */
export function findCycles(heads: Heads): number[][] {
  const cycles: number[][] = [];
  const reachedFrom = repeated(0, heads.length);
  for (let start = 1; start < heads.length; start++) {
    let word = start;
    for (; word > 0 && reachedFrom[word] === 0; word = heads[word]) reachedFrom[word] = start;
    if (word <= 0 || reachedFrom[word] !== start) continue;
    const cycle = [word];
    for (let next = heads[word]; next !== word; next = heads[next]) cycle.push(next);
    const first = cycle.indexOf(cycle.reduce((a, b) => Math.min(a, b)));
    cycles.push([...cycle.slice(first), ...cycle.slice(0, first)]);
  }
  return cycles;
}

export function isTree(heads: Heads): boolean {
  return !heads.includes(NO_HEAD, 1) && rootsOf(heads).length === 1 && findCycles(heads).length === 0;
}

export function childrenOf(heads: Heads): number[][] {
  const children = heads.map((): number[] => []);
  for (let word = 1; word < heads.length; word++) if (heads[word] >= 0) children[heads[word]].push(word);
  return children;
}

/** A word and all that depends on it. Safe on cycles. */
export function subtreeOf(heads: Heads, top: number): Set<number> {
  const children = childrenOf(heads);
  const found = new Set([top]);
  for (const word of found) for (const child of children[word]) found.add(child);
  return found;
}

/** The heads that a word can take without making a cycle or a second root. */
export function possibleHeads(heads: Heads, word: number): number[] {
  const below = subtreeOf(heads, word);
  const rootIsTaken = rootsOf(heads).some((root) => root !== word);
  return [...heads.keys()].filter((head) => (head === 0 ? !rootIsTaken : !below.has(head)));
}

/** The heads that are worth offering: punctuation has no dependents. */
export function sensibleHeads({ words }: Sentence, heads: Heads, word: number): number[] {
  const isPunctuation = ({ upos, form }: Row): boolean =>
    upos === 'PUNCT' || (upos === '_' && /^[\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}.,;:!?…"'·]+$/u.test(form));
  return possibleHeads(heads, word).filter((head) => head === 0 || !isPunctuation(words[head - 1]));
}

/** A word for each cycle, and each root but the first. Empty if the heads that are set can be part of a tree. */
export function wordsBreakingTree(heads: Heads): number[] {
  return [...findCycles(heads).map(([word]) => word), ...rootsOf(heads).slice(1)];
}

/** Every word that is in a cycle, and every root if there are several. */
export function wordsAtFault(heads: Heads): number[] {
  const roots = rootsOf(heads);
  return [...findCycles(heads).flat(), ...(roots.length > 1 ? roots : [])];
}
