import { neuralKind } from '../neural';
import { type StepwiseParser, stepwiseScorer } from '../../stepwise/scorer';
import type { EngineKind } from '../engine-kind';
import { arcStandard } from '../../transition/stack-systems';
import { type Memory, StackScorer, stackShapes } from './action-scorer';

export const stackLstm: StepwiseParser<Memory> = {
  system: { ...arcStandard, title: 'Stack LSTM' },
  exploration: 0,
  shapes: stackShapes,
  actionScorerFor: (pass) => new StackScorer(pass),
};

export const STACK_LSTM: EngineKind = {
  ...neuralKind((beam) => stepwiseScorer(stackLstm, beam)),
  system: stackLstm.system,
  composes: true,
};
