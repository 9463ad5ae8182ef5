/** The training loop: learning rates, checkpoints and weight averaging, whatever is being learnt. */
import { host } from '#host';
import type { Checkpoints, Progress } from '../models/progress';
import { Random } from '../models/random';
import { adoptAverage, takeStep, type Trainable } from './optimiser';
import { TRAINING_REGIONS } from './parameters';

export interface Schedule {
  readonly epochs: number;
  readonly batchWords: number;
  readonly rate: number;
  /** How many times faster the embeddings learn, since each is seldom updated. */
  readonly embeddingRate: number;
  readonly weightDecay: number;
}

export interface Objective {
  readonly wordsPerEpoch: number;
  /** Whatever decides the result besides the schedule and the first weights. A checkpoint of another objective is ignored. */
  identity(): string;
  batches(random: Random, epoch: number): number[][];
  /** Adds a batch's gradient to the parameters', and says which embeddings it used. */
  learn(batch: readonly number[], random: Random): { words: number; usedRows: ReadonlySet<number> };
}

export interface Run {
  readonly seed: number;
  readonly progress: Progress;
  readonly checkpoints?: Checkpoints;
}

const WARM_UP_STEPS = 60;
const FINAL_RATE_SHARE = 0.1;
/** A checkpoint is a fingerprint, the epoch and step to go on from, and the optimiser's whole state. */
const EPOCH_AT = 32;
const STEP_AT = 36;
const STATE_AT = 40;

export function runTraining(
  trainable: Trainable,
  objective: Objective,
  schedule: Schedule,
  { seed, progress, checkpoints }: Run,
): void {
  const { heap, parameters } = trainable;
  const state = (): Buffer => Buffer.from(heap.floats.buffer, parameters.at, 4 * TRAINING_REGIONS * parameters.length);
  const fingerprint = checkpoints
    ? host.sha256(JSON.stringify([schedule, seed]), objective.identity(), state())
    : Buffer.alloc(0);
  let firstEpoch = 0;
  let number = 0;
  const saved = checkpoints?.load();
  if (saved?.length === STATE_AT + state().length && saved.subarray(0, EPOCH_AT).equals(fingerprint)) {
    firstEpoch = saved.readUInt32LE(EPOCH_AT);
    number = saved.readUInt32LE(STEP_AT);
    saved.copy(state(), 0, STATE_AT);
    parameters.repack();
  }

  const steps = (schedule.epochs * objective.wordsPerEpoch) / schedule.batchWords;
  for (let epoch = firstEpoch; epoch < schedule.epochs; epoch++) {
    const random = new Random(seed + 7919 * (epoch + 1));
    const batches = objective.batches(random, epoch);
    batches.forEach((batch, done) => {
      const share = (epoch + done / batches.length) / schedule.epochs;
      progress(share);
      number++;
      const warmth = Math.min(1, number / Math.min(WARM_UP_STEPS, steps / 10));
      takeStep(trainable, {
        ...objective.learn(batch, random),
        number,
        rate: schedule.rate * warmth * (1 - (1 - FINAL_RATE_SHARE) * share),
        embeddingRate: schedule.embeddingRate,
        weightDecay: schedule.weightDecay,
        memory: steps / 10,
      });
    });
    checkpoints?.save(() =>
      Buffer.concat([fingerprint, Buffer.from(Uint32Array.of(epoch + 1, number).buffer), state()]),
    );
  }
  adoptAverage(trainable);
}

/** Cuts a list of sentences into batches of at least so many words. */
export function inBatches(
  order: Iterable<number>,
  lengthOf: (sentence: number) => number,
  batchWords: number,
): number[][] {
  const batches: number[][] = [];
  let words = Infinity;
  for (const sentence of order) {
    if (words >= batchWords) {
      batches.push([]);
      words = 0;
    }
    batches[batches.length - 1].push(sentence);
    words += lengthOf(sentence);
  }
  return batches;
}
