/** From finished sentences to a calibrated model with held-out figures, whatever the engine. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { TreeShape } from '../../tree/projectivity';
import type { Model, ModelInfo } from '../models/model';
import { decodeModel, encodeModel } from '../storage/model-file';
import { profileOf } from '../models/profile';
import { read } from '../models/readings';
import { countWords, type Example, wordsKey } from '../models/tokens';
import { calibrate } from './calibrate';
import { evaluate } from './evaluate';
import { scramble } from '../models/random';
import type { Split, TrainingRequest } from '../models/training-request';
import { isTree } from '../../tree/heads';
import { engineNamed } from '../engines/table';

const HELD_OUT_SHARE = 0.1;
const MOST_HELD_OUT = 300;
/** Fewer held-out sentences than this can neither calibrate a model nor tell two apart. */
export const LEAST_HELD_OUT = 3;
/** With fewer crossing sentences than this, Eisner's decoder is the more accurate. */
const HARDLY_ANY = 0.03;

/** A sentence's words decide its side, so it stays held out when the treebank grows and is learnt from again. */
export function holdOut(examples: readonly Example[]): Split {
  const share = Math.min(HELD_OUT_SHARE, MOST_HELD_OUT / examples.length);
  const isHeld = ({ tokens }: Example): boolean => (scramble(wordsKey(tokens)) >>> 0) / 2 ** 32 < share;
  const heldOut = examples.filter(isHeld);
  return heldOut.length < LEAST_HELD_OUT || 2 * heldOut.length > examples.length
    ? { training: examples, heldOut: [] }
    : { training: examples.filter((example) => !isHeld(example)), heldOut };
}

export function trainModel(request: TrainingRequest): Model {
  if (request.training.length === 0)
    throw new InputError(
      t('There is no finished sentence to learn from: each needs a head and a label on every word.'),
    );
  return calibrated(trainUncalibrated(request), request.heldOut);
}

/** With its temperatures fitted on `heldOut`, and its figures on `tested`. */
export function calibrated(trained: Model, heldOut: readonly Example[], tested = heldOut): Model {
  // Saving rounds the weights, and the figures must be those of the saved model.
  const { pretrained } = trained.engine;
  const { info, engine } = decodeModel(encodeModel(trained, 'apart'), () => pretrained);
  if (heldOut.length === 0) return { info, engine };
  const fitted = { ...info, temperatures: calibrate({ info, engine }, heldOut) };
  return { engine, info: { ...fitted, heldOut: evaluate({ engine, info: fitted }, tested) } };
}

export function trainUncalibrated(request: TrainingRequest): Model {
  const info = describe(request);
  // A model learns from the words as it is going to be shown them.
  const training = request.training.map((example) => ({
    ...example,
    tokens: read(request.language, example.tokens).tokens,
  }));
  return { info, engine: engineNamed(request.engine).train({ ...request, training }, info) };
}

export interface Learnt {
  readonly model: Model;
  /** The figures of the model that was started from, on the same held-out sentences. */
  readonly before: ModelInfo['heldOut'];
  readonly isBetter: boolean;
}

/** Trains, and compares the result with a model that is in use. Without held-out sentences the new one is trusted. */
export function learn(request: TrainingRequest, current: Model | undefined): Learnt {
  const before = current && request.heldOut.length > 0 ? evaluate(current, request.heldOut) : undefined;
  const model = trainModel(request);
  const merit = (figures: ModelInfo['heldOut']): number => (figures ? figures.tagged.LAS + figures.bare.LAS : -1);
  return { model, before, isBetter: !before || merit(model.info.heldOut) > merit(before) };
}

export function describe({
  training,
  engine,
  language,
  credit,
  from,
}: Pick<TrainingRequest, 'training' | 'engine' | 'language' | 'credit' | 'from'>): ModelInfo {
  const { temperature, mayAvoidCrossings, draftLabels } = engineNamed(engine);
  const seen = (test: (head: number) => boolean): string[] =>
    [
      ...new Set(training.flatMap(({ labels, heads }) => labels.filter((_, word) => word > 0 && test(heads[word])))),
    ].sort();
  const own = seen(() => true);
  // In another scheme, the old labels keep their weights' places but are never suggested again.
  const old =
    from && 2 * own.filter((label) => from.info.labels.includes(label)).length > own.length ? from.info : undefined;
  const joined = (first: readonly string[] = [], second: readonly string[]): string[] => [
    ...new Set([...first, ...second]),
  ];
  const crossing = training.filter(
    ({ heads }) => isTree(heads) && new TreeShape(heads).nonProjectiveWords().length > 0,
  ).length;
  return {
    engine,
    language,
    decoder: crossing < HARDLY_ANY * training.length && old?.decoder !== 'mst' && mayAvoidCrossings ? 'eisner' : 'mst',
    labels: joined(from?.info.labels, own),
    rootLabels: joined(
      old?.rootLabels,
      seen((head) => head === 0),
    ),
    dependentLabels: joined(
      old?.dependentLabels,
      seen((head) => head > 0),
    ),
    temperatures: from?.info.temperatures ?? { tagged: temperature, bare: temperature },
    ...(draftLabels && { labels: ['root', ...draftLabels], rootLabels: ['root'], dependentLabels: draftLabels }),
    profile: profileOf(training),
    trainingWords: countWords(training),
    credit: credit ?? from?.info.credit,
  };
}
