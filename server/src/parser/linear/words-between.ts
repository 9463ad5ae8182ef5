/** What stands between two words, in a time that does not grow with their distance. */
import { FACT, type WordFacts } from './word-features';

/** Only so many different classes count. */
export const MOST_BETWEEN = 16;

export class WordsBetween {
  private readonly newClasses: (number[] | undefined)[] = [];
  /** By fact and value: how many words up to each position have it. */
  private readonly totals: Map<number, number[]>[] = [];

  constructor(private readonly facts: WordFacts) {}

  /** The positions after that one at which a class comes for the first time. */
  newClassesAfter(from: number): readonly number[] {
    const known = this.newClasses[from];
    if (known) return known;
    const firsts = new Map<number, number>();
    for (let position = from + 1; position < this.facts.size && firsts.size < MOST_BETWEEN; position++) {
      const wordClass = this.facts.get(position, FACT.class);
      if (!firsts.has(wordClass)) firsts.set(wordClass, position);
    }
    const positions = [...firsts.values()];
    this.newClasses[from] = positions;
    return positions;
  }

  /** Without the words at `from` and `to`. */
  count(fact: number, value: number, from: number, to: number): number {
    this.totals[fact] ??= new Map();
    let totals = this.totals[fact].get(value);
    if (!totals) {
      totals = [0];
      for (let position = 1; position < this.facts.size; position++)
        totals.push(totals[position - 1] + Number(this.facts.get(position, fact) === value));
      this.totals[fact].set(value, totals);
    }
    return to > from ? totals[to - 1] - totals[from] : 0;
  }
}
