/** Finds the sentences that a parser filled and nobody checked. They would only tell it what it thinks already. */
import type { CheckSettings } from '../../rules/options';
import { distributionsOf } from '../models/distribution';
import { indexOfBest, type Model, TAG_COLUMNS } from '../models/model';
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

/** The differing heads for each expected one. Read sentences give about 1, and those that the model was trained on 0.4 to 0.8. */
const RATES = { unread: 0.08, read: 0.7 };
/** The same for a model that has been tuned much as the one that filled them was. Read sentences give 1.2 or more. */
const TUNED_ALIKE_RATE = 0.85;
/** In nats: the evidence that the end of a treebank agrees better than its start. */
const WORTH_TESTING = 5;
/** In that evidence. Lemmas and tags also agree better where the text only gets easier. */
const WEIGHT_OF_CELLS = 0.05;
const FEWEST_SENTENCES = 5;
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
    return { compared, unread: unreadAmong(compared) };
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
export function unreadAmong(sentences: readonly Agreement[]): boolean[] {
  // By how much the best path that ends in an unread sentence leads the best that ends in a read one.
  const leads: number[] = [];
  let lead = -Infinity;
  for (const { differing, expected } of sentences) {
    const evidence =
      (RATES.read - RATES.unread) * Math.max(LEAST_EXPECTED, expected) -
      differing * Math.log(RATES.read / RATES.unread);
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

const total = (sentences: readonly Agreement[]): Agreement => ({
  differing: sentences.reduce((sum, { differing }) => sum + differing, 0),
  expected: sentences.reduce((sum, { expected }) => sum + expected, LEAST_EXPECTED),
});

const rateOf = ({ differing, expected }: Agreement): number => differing / expected;

/** For each start, in nats, the evidence that the sentences from there on agree better than those before. */
function gainsOf(sentences: readonly Agreement[]): number[] {
  const fitOf = (part: Agreement): number => part.differing * Math.log(rateOf(part) || 1);
  const all = total(sentences);
  let before = total([]);
  return sentences.map(({ differing, expected }, start) => {
    const after = { differing: all.differing - before.differing, expected: all.expected - before.expected };
    const isPossible = Math.min(start, sentences.length - start) >= FEWEST_SENTENCES && rateOf(after) < rateOf(before);
    const gain = isPossible ? fitOf(before) + fitOf(after) - fitOf(all) : 0;
    before = { differing: before.differing + differing, expected: before.expected + expected };
    return gain;
  });
}

/** Where the sentences begin whose heads agree far better than those before them, if they do. */
export function suspectEnd(sentences: readonly Evidence[]): number | undefined {
  const ofHeads = gainsOf(sentences.map(agreementOf));
  // Heads alone miss the place by several sentences. Lemmas and tags that were filled too show it sharply.
  const ofCells = gainsOf(sentences.map(cellAgreementOf));
  const combined = (weight: number): number[] =>
    ofHeads.map((gain, start) => (gain > 0 ? gain + weight * ofCells[start] : 0));
  return Math.max(...combined(WEIGHT_OF_CELLS)) > WORTH_TESTING ? indexOfBest(combined(1)) : undefined;
}

function cellAgreementOf({ example, cells }: Evidence): Agreement {
  const differing = cells.flatMap((guesses, i) =>
    TAG_COLUMNS.filter((column) => (guesses[column]?.value ?? '') !== example.tokens[i][column]),
  );
  return { differing: differing.length, expected: cells.length };
}

/** The model has been tuned on the sentences before these. */
export function looksFilledByTuned(sentences: readonly Agreement[]): boolean {
  return rateOf(total(sentences)) < TUNED_ALIKE_RATE;
}
