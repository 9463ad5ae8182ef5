/** A feed-forward layer (Chen and Manning 2014) over the BiLSTM states of a few words (Kiperwasser and Goldberg 2016). */
import { neuralKind } from '../neural';
import { distanceIndex, DISTANCES } from '../../neural/scorer';
import { layerShapes, table } from '../../neural/shapes';
import { type StepwiseParser, stepwiseScorer } from '../../stepwise/scorer';
import type { EngineKind } from '../engine-kind';
import { type Configuration, NOBODY } from '../../transition/configuration';
import { arcHybrid } from './arc-hybrid';

const PLACES = Object.entries({
  front: (state) => state.front(),
  top: (state) => state.top(),
  second: (state) => state.top(1),
  third: (state) => state.top(2),
  frontLeft: (state) => state.leftChild(state.front(), 0),
  topLeft: (state) => state.leftChild(state.top(), 0),
} satisfies Record<string, (state: Configuration) => number>);

export const feedForward: StepwiseParser<never> = {
  system: arcHybrid,
  exploration: 0.9,
  shapes: ({ lstm, hidden }) => ({
    ...Object.fromEntries(PLACES.flatMap(([name]) => Object.entries(layerShapes(name, 2 * lstm, hidden, 0.03)))),
    spans: table(DISTANCES, hidden, 0.05),
    ...layerShapes('actions', hidden, arcHybrid.actionNames.length, 0.02),
  }),
  actionScorerFor({ layers, graph, batch, states }) {
    // Each word's share of the hidden layer is worked out once for each place, and a step only adds them up.
    const shares = PLACES.map(([name]) => layers.layer(graph, name, states));
    const spans = layers.parameters.get('spans');
    return {
      scores(moments) {
        const parts = moments.map(({ sentence, state }) => [
          ...PLACES.map(([, wordIn], place) =>
            wordIn(state) === NOBODY ? undefined : shares[place].line(batch.row(sentence, wordIn(state))),
          ),
          state.front() === NOBODY ? undefined : spans.line(distanceIndex(state.front(), state.top())),
          state.top(1) === NOBODY ? undefined : spans.line(distanceIndex(state.top(1), state.top())),
        ]);
        return layers.layer(graph, 'actions', layers.activate(graph, graph.combine(parts, layers.sizes.hidden)));
      },
    };
  },
};

export const NEURAL_TRANSITION: EngineKind = {
  ...neuralKind((beam) => stepwiseScorer(feedForward, beam)),
  system: arcHybrid,
};
