/** Three-way merging of single values, and of lists whose items have keys. */

export type Side = 'ours' | 'theirs';

export interface Versions<Value> {
  readonly base: Value;
  readonly ours: Value;
  readonly theirs: Value;
}

export const SIDES = ['ours', 'theirs'] as const;

export const opposite = (side: Side): Side => (side === 'ours' ? 'theirs' : 'ours');

export function mapVersions<From, To>(versions: Versions<From>, change: (value: From) => To): Versions<To> {
  return { base: change(versions.base), ours: change(versions.ours), theirs: change(versions.theirs) };
}

export function collides<Value>({ base, ours, theirs }: Versions<Value>): boolean {
  return ours !== theirs && ours !== base && theirs !== base;
}

/** The value of the side that has changed it. Where both have, the winner's. */
export function mergeValue<Value>(versions: Versions<Value>, winner: Side): Value {
  return versions[winner] === versions.base ? versions[opposite(winner)] : versions[winner];
}

/** Each item is a value of its own. */
export function mergeItems(versions: Versions<ReadonlyMap<string, string>>, winner: Side): string[] {
  return mergeOrder(mapVersions(versions, (items) => [...items.keys()])).flatMap(
    (key) =>
      mergeValue(
        mapVersions(versions, (items) => items.get(key)),
        winner,
      ) ?? [],
  );
}

/**
 * Every key of any version, once. What a side has added or moved stands where that side put it, ours before theirs. What
 * both have put in different places stands in the earlier.
 */
export function mergeOrder({ base, ours, theirs }: Versions<readonly string[]>): string[] {
  const indexes = new Map(base.map((key, index) => [key, index]));
  const ourRuns = placedRuns(ours, indexes);
  const theirRuns = placedRuns(theirs, indexes);
  const placed = new Set([...ourRuns.values(), ...theirRuns.values()].flat());
  const merged = new Set<string>();
  for (let gap = 0; gap <= base.length; gap++) {
    for (const key of interleave(ourRuns.get(gap) ?? [], theirRuns.get(gap) ?? [])) merged.add(key);
    if (gap < base.length && !placed.has(base[gap])) merged.add(base[gap]);
  }
  return [...merged];
}

/** The keys that are new or have moved, by the number of the base's keys before them. */
function placedRuns(keys: readonly string[], indexes: ReadonlyMap<string, number>): Map<number, string[]> {
  const unmoved = longestRising(keys.flatMap((key) => indexes.get(key) ?? []));
  const runs = new Map<number, string[]>();
  let gap = 0;
  for (const key of keys) {
    const index = indexes.get(key);
    if (index !== undefined && unmoved.has(index)) gap = index + 1;
    else if (runs.has(gap)) runs.get(gap)?.push(key);
    else runs.set(gap, [key]);
  }
  return runs;
}

/** Keeps the order of both lists, as far as they agree. */
function interleave(first: readonly string[], second: readonly string[]): string[] {
  const places = new Map(second.map((key, index) => [key, index]));
  const merged: string[] = [];
  let taken = 0;
  for (const key of first) {
    for (; taken < (places.get(key) ?? 0); taken++) merged.push(second[taken]);
    merged.push(key);
  }
  return [...merged, ...second.slice(taken)];
}

/** A longest increasing subsequence. A general diff would take quadratic time on a shuffled treebank. */
function longestRising(numbers: readonly number[]): Set<number> {
  const ends: number[] = [];
  const previous = new Map<number, number | undefined>();
  for (const number of numbers) {
    let low = 0;
    let high = ends.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < number) low = middle + 1;
      else high = middle;
    }
    previous.set(number, low > 0 ? ends[low - 1] : undefined);
    ends[low] = number;
  }
  const rising = new Set<number>();
  for (let number = ends.at(-1); number !== undefined; number = previous.get(number)) rising.add(number);
  return rising;
}
