/** How often each value has been seen under each key. Plain data, so that it can be stored and sent. */
export type Counts = Map<string, Map<string, number>>;

const NONE: ReadonlyMap<string, number> = new Map();

export function addCount(counts: Counts, key: string, value: string, amount: number): void {
  const values = counts.get(key) ?? new Map<string, number>();
  const count = (values.get(value) ?? 0) + amount;
  if (count > 0) values.set(value, count);
  else values.delete(value);
  if (values.size > 0) counts.set(key, values);
  else counts.delete(key);
}

export function countsAt(counts: Counts, key: string): ReadonlyMap<string, number> {
  return counts.get(key) ?? NONE;
}

export function totalOf(values: ReadonlyMap<string, number>): number {
  let total = 0;
  for (const count of values.values()) total += count;
  return total;
}

export function commonest(values: ReadonlyMap<string, number>, most: number): string[] {
  return [...values]
    .sort((a, b) => b[1] - a[1])
    .slice(0, most)
    .map(([value]) => value);
}
