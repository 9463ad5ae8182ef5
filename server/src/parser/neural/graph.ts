/** One pass through a network. Each operation notes how to carry gradients back through it. */
import type { Random } from '../training/random';
import { type Heap, type Kernels, Matrix } from './heap';
import type { Parameter } from './parameters';

export class Graph {
  readonly kernels: Kernels;
  private readonly steps: (() => void)[] = [];

  /** With `random`, this is a training pass: it has dropout and gradients. */
  constructor(
    readonly heap: Heap,
    readonly random?: Random,
  ) {
    this.kernels = heap.kernels;
  }

  matrix(rows: number, columns: number): Matrix {
    return new Matrix(
      rows,
      columns,
      this.heap.allocate(rows * columns),
      this.random ? this.heap.allocate(rows * columns) : 0,
    );
  }

  onTheWayBack(step: () => void): void {
    if (this.random) this.steps.push(step);
  }

  backward(): void {
    for (const step of this.steps.reverse()) step();
  }

  /** A seed for a dropout mask. */
  seed(): number {
    return this.random?.below(2 ** 30) ?? 0;
  }

  /** Row `i` is the sum of the table's rows `picks[i]`, placed from the column `offset(pick)` on. */
  lookUp(
    table: Matrix,
    picks: readonly (readonly number[])[],
    columns: number,
    offset: (pick: number) => number,
  ): Matrix {
    const { kernels } = this;
    const result = this.matrix(picks.length, columns);
    picks.forEach((rows, i) =>
      rows.forEach((row) => kernels.addScaled(result.row(i) + 4 * offset(row), table.row(row), table.columns, 1)),
    );
    this.onTheWayBack(() =>
      picks.forEach((rows, i) =>
        rows.forEach((row) => kernels.addScaled(table.slope(row), result.slope(i) + 4 * offset(row), table.columns, 1)),
      ),
    );
    return result;
  }

  /** Row `i` is the sum, over the terms, of the term's row `rows[i]`. */
  gather(...terms: (readonly [source: Matrix, rows: readonly number[]])[]): Matrix {
    const { kernels } = this;
    const [[{ columns }, { length }]] = terms;
    const result = this.matrix(length, columns);
    for (const [source, rows] of terms) {
      rows.forEach((row, i) => kernels.addScaled(result.row(i), source.row(row), columns, 1));
      this.onTheWayBack(() =>
        rows.forEach((row, i) => kernels.addScaled(source.slope(row), result.slope(i), columns, 1)),
      );
    }
    return result;
  }

  linear(input: Matrix, weights: Parameter, bias: Parameter): Matrix {
    const { kernels } = this;
    const result = this.matrix(input.rows, weights.rows);
    for (let i = 0; i < input.rows; i++) kernels.addScaled(result.row(i), bias.at, result.columns, 1);
    kernels.multiply(result.at, input.at, weights.packed, input.rows, input.columns, result.columns);
    this.onTheWayBack(() => {
      for (let i = 0; i < input.rows; i++) kernels.addScaled(bias.slopeAt, result.slope(i), result.columns, 1);
      kernels.multiply(input.slopeAt, result.slopeAt, weights.packedBack, input.rows, result.columns, input.columns);
      this.addWeightSlopes(weights, input, result);
    });
    return result;
  }

  addWeightSlopes(weights: Parameter, input: Matrix, result: Matrix): void {
    const { heap, kernels } = this;
    if (input.rows === 0) return;
    heap.scoped(() => {
      const [transposed, packed] = [heap.allocate(result.length), heap.allocate(input.length)];
      kernels.transpose(transposed, result.slopeAt, result.rows, result.columns);
      kernels.pack(packed, input.at, input.rows, input.columns, input.columns, 1);
      kernels.multiply(weights.slopeAt, transposed, packed, weights.rows, input.rows, weights.columns);
    });
  }

  rectify(input: Matrix): Matrix {
    const result = this.matrix(input.rows, input.columns);
    this.kernels.addRectified(result.at, input.at, input.at, input.length);
    this.onTheWayBack(() => this.kernels.addRectified(input.slopeAt, result.slopeAt, input.at, input.length));
    return result;
  }

  /** Rows of the same group share their mask. */
  dropout(input: Matrix, rate: number, groupOf: (row: number) => number = (row) => row): Matrix {
    if (!this.random || rate === 0) return input;
    const { kernels } = this;
    const { rows, columns } = input;
    const result = this.matrix(rows, columns);
    const seed = this.seed();
    for (let i = 0; i < rows; i++)
      kernels.addDropped(result.row(i), input.row(i), columns, seed + groupOf(i) * columns, rate);
    this.onTheWayBack(() => {
      for (let i = 0; i < rows; i++)
        kernels.addDropped(input.slope(i), result.slope(i), columns, seed + groupOf(i) * columns, rate);
    });
    return result;
  }
}
