import { baseOf } from '../../ud/universal';
import { ConstrainedDecoder } from '../suggestions/constrained-decoder';
import { rulesFor } from '../suggestions/rules-for-model';
import type { Accuracy, Model, ModelInfo } from '../models/model';
import { distributionsOf } from '../models/distribution';
import { sentenceOf } from '../models/sentence-of';
import { type Example, formsOnly } from '../models/tokens';

/** The accuracy of what the annotator is offered, with the tags given and from bare forms. LAS ignores subtypes, as officially. */
export function evaluate(model: Model, examples: readonly Example[]): NonNullable<ModelInfo['heldOut']> {
  return {
    sentences: examples.length,
    tagged: accuracy(model, examples, false),
    bare: accuracy(model, examples, true),
  };
}

function accuracy(model: Model, examples: readonly Example[], bare: boolean): Accuracy {
  const options = rulesFor({ language: model.info.language }, model.info);
  const inputs = examples.map(({ tokens }) => (bare ? formsOnly(tokens) : tokens));
  const right = { UAS: 0, LAS: 0, upos: 0, xpos: 0, lemma: 0, feats: 0 };
  let index = 0;
  let words = 0;
  for (const distribution of distributionsOf(model, inputs)) {
    const { tokens, heads, labels } = examples[index];
    const { arcs, guesses } = new ConstrainedDecoder(distribution, sentenceOf(inputs[index]), options).suggestions(
      false,
    );
    index++;
    words += tokens.length;
    for (const { word, label } of arcs.filter((arc) => arc.head === heads[arc.word])) {
      right.UAS++;
      right.LAS += Number(baseOf(label) === baseOf(labels[word]));
    }
    for (const { word, column, value } of guesses) right[column] += Number(value === tokens[word - 1][column]);
  }
  const percent = (count: number): number => Math.round((10_000 * count) / words) / 100;
  const [UPOS, XPOS, Lemmas] = [right.upos, right.xpos, right.lemma].map((count) => (bare ? percent(count) : 100));
  return { UAS: percent(right.UAS), LAS: percent(right.LAS), UPOS, XPOS, Lemmas };
}
