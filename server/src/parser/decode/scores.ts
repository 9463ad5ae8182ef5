/** A score for every arc of a sentence. Position 0 is the virtual root; -Infinity forbids an arc. */
export class ArcScores {
  constructor(
    /** The number of words, plus one. */
    readonly size: number,
    readonly values: Float64Array = new Float64Array(size * size),
  ) {}

  get(head: number, word: number): number {
    return this.values[word * this.size + head];
  }

  set(head: number, word: number, score: number): void {
    this.values[word * this.size + head] = score;
  }

  add(head: number, word: number, score: number): void {
    this.values[word * this.size + head] += score;
  }

  copy(): ArcScores {
    return new ArcScores(this.size, this.values.slice());
  }

  scaled(factor: number): ArcScores {
    const { values } = this;
    const scaled = new ArcScores(this.size);
    for (let arc = 0; arc < values.length; arc++) scaled.values[arc] = values[arc] * factor;
    return scaled;
  }

  /** By how much the word prefers the root to any other head. */
  leadOfRoot(word: number): number {
    const { size, values } = this;
    let best = -Infinity;
    for (let head = 1; head < size; head++)
      if (head !== word && values[word * size + head] > best) best = values[word * size + head];
    return values[word * size] - best;
  }

  /**
   * Every tree has one root, so adding one number to all the root's scores changes no probability. This picks the number
   * with which just one word prefers the root.
   */
  levelRoot(): void {
    let first = -Infinity;
    let second = -Infinity;
    for (let word = 1; word < this.size; word++) {
      const lead = this.leadOfRoot(word);
      second = Math.max(second, Math.min(first, lead));
      first = Math.max(first, lead);
    }
    const level = (first + second) / 2;
    if (Number.isFinite(level)) for (let word = 1; word < this.size; word++) this.add(0, word, -level);
  }

  /** More than any two trees can differ by. */
  decisiveMargin(): number {
    let largest = 0;
    for (const score of this.values) if (Number.isFinite(score)) largest = Math.max(largest, Math.abs(score));
    return 2 * this.size * largest + 1;
  }
}

/** Returns the best tree with a single root, as the head of each word; index 0 is unused. */
export type Decoder = (scores: ArcScores) => number[];
