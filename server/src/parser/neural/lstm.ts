import type { Batch } from './batch';
import type { Graph } from './graph';
import type { Matrix } from './heap';
import type { Parameter } from './parameters';

export interface Direction {
  /** The input's share of the gates, for every row. */
  readonly gates: Matrix;
  readonly recurrent: Parameter;
}

/** A bidirectional LSTM layer. A sentence keeps one dropout mask on its state (Gal and Ghahramani 2016). */
export function bidirectionalLstm(
  graph: Graph,
  batch: Batch,
  forward: Direction,
  backward: Direction,
  dropout: number,
): Matrix {
  const output = graph.matrix(forward.gates.rows, 2 * forward.recurrent.columns, 'unset');
  run(graph, batch, forward, output, 1, graph.random ? dropout : 0);
  run(graph, batch, backward, output, -1, graph.random ? dropout : 0);
  return output;
}

/** A layer that reads one way: forwards with a `step` of 1. */
export function oneWayLstm(graph: Graph, batch: Batch, direction: Direction, step: 1 | -1): Matrix {
  const output = graph.matrix(direction.gates.rows, direction.recurrent.columns);
  run(graph, batch, direction, output, step, 0);
  return output;
}

/** An LSTM's state after one input, each a single row. */
export interface LstmState {
  readonly output: Matrix;
  readonly cell: Matrix;
}

/** One step for each row of `gates`, which has the sums of the input and of the output before. */
export function lstmSteps(graph: Graph, gates: Matrix, before: readonly (LstmState | undefined)[]): LstmState[] {
  const { kernels } = graph;
  const size = gates.columns / 4;
  const outputs = graph.matrix(gates.rows, size);
  const cells = graph.matrix(gates.rows, size);
  const empty = graph.matrix(1, size);
  const old = before.map((state) => state?.cell ?? empty);
  old.forEach((cell, i) => kernels.lstmStep(gates.row(i), cell.at, cells.row(i), outputs.row(i), size));
  graph.onTheWayBack(() =>
    old.forEach((cell, i) => {
      kernels.lstmStepBack(
        gates.row(i),
        gates.gradient(i),
        cell.at,
        cells.row(i),
        outputs.gradient(i),
        cells.gradient(i),
        size,
      );
      kernels.addScaled(cell.gradientAt, cells.gradient(i), size, 1);
    }),
  );
  return old.map((_, i) => ({ output: outputs.line(i), cell: cells.line(i) }));
}

function run(
  graph: Graph,
  batch: Batch,
  { gates, recurrent }: Direction,
  output: Matrix,
  step: 1 | -1,
  dropout: number,
): void {
  const { kernels, heap } = graph;
  const size = recurrent.columns;
  const half = step === 1 ? 0 : 4 * (output.columns - size);
  const positions = Array.from({ length: batch.positions }, (_, i) => (step === 1 ? i : batch.positions - 1 - i));
  const states = graph.matrix(gates.rows, size);
  const cells = graph.matrix(gates.rows, size, 'unset');
  const zeros = heap.allocate(size);
  const seed = graph.seed();
  /** How many rows of a position have a word before them, and where those words start. */
  const before = (position: number): [count: number, start: number] => [
    Math.min(batch.count(position), batch.count(position - step)),
    batch.starts[position - step],
  ];

  for (const position of positions) {
    const start = batch.starts[position];
    const [continuing, previous] = before(position);
    for (let i = 0; i < continuing; i++)
      kernels.addDropped(states.row(start + i), output.row(previous + i) + half, size, seed + i * size, dropout);
    graph.addProduct(gates.row(start), states.row(start), recurrent, continuing);
    for (let i = 0; i < batch.count(position); i++) {
      kernels.lstmStep(
        gates.row(start + i),
        i < continuing ? cells.row(previous + i) : zeros,
        cells.row(start + i),
        output.row(start + i) + half,
        size,
      );
    }
  }

  graph.onTheWayBack(() => {
    for (const position of positions.reverse()) {
      const start = batch.starts[position];
      const [continuing, previous] = before(position);
      for (let i = 0; i < batch.count(position); i++) {
        const row = start + i;
        // One row of gradient for each sentence is carried from step to step.
        kernels.lstmStepBack(
          gates.row(row),
          gates.gradient(row),
          i < continuing ? cells.row(previous + i) : zeros,
          cells.row(row),
          output.gradient(row) + half,
          cells.gradient(i),
          size,
        );
      }
      kernels.multiply(states.gradient(start), gates.gradient(start), recurrent.packedBack, continuing, 4 * size, size);
      for (let i = 0; i < continuing; i++)
        kernels.addDropped(
          output.gradient(previous + i) + half,
          states.gradient(start + i),
          size,
          seed + i * size,
          dropout,
        );
    }
    graph.addWeightGradients(recurrent, states, gates);
  });
}
