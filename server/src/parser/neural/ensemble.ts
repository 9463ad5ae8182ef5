/** A linear parser makes other mistakes than a network that has learnt from few trees, so their sum is better than either. */
import * as z from 'zod/mini';
import { ArcFeatures } from '../linear/arc-features';
import type { LinearWeights } from '../linear/engine';
import { labelFeatures } from '../linear/label-features';
import { givenFacts } from '../linear/word-features';
import type { RawScores } from '../models/model';
import type { Token } from '../models/tokens';

/** What the linear parser's scores count for beside the network's. */
export const Mix = z.object({ arcs: z.number(), labels: z.number() });
export type Mix = z.infer<typeof Mix>;

export interface LinearMember extends LinearWeights {
  readonly mix: Mix;
}

/** The linear parser is asked only about choices whose score is within this much of the network's favourite. */
const WORTH_ASKING = 7;

/**
 * Adds the linear parser's scores, relative to the favourite's, so that the choices not asked about stay as far behind it.
 * Every tree has one root, so the level of the root's scores means nothing: with `word` given, choice 0 is always asked about.
 */
function addLinearScores(
  scores: Float32Array | Float64Array,
  linearScoreOf: (choice: number) => number,
  word = 0,
): void {
  const competes = (choice: number): boolean => word === 0 || (choice !== 0 && choice !== word);
  let favourite = -1;
  for (let choice = 0; choice < scores.length; choice++)
    if (competes(choice) && (favourite < 0 || scores[choice] > scores[favourite])) favourite = choice;
  let baseline: number | undefined;
  for (let choice = 0; choice < scores.length && favourite >= 0; choice++) {
    const isAsked = competes(choice) ? scores[choice] > scores[favourite] - WORTH_ASKING : choice === 0;
    if (!isAsked || choice === favourite) continue;
    baseline ??= linearScoreOf(favourite);
    scores[choice] += linearScoreOf(choice) - baseline;
  }
}

/** `tokens` have their tags, given or guessed. */
export function ensembleScores(rawScores: RawScores, tokens: readonly Token[], linear: LinearMember): RawScores {
  const { arcs } = rawScores;
  const { mix } = linear;
  const facts = givenFacts(tokens);
  const features = new ArcFeatures(facts);
  for (let word = 1; word < arcs.size; word++) {
    addLinearScores(
      arcs.values.subarray(word * arcs.size, (word + 1) * arcs.size),
      (head) => mix.arcs * linear.arcs.sum(features.buffer, features.collect(head, word)),
      word,
    );
  }
  return {
    ...rawScores,
    labelScores: (word, head, tree) => {
      const scores = rawScores.labelScores(word, head, tree);
      let known: number[] | undefined;
      addLinearScores(scores, (label) => {
        known ??= labelFeatures(facts, word, head, tree);
        return mix.labels * linear.labeller.classScore(known, label);
      });
      return scores;
    },
  };
}
