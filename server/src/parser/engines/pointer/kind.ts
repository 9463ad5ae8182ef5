import { neuralKind } from '../neural';
import type { LstmState } from '../../neural/lstm';
import { type StepwiseParser, stepwiseScorer } from '../../stepwise/scorer';
import { EngineKind } from '../engine-kind';
import { PointerScorer, pointerShapes } from './action-scorer';
import { pointing } from './system';

export const pointer: StepwiseParser<LstmState> = {
  system: pointing,
  exploration: 0.5,
  shapes: pointerShapes,
  actionScorerFor: (pass) => new PointerScorer(pass),
};

export const POINTER: EngineKind = { ...neuralKind((beam) => stepwiseScorer(pointer, beam)), mayAvoidCrossings: true };
