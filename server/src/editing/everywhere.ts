/** Joins or splits a word wherever it stands. */
import { InputError } from '../base/input-error';
import { isGlued } from '../conllu/metadata';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import type { Rewriter } from '../grew/rewriting/rewrite';
import type { CheckOptions } from '../rules/options';
import { restructure } from './structure';

export type Recut = { readonly type: 'merge' } | { readonly type: 'split'; readonly offset: number };

/** What two places must have in common to be cut alike. */
function keyAt({ words }: Sentence, row: Row, { type }: Recut): string {
  const joined = type === 'merge' ? [row.form, isGlued(row), words.at(row.position)?.form] : [row.form];
  return joined.join('\t').toLowerCase();
}

/** `row` is a word of the `model` sentence. */
export function recutterFor(model: Sentence, row: Row, edit: Recut, options: CheckOptions): Rewriter {
  const key = keyAt(model, row, edit);
  return function* (first) {
    let sentence = first;
    // From the end, so that the words still to come keep their places.
    for (let position = first.words.length; position > 0; position--) {
      const word = sentence.words[position - 1];
      if (keyAt(sentence, word, edit) !== key) continue;
      try {
        const { text } = restructure(sentence, word, edit, { options, next: undefined, isFreeId: () => true });
        sentence = readSentence(text, sentence.layout);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { obstacle: error.message, rule: undefined };
      }
      yield;
    }
    return { text: sentence.text, rules: [] };
  };
}
