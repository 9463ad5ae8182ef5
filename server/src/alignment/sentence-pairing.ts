/** Two lists of sentences, and the pairs that have been found between them so far. */
import type { SentenceSummary } from './summary';

/**
 * `revision`: the later list is an edited version of the earlier, so a sentence that is missing has been deleted or rewritten.
 * `overlap`: each list may hold another part of one treebank, as annotators' copies do, so a missing sentence says nothing.
 * `part`: the earlier list is a part of what the later one was, as a batch is of its source.
 */
export type Relation = 'revision' | 'overlap' | 'part';

/** Indexes into both lists. */
export interface SentenceRun {
  readonly earlier: readonly number[];
  readonly later: readonly number[];
}

export type SentencePair = readonly [earlier: number, later: number];

type KeyOf = (sentence: SentenceSummary) => string | undefined;

/** A sentence whose text has changed is looked for among so many neighbours. */
export const LOOK_AHEAD = 5;

export class SentencePairing {
  /** For each later sentence, the index of the earlier one. */
  readonly origins: (number | undefined)[];
  readonly taken = new Set<number>();

  constructor(
    readonly earlier: readonly SentenceSummary[],
    readonly later: readonly SentenceSummary[],
    readonly relation: Relation,
  ) {
    this.origins = later.map(() => undefined);
  }

  isFree(version: keyof SentenceRun, index: number): boolean {
    if (!(index in this[version])) return false;
    return version === 'earlier' ? !this.taken.has(index) : this.origins[index] === undefined;
  }

  pair(origin: number, index: number): void {
    this.origins[index] = origin;
    this.taken.add(origin);
  }

  clear(): void {
    this.origins.fill(undefined);
    this.taken.clear();
  }

  pairAll(pairs: readonly SentencePair[]): void {
    for (const [origin, index] of pairs) this.pair(origin, index);
  }

  /** The unpaired sentences that share a key, paired in their order. */
  pairsBy(keyOf: KeyOf, needs: 'unique' | 'equally many' | 'any', scope?: 'between the same pairs'): SentencePair[] {
    const pairs: SentencePair[] = [];
    for (const { earlier, later } of this.groups(keyOf, scope !== undefined)) {
      if (needs !== 'any' && earlier.length !== later.length) continue;
      if (needs === 'unique' && earlier.length > 1) continue;
      for (let i = 0; i < Math.min(earlier.length, later.length); i++) pairs.push([earlier[i], later[i]]);
    }
    return pairs;
  }

  /** The unpaired sentences by their key. With `isLocal`, also by the pair that they follow. */
  groups(keyOf: KeyOf, isLocal: boolean): SentenceRun[] {
    if (!this.origins.includes(undefined)) return [];
    const groups = new Map<string, { earlier: number[]; later: number[] }>();
    const collect = (version: keyof SentenceRun, pairOf: (index: number) => number | undefined): void => {
      let lastPair = -1;
      for (const [index, sentence] of this[version].entries()) {
        const pair = pairOf(index);
        lastPair = pair ?? lastPair;
        const own = pair === undefined ? keyOf(sentence) : undefined;
        if (own === undefined) continue;
        const key = isLocal ? `${lastPair} ${own}` : own;
        if (!groups.has(key)) groups.set(key, { earlier: [], later: [] });
        groups.get(key)?.[version].push(index);
      }
    };
    collect('earlier', (index) => (this.taken.has(index) ? index : undefined));
    collect('later', (index) => this.origins[index]);
    return [...groups.values()];
  }
}
