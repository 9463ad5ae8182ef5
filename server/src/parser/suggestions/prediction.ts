/** A distribution's likeliest values as plain data, so that it can be kept from before a sentence was learnt. */

import { arcProbabilities } from '../decode/marginals';
import { bestTree } from '../decode/mst';
import { indexOfBest, type Ranked } from '../models/model';
import type { Distribution } from '../models/distribution';

export interface WordPrediction {
  /** The likeliest head, and the probabilities of all heads that have any to speak of. */
  readonly head: number;
  readonly heads: Readonly<Partial<Record<number, number>>>;
  /** For the likeliest head; likeliest first. */
  readonly labels: readonly Ranked[];
}

/** One entry for each word, from the first on. */
export type Prediction = readonly WordPrediction[];

const NEGLIGIBLE = 1e-4;

export function predictionOf(distribution: Distribution, permitted: ReadonlySet<string> | undefined): Prediction {
  const scores = distribution.arcs();
  const tree = bestTree(scores);
  const probabilities = arcProbabilities(scores, tree.indexOf(0));
  return tree.slice(1).map((_, i) => {
    const row = probabilities.values.subarray((i + 1) * scores.size, (i + 2) * scores.size);
    const head = indexOfBest(row);
    const labels = distribution.labels(i + 1, head, tree, permitted);
    return {
      head,
      heads: Object.fromEntries([...row.entries()].filter(([, probability]) => probability > NEGLIGIBLE)),
      labels: labels.filter(({ probability }, rank) => rank < 3 || probability > NEGLIGIBLE),
    };
  });
}
