import { baseOf } from '../ud/universal';
import { DECODERS } from './decode/decoders';
import type { Accuracy, Model, ModelInfo } from './model';
import { Opinion } from './opinion';
import { type Example, formsOnly } from './tokens';

/** Accuracy with gold word boundaries, with the tags given and from bare forms. LAS ignores subtypes, as officially. */
export function evaluate(model: Model, examples: readonly Example[]): NonNullable<ModelInfo['heldOut']> {
  return {
    sentences: examples.length,
    tagged: accuracy(model, examples, false),
    bare: accuracy(model, examples, true),
  };
}

function accuracy(model: Model, examples: readonly Example[], bare: boolean): Accuracy {
  const right = { UAS: 0, LAS: 0, UPOS: 0, XPOS: 0, Lemmas: 0 };
  let words = 0;
  for (const { tokens, heads, labels } of examples) {
    const opinion = new Opinion(model, bare ? formsOnly(tokens) : tokens);
    const tree = DECODERS[model.info.decoder](opinion.arcs);
    tokens.forEach((token, i) => {
      const word = i + 1;
      words++;
      if (tree[word] === heads[word]) {
        right.UAS++;
        right.LAS += Number(baseOf(opinion.labels(word, tree[word], tree)[0].value) === baseOf(labels[word]));
      }
      for (const [metric, column] of [
        ['UPOS', 'upos'],
        ['XPOS', 'xpos'],
        ['Lemmas', 'lemma'],
      ] as const) {
        right[metric] += Number(!bare || (opinion.guesses(word, column).at(0)?.value ?? '') === token[column]);
      }
    });
  }
  const percent = (count: number): number => Math.round((10_000 * count) / words) / 100;
  return {
    UAS: percent(right.UAS),
    LAS: percent(right.LAS),
    UPOS: percent(right.UPOS),
    XPOS: percent(right.XPOS),
    Lemmas: percent(right.Lemmas),
  };
}
