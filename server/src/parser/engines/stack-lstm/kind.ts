import { neuralKind } from '../neural';
import { type StepwiseParser, stepwiseScorer } from '../../stepwise/scorer';
import type { EngineKind } from '../engine-kind';
import { arcStandard } from '../../transition/stack-systems';
import { type Memory, StackJudge, stackShapes } from './judge';

export const stackLstm: StepwiseParser<Memory> = {
  system: { ...arcStandard, title: 'Stack LSTM' },
  exploration: 0,
  shapes: stackShapes,
  judgeFor: (pass) => new StackJudge(pass),
};

export const STACK_LSTM: EngineKind = {
  ...neuralKind((beam) => stepwiseScorer(stackLstm, beam)),
  system: stackLstm.system,
  composes: true,
};
