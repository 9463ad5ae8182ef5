import type { Engine, ModelInfo, Stored, Temperature } from '../models/model';
import type { TransitionSystem } from '../transition/system';
import type { TrainingRequest } from '../models/training-request';

/** All that the rest of Headway knows of one way to parse. */
export interface EngineKind {
  train(request: TrainingRequest, info: ModelInfo): Engine;
  load(stored: Stored): Engine;
  /** For a model without held-out sentences to calibrate it on. */
  readonly temperature: Temperature;
  /** Whether Eisner's decoder makes its trees, where the treebank has next to no crossing arcs. */
  readonly mayAvoidCrossings?: boolean;
  /** For Show Derivation. */
  readonly system?: TransitionSystem;
  /** Whether a word on its stack stands for all that it heads. */
  readonly composes?: boolean;
  /** Set where it learns from tags alone: the labels that it gives. */
  readonly draftLabels?: readonly string[];
}
