import type { EngineKind } from './engine-kind';
import { Random } from '../models/random';
import { LinearEngine } from '../linear/engine';
import { trainLinear } from '../linear/train';

export const LINEAR: EngineKind = {
  temperature: { arcs: 0.3, labels: 0.2 },
  mayAvoidCrossings: true,
  load: (stored) => LinearEngine.load(stored),
  train({ training, seed, progress, from }, info) {
    const old = from?.engine instanceof LinearEngine ? from.engine.weights : undefined;
    return trainLinear(training, info, new Random(seed), progress, old);
  },
};
