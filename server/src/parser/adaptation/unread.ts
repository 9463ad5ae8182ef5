/** Finds the sentences that a parser filled and nobody checked. They would only tell it what it thinks already. */
import type { CheckSettings } from '../../rules/options';
import { distributionsOf } from '../models/distribution';
import type { Model } from '../models/model';
import type { Pause } from '../models/progress';
import { formsOnly } from '../models/tokens';
import { emptied } from '../suggestions/accept';
import { ConstrainedDecoder } from '../suggestions/constrained-decoder';
import { rulesFor } from '../suggestions/rules-for-model';
import type { Evidence } from './calibration';
import type { Finished } from './finished';

/** On how many of a sentence's heads a model differs, and how many it expects to have wrong. Labels may have changed in bulk. */
export interface Agreement {
  readonly differing: number;
  readonly expected: number;
}

/** The differing heads for each expected one. */
export interface Rates {
  readonly unread: number;
  readonly read: number;
}

/** Read sentences give about 1, and those that the model was trained on 0.4 to 0.8. */
const FOR_SAME_MODEL: Rates = { unread: 0.08, read: 0.7 };
/** For a model that has been tuned much as the one that filled them was. */
export const FOR_TUNED_MODEL: Rates = { unread: 0.4, read: 1.2 };
/** In nats. A stretch must gain this at each of its ends. */
const COST_OF_CHANGE = 2.5;
const LEAST_EXPECTED = 0.02;

/** `isExact` says that the tree is just what the model gives, from the forms or from the tags. */
export function findUnread(
  model: Model,
  sentences: readonly Finished[],
  settings: CheckSettings,
  pause: Pause,
): { isExact: boolean; isUnread: boolean }[] {
  const options = rulesFor(settings, model.info);
  const views = [true, false].map((isBare) => {
    const inputs = sentences.map(({ tokens }) => (isBare ? formsOnly(tokens) : tokens));
    const compared = Array.from(distributionsOf(model, inputs, pause), (distribution, i) => {
      const { heads, labels, sentence } = sentences[i];
      const decoder = new ConstrainedDecoder(distribution, emptied(sentence, isBare), options);
      const { tree } = decoder;
      const words = [...tree.keys()].slice(1);
      const sameHead = words.filter((word) => tree[word] === heads[word]);
      const sameArc = sameHead.filter(
        (word) => distribution.bestLabel(word, tree[word], tree, options.labels) === labels[word],
      );
      // Making suggestions valid is the slow part, and changes few of them.
      const isExact =
        sameArc.length >= words.length / 2 &&
        decoder
          .suggestions(false)
          .arcs.every(({ word, head, label }) => head === heads[word] && label === labels[word]);
      const expected = words.reduce((sum, word) => sum + 1 - decoder.probability(tree[word], word), 0);
      return { isExact, differing: isExact ? 0 : words.length - sameHead.length, expected };
    });
    return { compared, unread: unreadAmong(compared, FOR_SAME_MODEL) };
  });
  return sentences.map((_, i) => ({
    isExact: views.some(({ compared }) => compared[i].isExact),
    isUnread: views.some(({ unread }) => unread[i]),
  }));
}

export function agreementOf({ example, prediction }: Evidence): Agreement {
  return {
    differing: prediction.filter(({ head }, i) => head !== example.heads[i + 1]).length,
    expected: prediction.reduce((sum, { head, heads }) => sum + 1 - (heads[head] ?? 0), 0),
  };
}

/** The likeliest division into read and unread stretches (Viterbi), if the differing heads are Poisson counts. */
export function unreadAmong(sentences: readonly Agreement[], rates: Rates): boolean[] {
  // By how much the best path that ends in an unread sentence leads the best that ends in a read one.
  const leads: number[] = [];
  let lead = -Infinity;
  for (const { differing, expected } of sentences) {
    const evidence =
      (rates.read - rates.unread) * Math.max(LEAST_EXPECTED, expected) -
      differing * Math.log(rates.read / rates.unread);
    lead = Math.max(-COST_OF_CHANGE, Math.min(COST_OF_CHANGE, lead)) + evidence;
    leads.push(lead);
  }
  let isUnread = false;
  const backwards = leads.toReversed().map((each) => {
    isUnread = each > (isUnread ? -COST_OF_CHANGE : COST_OF_CHANGE);
    return isUnread;
  });
  return backwards.reverse();
}
