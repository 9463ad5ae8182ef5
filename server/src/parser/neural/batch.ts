/**
 * Where the words of several sentences lie in a matrix: all the roots, then all first words, and so on, with longer
 * sentences first. Each step of an LSTM then works on adjacent rows, and nothing is padded.
 */
export class Batch {
  /** The first row of each position, and at the end the number of rows. */
  readonly starts = [0];
  readonly sentenceOfRow: number[] = [];
  private readonly ranks: number[] = [];

  /** Sizes count the root. */
  constructor(readonly sizes: readonly number[]) {
    const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]);
    for (const [rank, sentence] of order.entries()) this.ranks[sentence] = rank;
    for (let position = 0; position < sizes[order[0]]; position++) {
      for (const sentence of order) if (position < sizes[sentence]) this.sentenceOfRow.push(sentence);
      this.starts.push(this.sentenceOfRow.length);
    }
  }

  get positions(): number {
    return this.starts.length - 1;
  }

  row(sentence: number, position: number): number {
    return this.starts[position] + this.ranks[sentence];
  }

  /** How many sentences have that position. */
  count(position: number): number {
    return position < 0 || position >= this.positions ? 0 : this.starts[position + 1] - this.starts[position];
  }

  /** Values by sentence and position, in the order of the rows. */
  arrange<Value>(values: readonly (readonly Value[])[]): Value[] {
    const rows = new Array<Value>(this.sentenceOfRow.length);
    for (const [index, sentence] of values.entries())
      for (const [position, value] of sentence.entries()) rows[this.row(index, position)] = value;
    return rows;
  }
}
