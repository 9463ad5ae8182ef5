/** The names of a network's inputs and outputs, in the order of the rows that stand for them. */
import * as z from 'zod/mini';
import { tally } from '../../base/tally';
import type { Example } from '../models/tokens';
import { formFeatures, ROOT_FEATURES, sourceFeatures, tagFeatures } from './features';
import { scriptFor } from './lemma-scripts';

const Names = z.array(z.string());
export const Vocabulary = z.object({ features: Names, labels: Names, upos: Names, xpos: Names, scripts: Names });
export type Vocabulary = z.infer<typeof Vocabulary>;

/** A feature seen less often cannot be learnt, and only makes the model larger. */
const LEAST_FEATURE_COUNT = 3;
/** In so little data, everything counts. */
const FEW_WORDS = 60_000;

function atLeast(least: number, items: readonly string[]): string[] {
  return [...tally(items)].flatMap(([item, count]) => (count >= least && item !== '' ? item : [])).sort();
}

/** The outputs that the examples call for. A rare XPOS or script is left out, unless `leastCount` says otherwise. */
export function outputsOf(examples: readonly Example[], leastCount?: number): Omit<Vocabulary, 'features'> {
  const tokens = examples.flatMap((example) => example.tokens);
  const least = leastCount ?? (tokens.length < 2000 ? 1 : 2);
  return {
    labels: atLeast(
      1,
      examples.flatMap(({ labels }) => labels),
    ),
    upos: atLeast(
      1,
      tokens.map(({ upos }) => upos),
    ),
    xpos: atLeast(
      least,
      tokens.map(({ xpos }) => xpos),
    ),
    scripts: atLeast(
      least,
      tokens.map(({ form, lemma }) => lemma && scriptFor(form, lemma)),
    ),
  };
}

export function featuresOf(examples: readonly Example[]): string[] {
  const tokens = examples.flatMap((example) => example.tokens);
  const untagged = tagFeatures({ form: '', lemma: '', upos: '', xpos: '', feats: '' });
  const seen = atLeast(
    tokens.length < FEW_WORDS ? 2 : LEAST_FEATURE_COUNT,
    tokens.flatMap((token) => [...new Set([...formFeatures(token), ...tagFeatures(token)])]),
  );
  return [
    ...new Set([...ROOT_FEATURES, ...untagged, ...examples.flatMap(({ source }) => sourceFeatures(source)), ...seen]),
  ];
}
