/** The recipe at a tiny size shows in a minute that every step works. Its models are useless. */
export const IS_TINY = process.env.HEADWAY_RECIPE === 'tiny';

const TINY_COUNT = 40;

/** All the sentences or lines, or at the tiny size the first few. */
export function sized<Item>(items: Item[]): Item[] {
  return IS_TINY ? items.slice(0, TINY_COUNT) : items;
}

export function epochsOf(epochs: number): number {
  return IS_TINY ? 1 : epochs;
}
