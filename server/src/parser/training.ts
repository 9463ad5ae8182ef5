/** From finished sentences to a calibrated model with held-out figures, whatever the engine. */
import { InputError } from '../conllu/input-error';
import { TreeShape } from '../tree/projectivity';
import { calibrate } from './calibrate';
import { evaluate } from './evaluate';
import { trainLinear } from './linear/train';
import type { Model, ModelInfo } from './model';
import { decodeModel, encodeModel } from './model-file';
import { profileOf } from './profile';
import { Random } from './random';
import type { Example } from './tokens';

export const ENGINES = ['linear'] as const;
export type EngineName = (typeof ENGINES)[number];

/** Called with the share of the work that is done. */
export type Progress = (done: number) => void;

/** Where a long training keeps its state. `save` may decline to call `state`, which is costly. */
export interface Checkpoints {
  load(): Buffer | undefined;
  save(state: () => Buffer): void;
}

export interface Split {
  readonly training: readonly Example[];
  readonly heldOut: readonly Example[];
}

export interface TrainingRequest extends Split {
  readonly engine: EngineName;
  readonly language: string;
  readonly seed: number;
  readonly credit?: string;
  readonly progress: Progress;
}

/** Neighbouring sentences share their words, so holding out runs of them gives a more honest figure than single ones. */
const RUN_LENGTH = 10;

/** Holds out `count` sentences, in runs spread evenly over the data. */
export function holdOut(examples: readonly Example[], count = Math.min(300, Math.floor(examples.length / 10))): Split {
  const stride = examples.length / Math.ceil(count / RUN_LENGTH);
  const held = new Set(
    Array.from({ length: count }, (_, i) => Math.floor(Math.floor(i / RUN_LENGTH) * stride) + (i % RUN_LENGTH)),
  );
  return { training: examples.filter((_, i) => !held.has(i)), heldOut: examples.filter((_, i) => held.has(i)) };
}

export function trainModel(request: TrainingRequest): Model {
  const { training, heldOut } = request;
  if (training.length === 0)
    throw new InputError('There is no finished sentence to learn from: each needs a head and a label on every word.');
  const labelsWhere = (test: (head: number) => boolean): string[] =>
    [
      ...new Set(training.flatMap(({ labels, heads }) => labels.filter((_, word) => word > 0 && test(heads[word])))),
    ].sort();
  const labels = labelsWhere(() => true);
  const uncalibrated = { arcs: 0.3, labels: 0.2 };
  const info: ModelInfo = {
    engine: request.engine,
    language: request.language,
    decoder:
      training.filter(({ heads }) => new TreeShape(heads).nonProjectiveWords().length > 0).length <
      0.03 * training.length
        ? 'eisner'
        : 'mst',
    labels,
    rootLabels: labelsWhere((head) => head === 0),
    dependentLabels: labelsWhere((head) => head > 0),
    temperatures: { tagged: uncalibrated, bare: uncalibrated },
    profile: profileOf(training),
    trainingWords: training.reduce((sum, { tokens }) => sum + tokens.length, 0),
    credit: request.credit,
  };
  // Saving rounds the weights, and the figures must be those of the saved model.
  const { engine } = decodeModel(
    encodeModel({ info, engine: trainLinear(training, info, new Random(request.seed), request.progress) }),
  );
  if (heldOut.length === 0) return { info, engine };
  const calibrated = { engine, info: { ...info, temperatures: calibrate({ info, engine }, heldOut) } };
  return { engine, info: { ...calibrated.info, heldOut: evaluate(calibrated, heldOut) } };
}
