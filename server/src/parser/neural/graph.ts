/** One pass through a network. Each operation notes how to carry gradients back through it. */
import type { Random } from '../models/random';
import type { Batch } from './batch';
import { LEAST_PROBABILITY } from './floors';
import { type Heap, type Kernels, Matrix } from './heap';
import type { Parameter } from './parameters';
import type { Vectors } from './vectors';

/** A soft target: a value that takes a share of the probability from the word's right one. */
export interface Alternative<Value = number> {
  readonly word: number;
  readonly value: Value;
  readonly share: number;
}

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

  matrix(rows: number, columns: number, values: 'zeros' | 'unset' = 'zeros'): Matrix {
    const { heap } = this;
    const at = values === 'zeros' ? heap.allocate(rows * columns) : heap.reserve(rows * columns);
    return new Matrix(rows, columns, at, this.random ? heap.allocate(rows * columns) : 0);
  }

  /** Adds the layer's outputs for so many rows of inputs. */
  addProduct(to: number, inputs: number, { rounded, packed, rows, columns }: Parameter, count: number): void {
    if (rounded)
      this.kernels.multiplyRounded(to, inputs, rounded, count, columns, rows, this.heap.spare(count * columns));
    else this.kernels.multiply(to, inputs, packed, count, columns, rows);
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

  /** Row `i` is the sum of the rows `picks[i]`, each placed from the column `offset(pick)` on. `fixed` continues the table. */
  lookUp(
    table: Matrix,
    picks: readonly (readonly number[])[],
    columns: number,
    offset: (pick: number) => number,
    fixed?: Vectors,
  ): Matrix {
    const { kernels } = this;
    const result = this.matrix(picks.length, columns);
    picks.forEach((rows, i) => {
      for (const row of rows) {
        const to = result.row(i) + 4 * offset(row);
        if (row < table.rows) kernels.addScaled(to, table.row(row), table.columns, 1);
        else fixed?.addTo(this.heap.floats, to / 4, row - table.rows);
      }
    });
    this.onTheWayBack(() =>
      picks.forEach((rows, i) => {
        for (const row of rows)
          if (row < table.rows)
            kernels.addScaled(table.gradient(row), result.gradient(i) + 4 * offset(row), table.columns, 1);
      }),
    );
    return result;
  }

  /** Values that are given sentence by sentence, in the batch's rows. */
  arrange(batch: Batch, sentences: readonly Float32Array[], columns: number): Matrix {
    const result = this.matrix(batch.sentenceOfRow.length, columns);
    sentences.forEach((values, sentence) => {
      for (let position = 0; position < batch.sizes[sentence]; position++) {
        const row = values.subarray(position * columns, (position + 1) * columns);
        this.heap.floats.set(row, result.row(batch.row(sentence, position)) / 4);
      }
    });
    return result;
  }

  /** Row `i` is the sum, over the terms, of the term's row `rows[i]`. */
  gather(...terms: (readonly [source: Matrix, rows: readonly number[]])[]): Matrix {
    const { kernels } = this;
    const [[{ columns }, { length }]] = terms;
    const result = this.matrix(length, columns, 'unset');
    const { floats } = this.heap;
    for (const [term, [source, rows]] of terms.entries()) {
      rows.forEach((row, i) => {
        if (term === 0) floats.copyWithin(result.row(i) / 4, source.row(row) / 4, source.row(row + 1) / 4);
        else kernels.addScaled(result.row(i), source.row(row), columns, 1);
      });
      this.onTheWayBack(() =>
        rows.forEach((row, i) => kernels.addScaled(source.gradient(row), result.gradient(i), columns, 1)),
      );
    }
    return result;
  }

  /** Row `i` is made of the single rows `parts[i]`: each starts `stride` columns after the last, so that 0 sums them. */
  combine(parts: readonly (readonly (Matrix | undefined)[])[], columns: number, stride = 0): Matrix {
    const { kernels } = this;
    const result = this.matrix(parts.length, columns);
    const forEach = (work: (part: Matrix, offset: number) => void): void =>
      parts.forEach((row, i) => row.forEach((part, place) => part && work(part, 4 * (i * columns + place * stride))));
    forEach((part, offset) => kernels.addScaled(result.at + offset, part.at, part.columns, 1));
    this.onTheWayBack(() =>
      forEach((part, offset) => kernels.addScaled(part.gradientAt, result.gradientAt + offset, part.columns, 1)),
    );
    return result;
  }

  linear(input: Matrix, weights: Parameter, bias: Parameter): Matrix {
    const { kernels } = this;
    const result = this.matrix(input.rows, weights.rows, 'unset');
    const { floats } = this.heap;
    for (let i = 0; i < input.rows; i++)
      floats.copyWithin(result.row(i) / 4, bias.at / 4, bias.at / 4 + result.columns);
    this.addProduct(result.at, input.at, weights, input.rows);
    this.onTheWayBack(() => {
      for (let i = 0; i < input.rows; i++) kernels.addScaled(bias.gradientAt, result.gradient(i), result.columns, 1);
      kernels.multiply(
        input.gradientAt,
        result.gradientAt,
        weights.packedBack,
        input.rows,
        result.columns,
        input.columns,
      );
      this.addWeightGradients(weights, input, result);
    });
    return result;
  }

  addWeightGradients(weights: Matrix, input: Matrix, result: Matrix): void {
    if (input.rows === 0) return;
    const spare = this.heap.spare(result.length + input.length);
    this.kernels.addOuterProducts(
      weights.gradientAt,
      result.gradientAt,
      input.at,
      input.rows,
      weights.rows,
      weights.columns,
      spare,
    );
  }

  /** The loss of a choice among the first `classes` scores of a row, whose gradient it sets. Nothing where `right` is -1. */
  crossEntropy(
    scores: Matrix,
    row: number,
    classes: number,
    right: number,
    others: readonly Alternative[] = [],
  ): number {
    if (right < 0) return 0;
    const { floats } = this.heap;
    this.kernels.softmax(scores.gradient(row), scores.row(row), classes);
    const at = scores.gradient(row) / 4 + right;
    const probability = floats[at];
    floats[at] -= 1;
    let loss = -Math.log(probability + LEAST_PROBABILITY);
    for (const { value, share } of others) {
      floats[at] += share;
      floats[scores.gradient(row) / 4 + value] -= share;
      loss += share * (floats[scores.row(row) / 4 + right] - floats[scores.row(row) / 4 + value]);
    }
    return loss;
  }

  rectify(input: Matrix): Matrix {
    const result = this.matrix(input.rows, input.columns);
    this.kernels.addRectified(result.at, input.at, input.at, input.length);
    this.onTheWayBack(() => this.kernels.addRectified(input.gradientAt, result.gradientAt, input.at, input.length));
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
        kernels.addDropped(input.gradient(i), result.gradient(i), columns, seed + groupOf(i) * columns, rate);
    });
    return result;
  }
}
