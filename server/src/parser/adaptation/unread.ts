/** Finds the sentences that a parser filled and nobody checked. They would only tell it what it thinks already. */

import type { CheckSettings } from '../../rules/options';
import { emptied } from '../suggestions/accept';
import { ConstrainedDecoder } from '../suggestions/constrained-decoder';
import { rulesFor } from '../suggestions/rules-for-model';
import type { Model } from '../models/model';
import { distributionsOf } from '../models/distribution';
import { countWords, type Example, formsOnly } from '../models/tokens';
import type { Pause } from '../models/progress';
import type { Finished } from './finished';

/** So many sentences on each side show whether a sentence is part of a filled stretch. */
const NEIGHBOURS = 3;

/** For each sentence, whether its tree is just what the model gives from the forms or from the tags. */
export function echoesOf(
  model: Model,
  examples: readonly Finished[],
  settings: CheckSettings,
  pause: Pause,
): boolean[] {
  const options = rulesFor(settings, model.info);
  const [bare, tagged] = [true, false].map((isBare) => {
    const inputs = examples.map(({ tokens }) => (isBare ? formsOnly(tokens) : tokens));
    return Array.from(distributionsOf(model, inputs, pause), (distribution, i) => {
      const { heads, labels } = examples[i];
      const constrained = new ConstrainedDecoder(distribution, emptied(examples[i].sentence, isBare), options);
      const agreeing = constrained.tree.filter(
        (head, word) =>
          word > 0 &&
          head === heads[word] &&
          distribution.bestLabel(word, head, constrained.tree, options.labels) === labels[word],
      );
      // Making suggestions valid is the slow part, and changes few of them.
      if (agreeing.length < inputs[i].length / 2) return false;
      const { arcs } = constrained.suggestions(false);
      return arcs.every(({ word, head, label }) => head === heads[word] && label === labels[word]);
    });
  });
  return bare.map((isEcho, i) => isEcho || tagged[i]);
}

/** An echo may well be a sentence that the parser got right, but not in a long stretch of echoes. */
export function unreadAmong(examples: readonly Example[], echoes: readonly boolean[]): boolean[] {
  return echoes.map((isEcho, index) => {
    const stretches = [index - 2 * NEIGHBOURS, index - NEIGHBOURS, index].map((start) =>
      [...Array(2 * NEIGHBOURS + 1).keys()].map((i) => start + i).filter((i) => i in echoes),
    );
    const isFilled = (stretch: readonly number[]): boolean =>
      stretch.every((i) => echoes[i]) && countWords(stretch.map((i) => examples[i])) > 50;
    return isEcho && stretches.some(isFilled);
  });
}
