/** AdamW with gradient clipping, and a running average of the weights. */
import type { Heap } from './heap';
import type { Parameters } from './parameters';

const BETA_1 = 0.9;
const BETA_2 = 0.95;
const LARGEST_NORM = 2;
const AVERAGE_REGION = 4;
const STEPS_BETWEEN_AVERAGING = 8;

/** Its first parameter is a table called "embeddings". */
export interface Trainable {
  readonly heap: Heap;
  readonly parameters: Parameters;
}

export interface OptimiserStep {
  /** Counted from 1. */
  readonly number: number;
  readonly rate: number;
  readonly embeddingRate: number;
  readonly weightDecay: number;
  /** The average forgets over about this many steps. */
  readonly memory: number;
  readonly words: number;
  /** The embeddings that the batch used. Only they are updated. */
  readonly usedRows: ReadonlySet<number>;
}

export function takeStep(
  { heap, parameters }: Trainable,
  { number, rate, embeddingRate, weightDecay, memory, words, usedRows }: OptimiserStep,
): void {
  const { kernels } = heap;
  const { at, length } = parameters;
  const embeddings = parameters.get('embeddings');
  const stretches = [
    [at + 4 * embeddings.length, length - embeddings.length],
    ...Array.from(usedRows, (row) => [embeddings.row(row), embeddings.columns]),
  ];
  const squares = stretches.reduce(
    (sum, [start, count]) => sum + kernels.dot(start + 4 * length, start + 4 * length, count),
    0,
  );
  const scale = 1 / Math.max(words, Math.sqrt(squares) / LARGEST_NORM);
  stretches.forEach(([start, count], i) =>
    kernels.adam(
      start,
      count,
      length,
      scale,
      i === 0 ? rate : rate * embeddingRate,
      1 - rate * weightDecay,
      BETA_1,
      BETA_2,
    ),
  );
  parameters.repack();
  if (number === 1 || number % STEPS_BETWEEN_AVERAGING === 0) {
    kernels.blend(
      at + 4 * AVERAGE_REGION * length,
      at,
      length,
      Math.min(1, STEPS_BETWEEN_AVERAGING / Math.min(memory, number / 4)),
    );
  }
}

export function adoptAverage({ heap, parameters }: Trainable): void {
  heap.kernels.blend(parameters.at, parameters.at + 4 * AVERAGE_REGION * parameters.length, parameters.length, 1);
  parameters.repack();
}
