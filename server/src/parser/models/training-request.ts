/** What is asked of a training. */

import type { Model } from './model';
import type { Example } from './tokens';
import type { Checkpoints, Progress } from './progress';

export const UPDATES = ['max-violation', 'early'] as const;

export interface SearchSettings {
  /** 1 is greedy search. */
  readonly beam: number;
  readonly update: (typeof UPDATES)[number];
}

export interface Split {
  readonly training: readonly Example[];
  readonly heldOut: readonly Example[];
}

export interface TrainingRequest extends Split {
  readonly engine: string;
  readonly language: string;
  readonly seed: number;
  readonly progress: Progress;
  readonly credit?: string;
  /** A model of the same engine to go on from. */
  readonly from?: Model;
  /** Trains for seconds rather than minutes. */
  readonly isBrief?: boolean;
  readonly search?: Partial<SearchSettings>;
  readonly checkpoints?: Checkpoints;
}
