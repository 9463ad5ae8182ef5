/** Finds where the sentences of a later version of a file come from. */
import { distance } from 'fastest-levenshtein';
import type { StoredSentence } from './stored-sentences';

export interface Origins {
  /** For each later sentence, the index of the earlier one. The parts of a split sentence share it. */
  readonly origins: readonly (number | undefined)[];
  /** The earlier sentences whose words now run on into the next one's, as after a join. */
  readonly runOn: ReadonlySet<number>;
}

/** A stretch of both versions. */
interface Stretch {
  readonly earlier: readonly number[];
  readonly later: readonly number[];
}

type KeyOf = (sentence: StoredSentence) => string | undefined;

/** A sentence without an id whose text has changed is looked for among so many. */
const LOOK_AHEAD = 5;
const SHORTEST_PART = 6;
const MOST_LETTERS_COMPARED = 5000;
const DIRECTIONS = [
  ['later', 1],
  ['earlier', 1],
  ['later', -1],
  ['earlier', -1],
] as const;

const letterDistance = (a: string, b: string): number =>
  a === b ? 0 : distance(a.slice(0, MOST_LETTERS_COMPARED), b.slice(0, MOST_LETTERS_COMPARED));

/** The same words count for more than the same id, because ids get renumbered. */
export function pairSentences(earlier: readonly StoredSentence[], later: readonly StoredSentence[]): Origins {
  const pairing = new Pairing(earlier, later);
  pairing.byKey(({ letters }) => letters, 'unique');
  pairing.byKey(({ id, letters }) => id && `${id} ${letters}`, 'unique');
  // Repeated sentences are told apart by their neighbours.
  pairing.byKey(({ letters }) => letters, 'equally many', 'between the same pairs');
  pairing.byKey(({ body }) => body, 'any', 'between the same pairs');
  pairing.byKey(({ letters }) => letters, 'any', 'between the same pairs');
  pairing.byKey(({ id }) => id, 'unique');
  pairing.byPartIds();
  pairing.byLikeness();
  return withSplitsAndJoins(pairing);
}

class Pairing {
  readonly origins: (number | undefined)[];
  readonly taken = new Set<number>();

  constructor(
    readonly earlier: readonly StoredSentence[],
    readonly later: readonly StoredSentence[],
  ) {
    this.origins = later.map(() => undefined);
  }

  /** Pairs the sentences that share a key, in their order. */
  byKey(keyOf: KeyOf, needs: 'unique' | 'equally many' | 'any', scope?: 'between the same pairs'): void {
    for (const { earlier, later } of this.groups(keyOf, scope !== undefined)) {
      if (needs !== 'any' && earlier.length !== later.length) continue;
      if (needs === 'unique' && earlier.length > 1) continue;
      later.slice(0, earlier.length).forEach((index, i) => this.pair(earlier[i], index));
    }
  }

  /** What is left of a split sentence whose first part is gone. */
  byPartIds(): void {
    const indexes = new Map(this.earlier.map(({ id }, index) => [id, index]));
    for (const [index, { id, letters }] of this.later.entries()) {
      if (!this.isFree('later', index)) continue;
      const origin = wholeIdsOf(id ?? '')
        .flatMap((whole) => indexes.get(whole) ?? [])
        .find((each) => this.isFree('earlier', each) && shareLetters(this.earlier[each].letters, letters));
      if (origin !== undefined) this.pair(origin, index);
    }
  }

  byLikeness(): void {
    const ids = new Set(this.earlier.map(({ id }) => id));
    // A named part joins its whole later on.
    const isPart = (index: number): boolean => wholeIdsOf(this.later[index].id ?? '').some((id) => ids.has(id));
    for (const { earlier, later: all } of this.groups(() => '', true)) {
      const later = all.filter((index) => !isPart(index));
      let next = 0;
      for (const origin of earlier) {
        const found = later
          .slice(next, next + LOOK_AHEAD)
          .findIndex((index) => areAlike(this.earlier[origin].letters, this.later[index].letters));
        if (found < 0) continue;
        this.pair(origin, later[next + found]);
        next += found + 1;
      }
    }
  }

  isFree(version: keyof Stretch, index: number): boolean {
    if (!(index in this[version])) return false;
    return version === 'earlier' ? !this.taken.has(index) : this.origins[index] === undefined;
  }

  /** How many letters differ. */
  changeIn(stretch: Stretch): number {
    const lettersIn = (version: keyof Stretch): string =>
      stretch[version].map((index) => this[version][index].letters).join('');
    return letterDistance(lettersIn('earlier'), lettersIn('later'));
  }

  pair(origin: number, index: number): void {
    this.origins[index] = origin;
    this.taken.add(origin);
  }

  /** Of the sentences that are still unpaired. */
  private groups(keyOf: KeyOf, isLocal: boolean): Stretch[] {
    const groups = new Map<string, { earlier: number[]; later: number[] }>();
    const collect = (version: keyof Stretch, pairOf: (index: number) => number | undefined): void => {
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

/** The ids that splitting would turn into this one, the nearest first. */
function wholeIdsOf(id: string): string[] {
  const whole = id.replace(/-\d+$/, '');
  return whole === id ? [] : [whole, ...wholeIdsOf(whole)];
}

function shareLetters(a: string, b: string): boolean {
  return Array.from(a).some((letter) => b.includes(letter));
}

function areAlike(a: string, b: string): boolean {
  const [shorter, longer] = a.length < b.length ? [a, b] : [b, a];
  const isEnd = longer.startsWith(shorter) || (longer.endsWith(shorter) && /\p{L}/u.test(shorter));
  const isPart = isEnd || (longer.includes(shorter) && shorter.length >= SHORTEST_PART);
  return isPart || 2 * letterDistance(a, b) < longer.length;
}

/** A changed sentence takes in the neighbours to which its letters have gone, or from which they have come. */
function withSplitsAndJoins(pairing: Pairing): Origins {
  const stretches: Stretch[] = [];
  for (const [index, origin] of [...pairing.origins.entries()]) {
    if (origin === undefined) continue;
    let stretch: Stretch = { earlier: [origin], later: [index] };
    for (let wider = widened(pairing, stretch); wider; wider = widened(pairing, stretch)) {
      stretch = wider;
      for (const each of wider.earlier) pairing.taken.add(each);
      for (const each of wider.later) pairing.pair(origin, each);
    }
    const last = stretches.at(-1);
    const both = last && joined(pairing, last, stretch);
    if (both) stretches.pop();
    stretches.push(both ?? stretch);
  }
  return { origins: pairing.origins, runOn: new Set(stretches.flatMap(({ earlier }) => earlier.slice(0, -1))) };
}

/** With one more unpaired sentence, and any that lie in between, if most of its letters are what the stretch lacks. */
function widened(pairing: Pairing, stretch: Stretch): Stretch | undefined {
  const change = pairing.changeIn(stretch);
  const before = stretch.later[0] - 1;
  if (pairing.isFree('later', before) && hasKeptId(pairing, stretch, before))
    return { ...stretch, later: [before, ...stretch.later] };
  for (let reach = 1; change > 0 && reach <= LOOK_AHEAD; reach++) {
    for (const [version, step] of DIRECTIONS) {
      const own = stretch[version];
      const edge = step > 0 ? own[own.length - 1] : own[0];
      const more = Array.from({ length: reach }, (_, i) => edge + step * (i + 1));
      if (!more.every((index) => pairing.isFree(version, index))) continue;
      const including = (indexes: number[]): Stretch => ({
        ...stretch,
        [version]: [...own, ...indexes].sort((a, b) => a - b),
      });
      const last = more[reach - 1];
      if (pairing.changeIn(including([last])) <= change || isNamedPart(pairing, stretch, version, last))
        return including(more);
    }
  }
  return undefined;
}

/** Headway's own splits and joins leave a trace in the ids. */
function isNamedPart({ earlier, later }: Pairing, stretch: Stretch, version: keyof Stretch, index: number): boolean {
  if (version === 'later') return stretch.earlier.some((each) => later[index].id?.startsWith(`${earlier[each].id}-`));
  return stretch.later.some((each) => later[each].body.includes(`# joined_sent_id = ${earlier[index].id}`));
}

/** The first part of a split sentence keeps the id, even if the old words have all gone to the second. */
function hasKeptId({ earlier, later }: Pairing, stretch: Stretch, index: number): boolean {
  const { id } = earlier[stretch.earlier[0]];
  return id !== undefined && later[index].id === id && wholeIdsOf(later[stretch.later[0]].id ?? '').includes(id);
}

/** Two neighbours as one stretch, if the border between them has moved. */
function joined(pairing: Pairing, first: Stretch, second: Stretch): Stretch | undefined {
  const changes = [first, second].map((each) => pairing.changeIn(each));
  if (changes.includes(0) || first.earlier.at(-1) !== second.earlier[0] - 1) return undefined;
  const both = { earlier: [...first.earlier, ...second.earlier], later: [...first.later, ...second.later] };
  const isNamed = isNamedPart(pairing, first, 'earlier', second.earlier[0]);
  return isNamed || pairing.changeIn(both) < Math.max(...changes) ? both : undefined;
}
