/** LSTMs over the stack, the buffer and the actions so far, with composed subtrees on the stack (Dyer et al. 2015). */
import type { Matrix } from '../../neural/heap';
import { type LstmState, lstmSteps, oneWayLstm } from '../../neural/lstm';
import { distanceIndex, DISTANCES, type Pass, type Sizes } from '../../neural/scorer';
import { layerShapes, lstmShapes, type Shapes, table } from '../../neural/shapes';
import type { ActionScorer, Moment } from '../../stepwise/action-scorer';
import { NOBODY } from '../../transition/configuration';
import { LEFT, SHIFT } from '../../transition/system';

/** Popping goes back to the state below, and pushing steps on from it. */
interface StackElement extends LstmState {
  readonly subtree: Matrix;
  readonly below: StackElement | undefined;
}

export interface Memory {
  readonly stack: StackElement;
  readonly actions: LstmState;
}

const ACTIONS = 3;
/** Beside the actions: the stack, the buffer, and the next word and the two top subtrees themselves. */
const VIEWS = 5;

export function stackShapes({ lstm, hidden }: Sizes): Shapes {
  const small = 8 * Math.ceil(hidden / 32);
  return {
    ...layerShapes('word', 2 * lstm, hidden),
    ...layerShapes('compose', 2 * hidden, hidden, 0.02),
    ...layerShapes('lstmStack', 2 * hidden, 4 * hidden),
    ...lstmShapes('lstmBuffer', hidden, hidden),
    ...layerShapes('lstmActions', 2 * small, 4 * small),
    ...layerShapes('parserState', VIEWS * hidden + small, hidden),
    ...layerShapes('actions', hidden, ACTIONS, 0.02),
    spans: table(DISTANCES, hidden, 0.05),
    sides: table(ACTIONS, hidden, 0.05),
    actionEmbeddings: table(ACTIONS, small, 0.3),
  };
}

export class StackScorer implements ActionScorer<Memory> {
  private readonly words: Matrix;
  /** The buffer only shrinks, so one pass from the right gives all its states. */
  private readonly buffers: Matrix;

  constructor(private readonly pass: Pass) {
    const { layers, graph, batch, states } = pass;
    this.words = layers.activate(graph, layers.layer(graph, 'word', states));
    const gates = layers.layer(graph, 'lstmBuffer', this.words);
    this.buffers = oneWayLstm(graph, batch, { gates, recurrent: layers.parameters.get('lstmBuffer.recurrent') }, -1);
  }

  scores(moments: readonly Moment<Memory>[]): Matrix {
    const { layers, graph, batch } = this.pass;
    const parts = moments.map(({ sentence, state, memory }) => [
      memory?.stack.output,
      state.front() === NOBODY ? undefined : this.buffers.line(batch.row(sentence, state.front())),
      state.front() === NOBODY ? undefined : this.words.line(batch.row(sentence, state.front())),
      memory?.stack.subtree,
      memory?.stack.below?.subtree,
      memory?.actions.output,
    ]);
    const sums = this.layerOver('parserState', parts, layers.sizes.hidden);
    const spans = layers.parameters.get('spans');
    const withSpans = moments.map(({ state }, i) => [
      sums.line(i),
      state.top(1) === NOBODY ? undefined : spans.line(distanceIndex(state.top(1), state.top())),
      state.front() === NOBODY ? undefined : spans.line(distanceIndex(state.front(), state.top())),
    ]);
    return layers.layer(graph, 'actions', layers.activate(graph, graph.combine(withSpans, sums.columns)));
  }

  remember(moments: readonly Moment<Memory>[], actions: readonly number[]): Memory[] {
    const { layers, graph } = this.pass;
    const subtrees = this.pushedBy(moments, actions);
    const bases = moments.map(({ memory }, i) => (actions[i] === SHIFT ? memory?.stack : memory?.stack.below?.below));
    const pushes = subtrees.map((subtree, i) => [subtree, bases[i]?.output]);
    const tops = lstmSteps(graph, this.layerOver('lstmStack', pushes, layers.sizes.hidden), bases);
    const embeddings = layers.parameters.get('actionEmbeddings');
    const pasts = moments.map(({ memory }) => memory?.actions);
    const taken = actions.map((action, i) => [embeddings.line(action), pasts[i]?.output]);
    const histories = lstmSteps(graph, this.layerOver('lstmActions', taken, embeddings.columns), pasts);
    return tops.map((top, i) => ({ stack: { ...top, subtree: subtrees[i], below: bases[i] }, actions: histories[i] }));
  }

  /** The next word, or the head with what its new dependent adds to it. */
  private pushedBy(moments: readonly Moment<Memory>[], actions: readonly number[]): Matrix[] {
    const { layers, graph, batch } = this.pass;
    const { hidden } = layers.sizes;
    const arcs = [...actions.keys()].filter((i) => actions[i] !== SHIFT);
    const pairs = arcs.map((i) => {
      const top = moments[i].memory?.stack;
      return actions[i] === LEFT ? [top?.subtree, top?.below?.subtree] : [top?.below?.subtree, top?.subtree];
    });
    const sums = this.layerOver('compose', pairs, hidden);
    const sides = arcs.map((i) => actions[i]);
    const changes = layers.activate(
      graph,
      graph.gather([sums, [...arcs.keys()]], [layers.parameters.get('sides'), sides]),
    );
    const composed = graph.combine(
      pairs.map(([head], row) => [head, changes.line(row)]),
      hidden,
    );
    return moments.map(({ sentence, state }, i) =>
      actions[i] === SHIFT ? this.words.line(batch.row(sentence, state.front())) : composed.line(arcs.indexOf(i)),
    );
  }

  private layerOver(name: string, parts: readonly (readonly (Matrix | undefined)[])[], stride: number): Matrix {
    const { layers, graph } = this.pass;
    return layers.layer(
      graph,
      name,
      graph.dropout(graph.combine(parts, layers.parameters.get(name).columns, stride), layers.dropout),
    );
  }
}
