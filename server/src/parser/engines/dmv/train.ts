/** Expectation maximisation. */
import type { Progress } from '../../models/progress';
import { addCounts, ROW_LENGTHS, scaledExpectations, type Tables, tablesOf, weightsOf } from './grammar';

const ROUNDS = 20;
/** Longer sentences take most of the time, and say least. */
const MOST_WORDS = 40;
/** Added to each count in the end, so that nothing is impossible. */
const SMOOTHING = 0.1;

function normalised(counts: Tables, smoothing: number): Tables {
  const shares = (name: keyof Tables): Float64Array => {
    const length = ROW_LENGTHS[name];
    return counts[name].map((count, at, all) => {
      const start = at - (at % length);
      const total = all.subarray(start, start + length).reduce((sum, each) => sum + each + smoothing, 0);
      return total > 0 ? (count + smoothing) / total : 1 / length;
    });
  };
  return { dependents: shares('dependents'), decisions: shares('decisions') };
}

/** `likelihoods` has the logarithm of the sentences' weighted likelihood before each round. */
export function learnTables(
  sentences: readonly (readonly number[])[],
  progress: Progress,
  from = normalised(tablesOf(1), 0),
): { tables: Tables; likelihoods: number[] } {
  const short = sentences.filter(({ length }) => length - 1 <= MOST_WORDS);
  const likelihoods: number[] = [];
  let tables = from;
  for (let round = 0; round < ROUNDS; round++) {
    progress(round / ROUNDS);
    const sums = tablesOf(0);
    let likelihood = 0;
    for (const tags of short.length > 0 ? short : sentences) {
      const { logTotal, counts } = scaledExpectations(weightsOf(tables, tags));
      addCounts(sums, tags, counts);
      likelihood += logTotal;
    }
    likelihoods.push(likelihood);
    tables = normalised(sums, round === ROUNDS - 1 ? SMOOTHING : 0);
  }
  return { tables, likelihoods };
}
