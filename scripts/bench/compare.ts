/** Runs the two builds in turn on the same work. A machine's speed drifts, so only ratios within one round mean anything. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../paths';
import { type Build, CURRENT, lastRelease } from './builds';
import { figure, percentile, report, type Target } from './measure';

export const ROUNDS = Number(process.env.HEADWAY_ROUNDS ?? 5);

export interface Pairs<Result> {
  readonly before: readonly Result[];
  readonly now: readonly Result[];
}

/** Nothing that an earlier run has learnt may help. */
export function forgetLearning(): void {
  process.env.HEADWAY_CACHE = join(PROJECT_ROOT, '.cache/bench/learnt');
  process.env.HEADWAY_STATE = process.env.HEADWAY_CACHE;
  rmSync(process.env.HEADWAY_CACHE, { recursive: true, force: true });
}

export async function inTurn<Result>(measure: (build: Build) => Result | Promise<Result>): Promise<Pairs<Result>> {
  const old = lastRelease();
  const before: Result[] = [];
  const now: Result[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const build of round % 2 === 0 ? [old, CURRENT] : [CURRENT, old]) {
      forgetLearning();
      (build === old ? before : now).push(await measure(build));
    }
  }
  return { before, now };
}

/** The median of the rounds' ratios, with their spread and the median times. */
export function reportAgainstRelease<Result>(
  what: string,
  pairs: Pairs<Result>,
  timeOf: (result: Result) => number,
  target?: Target,
): void {
  const before = pairs.before.map(timeOf);
  const now = pairs.now.map(timeOf);
  const ratios = before.map((time, round) => now[round] / time);
  const spread = `${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}`;
  const times = `${figure(percentile(before, 0.5))} ms, now ${figure(percentile(now, 0.5))} ms`;
  report(what, percentile(ratios, 0.5), `times as long (${spread}; ${times})`, target);
}
