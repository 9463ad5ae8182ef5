/** What a study of a treebank yields. It is plain data: threads pass it on, and the cache stores it. */
import { deserialize, serialize } from 'node:v8';
import type { Forecast } from '../suggestions/forecast';
import type { Fit } from '../suggestions/review';
import type { TagColumn } from '../models/model';
import { type Calibration, calibrationFrom } from './calibration';
import type { Habits } from './cells/habits';
import { fitOf } from './fit';
import type { Outcome } from './precedents';

/** What is kept of one finished sentence. */
export interface Studied {
  readonly wordsKey: number;
  readonly outcomes: readonly Outcome[];
  /** With its tags given, by a model that had not learnt it. The review needs that: a model agrees with what it has learnt. */
  readonly forecast?: Forecast;
}

export interface Knowledge {
  /** False if only the confidence was fitted. */
  readonly adapts: boolean;
  /** The model that was started from. */
  readonly base: string | undefined;
  /** The file of the model that gives the trees, unless the base does as well. */
  readonly tuned: Uint8Array | undefined;
  readonly habits: Habits | undefined;
  readonly habitual: readonly TagColumn[];
  /** Where the base has been shown to follow the project's conventions already. */
  readonly fitting: readonly (TagColumn | 'arcs')[];
  readonly calibrations: { readonly bare: Calibration; readonly tagged: Calibration };
  readonly fit: Fit;
  /** By the digest of their text. */
  readonly sentences: ReadonlyMap<number, Studied>;
  /** How many of them the calibration rests on. */
  readonly witnesses: number;
}

export function ignorance(base: string | undefined): Knowledge {
  const cautious = calibrationFrom([]);
  return {
    adapts: false,
    base,
    tuned: undefined,
    habits: undefined,
    habitual: [],
    fitting: [],
    calibrations: { bare: cautious, tagged: cautious },
    fit: fitOf([]),
    sentences: new Map(),
    witnesses: 0,
  };
}

/** What the editor shows of it, and needs in order to tell when it is out of date. */
export interface Summary {
  readonly base: string | undefined;
  readonly hasModel: boolean;
  readonly witnesses: number;
  readonly misfits: boolean;
  readonly digests: readonly number[];
}

export function summaryOf({ base, tuned, witnesses, fit, sentences }: Knowledge): Summary {
  const hasModel = base !== undefined || tuned !== undefined;
  return { base, hasModel, witnesses, misfits: fit.leastSuspicion > 0, digests: [...sentences.keys()] };
}

export const packKnowledge = (knowledge: Knowledge): Uint8Array => serialize(knowledge);
export const unpackKnowledge = (packed: Uint8Array): Knowledge => deserialize(packed) as Knowledge;
