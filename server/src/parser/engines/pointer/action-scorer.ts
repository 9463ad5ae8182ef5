/**
 * A decoder LSTM goes through the words, and attends over the sentence for each one's head (Fernández-González and
 * Gómez-Rodríguez 2019). It reads the head that it chose last, and the dependent that the word has got so far.
 */
import type { Matrix } from '../../neural/heap';
import { type LstmState, lstmSteps } from '../../neural/lstm';
import { distanceIndex, DISTANCES, type Pass, type Sizes } from '../../neural/scorer';
import { layerShapes, type Shapes } from '../../neural/shapes';
import type { ActionScorer, Moment } from '../../stepwise/action-scorer';
import { NOBODY } from '../../transition/configuration';

/** The last word, its head, and the decoder's output before. */
const INPUTS = 3;

export function pointerShapes({ lstm, hidden }: Sizes): Shapes {
  return {
    ...layerShapes('dependent', 2 * lstm, hidden),
    ...layerShapes('head', 2 * lstm, hidden),
    ...layerShapes('lstmDecoder', INPUTS * hidden, 4 * hidden),
    ...layerShapes('decoded', 2 * hidden, hidden, 0.02),
    ...layerShapes('query', hidden, hidden, 0.01),
    ...layerShapes('queryDistances', hidden, DISTANCES, 0.01),
    ...layerShapes('headDistances', hidden, DISTANCES, 0.01),
  };
}

export class PointerScorer implements ActionScorer<LstmState> {
  private readonly words: Matrix;
  private readonly heads: Matrix;
  private readonly headDistances: Matrix;

  constructor(private readonly pass: Pass) {
    const { layers, graph, states } = pass;
    this.words = layers.activate(graph, layers.layer(graph, 'dependent', states));
    this.heads = layers.activate(graph, layers.layer(graph, 'head', states));
    this.headDistances = layers.layer(graph, 'headDistances', this.heads);
  }

  scores(moments: readonly Moment<LstmState>[]): Matrix {
    const { layers, graph, batch } = this.pass;
    const { hidden } = layers.sizes;
    const choices = moments.map(({ sentence, state, memory }) => {
      const child = state.leftChild(state.front(), 0);
      return [memory?.output, child === NOBODY ? undefined : this.words.line(batch.row(sentence, child))];
    });
    const decoded = layers.activate(graph, layers.layer(graph, 'decoded', graph.combine(choices, 2 * hidden, hidden)));
    const rows = moments.map(({ sentence, state }) => batch.row(sentence, state.front()));
    const seekers = graph.gather([this.words, rows], [decoded, [...moments.keys()]]);
    return this.attend(moments, layers.layer(graph, 'query', seekers), layers.layer(graph, 'queryDistances', seekers));
  }

  remember(moments: readonly Moment<LstmState>[], heads: readonly number[]): LstmState[] {
    const { layers, graph, batch } = this.pass;
    const { hidden } = layers.sizes;
    const inputs = moments.map(({ sentence, state, memory }, i) => [
      this.words.line(batch.row(sentence, state.front())),
      this.heads.line(batch.row(sentence, heads[i])),
      memory?.output,
    ]);
    const gates = layers.layer(graph, 'lstmDecoder', graph.combine(inputs, INPUTS * hidden, hidden));
    return lstmSteps(
      graph,
      gates,
      moments.map(({ memory }) => memory),
    );
  }

  private attend(moments: readonly Moment<LstmState>[], queries: Matrix, distances: Matrix): Matrix {
    const { graph, batch } = this.pass;
    const { heap, kernels } = graph;
    const { heads, headDistances } = this;
    const scores = graph.matrix(moments.length, Math.max(...moments.map(({ sentence }) => batch.sizes[sentence])));
    const forEachArc = (work: (row: number, head: number, key: number, distance: number) => void): void =>
      moments.forEach(({ sentence, state }, row) => {
        for (let head = 0; head < batch.sizes[sentence]; head++)
          work(row, head, batch.row(sentence, head), distanceIndex(head, state.front()));
      });
    forEachArc((row, head, key, distance) => {
      const { floats } = heap;
      const bias = floats[distances.row(row) / 4 + distance] + floats[headDistances.row(key) / 4 + distance];
      floats[scores.row(row) / 4 + head] = kernels.dot(queries.row(row), heads.row(key), heads.columns) + bias;
    });
    graph.onTheWayBack(() =>
      forEachArc((row, head, key, distance) => {
        const { floats } = heap;
        const gradient = floats[scores.gradient(row) / 4 + head];
        if (gradient === 0) return;
        kernels.addScaled(queries.gradient(row), heads.row(key), heads.columns, gradient);
        kernels.addScaled(heads.gradient(key), queries.row(row), heads.columns, gradient);
        floats[distances.gradient(row) / 4 + distance] += gradient;
        floats[headDistances.gradient(key) / 4 + distance] += gradient;
      }),
    );
    return scores;
  }
}
