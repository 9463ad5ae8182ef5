import type { EngineKind } from './engine-kind';
import { BIAFFINE } from '../neural/biaffine';
import { NeuralEngine } from '../neural/engine';
import type { ScorerMaker } from '../neural/scorer';
import { trainNeural } from '../neural/train';

export function neuralKind(scorerWith: ScorerMaker): EngineKind {
  return {
    temperature: { arcs: 2.5, labels: 2 },
    load: (stored) => NeuralEngine.load(scorerWith, stored),
    train: (request, info) => trainNeural(request, info, scorerWith(request.search?.beam)),
  };
}

export const NEURAL: EngineKind = { ...neuralKind(() => BIAFFINE), mayAvoidCrossings: true };
