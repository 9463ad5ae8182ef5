/** Krippendorff's alpha for nominal values, with any number of annotators and missing values. */

export class Alpha {
  /** How often each value was given to a unit that has another value to be paired with. */
  private readonly counts = new Map<string, number>();
  private observed = 0;
  private total = 0;

  /** The values that one unit was given. */
  add(values: readonly string[]): void {
    if (values.length < 2) return;
    let unlikePairs = 0;
    for (const value of values) {
      this.counts.set(value, (this.counts.get(value) ?? 0) + 1);
      for (const other of values) if (other !== value) unlikePairs++;
    }
    this.observed += unlikePairs / (values.length - 1);
    this.total += values.length;
  }

  /** Null if no unit has two values, or if all cells are empty. Where only one value was ever given, chance cannot be told, and it is 1. */
  get value(): number | null {
    const { total, observed } = this;
    if (total === (this.counts.get('_') ?? 0)) return null;
    const expected = [...this.counts.values()].reduce((sum, count) => sum + count * (total - count), 0) / (total - 1);
    return expected === 0 ? 1 : 1 - observed / expected;
  }
}
