/** What adapting to a treebank yields. It is plain data: threads pass it on, and the cache stores it. */
import { host } from '#host';
import type { Prediction } from '../suggestions/prediction';
import type { Fit } from '../suggestions/review';
import type { TagColumn } from '../models/model';
import { type Calibration, calibrationFrom } from './calibration';
import type { TagReranker } from './cells/tag-reranker';
import type { Observation } from './construction-rules';
import { fitOf } from './fit';
import type { Outcome } from './precedents';

/** What is kept of one finished sentence. */
export interface AdaptedSentence {
  readonly wordsKey: number;
  readonly outcomes: readonly Outcome[];
  readonly observations: readonly Observation[];
  /** With its tags given, by a model that had not learnt it. The review needs that: a model agrees with what it has learnt. */
  readonly prediction?: Prediction;
}

export interface Adaptation {
  /** False if only the confidence was fitted. */
  readonly adapts: boolean;
  /** Whether the full recipe has made it. */
  readonly isThorough: boolean;
  /** The model that was started from. */
  readonly base: string | undefined;
  /** The file of the model that gives the trees, unless the base does as well. */
  readonly tuned: Uint8Array | undefined;
  readonly reranker: TagReranker | undefined;
  readonly rerankedColumns: readonly TagColumn[];
  /** False once finished sentences show that the treebank leaves FEATS empty. */
  readonly usesFeatures: boolean;
  /** Where the base has been shown to follow the project's conventions already. */
  readonly fitting: readonly (TagColumn | 'arcs')[];
  readonly calibrations: { readonly bare: Calibration; readonly tagged: Calibration };
  readonly fit: Fit;
  /** By the digest of their text. */
  readonly sentences: ReadonlyMap<number, AdaptedSentence>;
  /** How many of them the calibration rests on. */
  readonly calibrationCount: number;
}

export function unadapted(base: string | undefined): Adaptation {
  const cautious = calibrationFrom([]);
  return {
    adapts: false,
    isThorough: false,
    base,
    tuned: undefined,
    reranker: undefined,
    rerankedColumns: [],
    usesFeatures: true,
    fitting: [],
    calibrations: { bare: cautious, tagged: cautious },
    fit: fitOf([]),
    sentences: new Map(),
    calibrationCount: 0,
  };
}

/** What the editor shows of it, and needs in order to tell when it is out of date. */
export interface Summary {
  readonly base: string | undefined;
  readonly hasModel: boolean;
  readonly isThorough: boolean;
  readonly calibrationCount: number;
  readonly misfits: boolean;
  readonly digests: readonly number[];
}

export function summaryOf({ base, tuned, isThorough, calibrationCount, fit, sentences }: Adaptation): Summary {
  const hasModel = base !== undefined || tuned !== undefined;
  return {
    base,
    hasModel,
    isThorough,
    calibrationCount,
    misfits: fit.leastSuspicion > 0,
    digests: [...sentences.keys()],
  };
}

export const packAdaptation = (adaptation: Adaptation): Uint8Array => host.pack(adaptation);
export const unpackAdaptation = (packed: Uint8Array): Adaptation => host.unpack(packed) as Adaptation;
