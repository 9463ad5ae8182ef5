import { neuralKind } from '../neural';
import type { LstmState } from '../../neural/lstm';
import { type StepwiseParser, stepwiseScorer } from '../../stepwise/scorer';
import { EngineKind } from '../engine-kind';
import { PointerJudge, pointerShapes } from './judge';
import { pointing } from './system';

export const pointer: StepwiseParser<LstmState> = {
  system: pointing,
  exploration: 0.5,
  shapes: pointerShapes,
  judgeFor: (pass) => new PointerJudge(pass),
};

export const POINTER: EngineKind = { ...neuralKind((beam) => stepwiseScorer(pointer, beam)), mayAvoidCrossings: true };
