/** For lists with an item for each sentence of a large file, of which every copy and every callback is felt in typing. */

const MOST_ARGUMENTS = 1000;

export function replaced<Item>(list: readonly Item[], from: number, to: number, items: readonly Item[]): Item[] {
  return items.length <= MOST_ARGUMENTS
    ? list.toSpliced(from, to - from, ...items)
    : list.slice(0, from).concat(items, list.slice(to));
}

/** How many items two lists share at the start, and how many of the others at the end. */
export function sharedEnds<Item>(a: readonly Item[], b: readonly Item[]): { start: number; tail: number } {
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  let tail = 0;
  while (start < shortest && a[start] === b[start]) start++;
  while (tail < shortest - start && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { start, tail };
}
