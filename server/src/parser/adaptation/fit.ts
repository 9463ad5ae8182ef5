/** Tells a treebank's conventions from its mistakes: mistakes are scattered, and conventions recur. */

import { tally } from '../../base/tally';
import { disagreementsOn, type Fit, patternsOf } from '../suggestions/review';
import { countWords } from '../models/tokens';
import type { Evidence } from './calibration';

/** Where the model disagrees on more than this share of a pattern's words, the treebank means it. */
const STEADY_SHARE = 0.2;
/** Per word: so much steady disagreement shows that the model follows other conventions. */
const MISFIT_RATE = 0.015;
/** Per word: no treebank has so many mistakes. */
const INCREDIBLE_RATE = 0.08;
/** Per word: the hints that such a model may still give. */
const MISFIT_HINTS = 0.015;
/** Fewer words than this say too little. */
const LEAST_WORDS = 100;

export function fitOf(evidence: readonly Evidence[]): Fit {
  const words = countWords(evidence.map(({ example }) => example));
  const disagreements = evidence.flatMap(({ example, prediction }) => disagreementsOn(example, prediction));
  const occurrences = tally(
    evidence.flatMap(({ example, prediction }) => prediction.flatMap((_, i) => patternsOf(example, prediction, i + 1))),
  );
  const conventions = new Set<string>();
  for (const [pattern, count] of tally(disagreements.flatMap(({ patterns }) => patterns)))
    if (count - 3 > STEADY_SHARE * (occurrences.get(pattern) ?? 0)) conventions.add(pattern);
  const scattered = disagreements.filter(({ patterns }) => !patterns.some((pattern) => conventions.has(pattern)));
  const misfits =
    words >= LEAST_WORDS &&
    (disagreements.length - scattered.length > MISFIT_RATE * words || disagreements.length > INCREDIBLE_RATE * words);
  const suspicions = scattered.map(({ suspicion }) => suspicion).sort((a, b) => b - a);
  const firstTooMany = suspicions.at(Math.floor(MISFIT_HINTS * words)) ?? 0;
  return { conventions, leastSuspicion: misfits ? firstTooMany + 1e-9 : 0 };
}
