import { readSentence, type Sentence } from '../../conllu/sentence';
import { baseOf } from '../../ud/universal';
import { Advisor } from '../advice/advisor';
import { rulesFor } from '../advice/rules-for-model';
import type { Accuracy, Model, ModelInfo } from '../models/model';
import { opinionsOn } from '../models/opinion';
import { type Example, formsOnly, type Token } from '../models/tokens';

/** The accuracy of what the annotator is offered, with the tags given and from bare forms. LAS ignores subtypes, as officially. */
export function evaluate(model: Model, examples: readonly Example[]): NonNullable<ModelInfo['heldOut']> {
  return {
    sentences: examples.length,
    tagged: accuracy(model, examples, false),
    bare: accuracy(model, examples, true),
  };
}

/** A sentence with those cells filled. */
export function sentenceOf(
  tokens: readonly Token[],
  heads: readonly number[] = [],
  labels: readonly string[] = [],
): Sentence {
  const rows = tokens.map(({ form, lemma, upos, xpos }, i) => {
    const cells = [
      String(i + 1),
      form,
      lemma,
      upos,
      xpos,
      '',
      heads[i + 1] >= 0 ? String(heads[i + 1]) : '',
      labels[i + 1],
      '',
      '',
    ];
    return `${cells.map((cell) => cell || '_').join('\t')}\n`;
  });
  return readSentence(`${rows.join('')}\n`);
}

function accuracy(model: Model, examples: readonly Example[], bare: boolean): Accuracy {
  const options = rulesFor({ language: model.info.language }, model.info);
  const inputs = examples.map(({ tokens }) => (bare ? formsOnly(tokens) : tokens));
  const right = { UAS: 0, LAS: 0, upos: 0, xpos: 0, lemma: 0 };
  let [index, words] = [0, 0];
  for (const opinion of opinionsOn(model, inputs)) {
    const { tokens, heads, labels } = examples[index];
    const { arcs, guesses } = new Advisor(opinion, sentenceOf(inputs[index++]), options).suggestions(false);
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
