/** Predictions of finished sentences, and whether one way of making them beats another. */
import { type FeatureRule, featuresByRule } from '../../languages/feature-rules';
import { PROBABILITY_OF_RULES } from '../suggestions/features';
import type { CheckSettings } from '../../rules/options';
import { baseOf } from '../../ud/universal';
import { type Prediction, predictionOf } from '../suggestions/prediction';
import { rulesFor } from '../suggestions/rules-for-model';
import { CELL_COLUMNS, type Model, type TagColumn } from '../models/model';
import { distributionsOf } from '../models/distribution';
import { type Example, formsOnly } from '../models/tokens';
import type { Pause } from '../models/progress';
import type { Evidence } from './calibration';
import type { Tagged } from './cells/tag-reranker';
import type { Learning } from './guess-cells';
import { Precedents } from './precedents';
import { AdaptedDistribution } from './adapted-distribution';

export interface Trial {
  readonly bare: Evidence;
  readonly tagged: Evidence;
}

/** In standard deviations: by how much something learnt must beat the base to replace it. */
const SIGNIFICANCE = 2;
/** A model that is wrong this often in a column follows other conventions, and gets no benefit of the doubt. */
const FOREIGN_SHARE = 1 / 3;

/** With a reranker, the model is a tuned one, whose predictions from the tags the review needs in full. */
export function runTrials(
  model: Model,
  samples: readonly (Example & Partial<Tagged>)[],
  settings: CheckSettings,
  pause: Pause,
  { reranker, isTuned }: Partial<Pick<Learning, 'reranker' | 'isTuned'>> = {},
): Trial[] {
  const { labels } = rulesFor(settings, model.info);
  const learning = { reranker, isTuned, rerankedColumns: reranker ? CELL_COLUMNS : [], precedents: new Precedents() };
  const forms = samples.map(({ tokens }) => formsOnly(tokens));
  const bare = Array.from(distributionsOf(model, forms, pause), (tree, i): Evidence => {
    const distribution = new AdaptedDistribution(
      forms[i],
      tree,
      () => tree,
      () => samples[i].analyses ?? [],
      learning,
      tree.confidence,
    );
    const cells = forms[i].map((_, word) => {
      const [upos, xpos, lemma, feats] = CELL_COLUMNS.map((column) => distribution.guesses(word + 1, column).at(0));
      return { upos, xpos, lemma, feats };
    });
    return { example: samples[i], prediction: abridged(predictionOf(tree, labels), samples[i]), cells };
  });
  const tagged = distributionsOf(
    model,
    samples.map(({ tokens }) => tokens),
    pause,
  );
  return Array.from(tagged, (tree, i) => ({
    bare: bare[i],
    tagged: {
      ...bare[i],
      prediction: reranker ? predictionOf(tree, labels) : abridged(predictionOf(tree, labels), samples[i]),
    },
  }));
}

/** With the FEATS that the rules give for the guessed cells, which is what a reranker has to beat. */
export function withFeatures(trial: Trial, rules: readonly FeatureRule[]): Trial {
  if (rules.length === 0) return trial;
  const { example, cells } = trial.bare;
  const filled = cells.map((guesses, i) => {
    const [lemma, upos, xpos] = [guesses.lemma, guesses.upos, guesses.xpos].map((guess) => guess?.value ?? '');
    const value = featuresByRule(rules, { form: example.tokens[i].form, lemma, upos, xpos }).join('|');
    return { ...guesses, feats: { value, probability: PROBABILITY_OF_RULES } };
  });
  return { ...trial, bare: { ...trial.bare, cells: filled } };
}

/** Only the likeliest values and the right ones, which is all that a trial is judged by. The rest would take most of the memory. */
function abridged(prediction: Prediction, example: Example): Prediction {
  return prediction.map(({ head, heads, labels }, i) => {
    const right = example.heads[i + 1];
    const relation = baseOf(example.labels[i + 1]);
    return {
      head,
      heads: { [head]: heads[head], [right]: heads[right] },
      labels: labels.filter(({ value }, rank) => rank === 0 || baseOf(value) === relation),
    };
  });
}

/** For each word, the share of its head and its label that is right. */
export function arcMarks({ bare: { example, prediction } }: Trial): number[] {
  return prediction.map(
    ({ head, labels }, i) =>
      (Number(head === example.heads[i + 1]) + Number(labels[0].value === example.labels[i + 1])) / 2,
  );
}

export function cellMarks({ bare: { example, cells } }: Trial, column: TagColumn): number[] {
  return cells.map((guesses, i) => Number((guesses[column]?.value ?? '') === example.tokens[i][column]));
}

/** Whether the project uses a column much that the base never fills. */
function isBeyond(asItIs: readonly Trial[], column: TagColumn): boolean {
  const marks = asItIs.flatMap((trial) => cellMarks(trial, column));
  const isSilent = asItIs.every(({ bare }) => bare.cells.every((guesses) => !guesses[column]));
  return isSilent && marks.filter((mark) => mark === 0).length > marks.length / 20;
}

export function halvesOf<Item>(items: readonly Item[]): Item[][] {
  const middle = Math.ceil(items.length / 2);
  return items.length > 1 ? [items.slice(0, middle), items.slice(middle)] : [];
}

/** `crossed` are by rerankers that have each learnt from the other half. */
export function columnsToRerank(asItIs: readonly Trial[], crossed: readonly Trial[]): TagColumn[] {
  return CELL_COLUMNS.filter(
    (column) => isBeyond(asItIs, column) || isWorthLearning(asItIs, crossed, (trial) => cellMarks(trial, column)),
  );
}

export type MarksOf = (trial: Trial) => number[];

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function compare(
  first: readonly Trial[],
  second: readonly Trial[],
  marksOf: MarksOf,
): { gain: number; spread: number } {
  const before = first.flatMap(marksOf);
  const gains = second.flatMap(marksOf).map((mark, i) => mark - before[i]);
  return { gain: sum(gains), spread: Math.sqrt(sum(gains.map((gain) => gain * gain))) };
}

/** A sign test of whether the second trials beat the first. */
export function isSurelyBetter(first: readonly Trial[], second: readonly Trial[], marksOf: MarksOf): boolean {
  return isBetterBy(SIGNIFICANCE, first, second, marksOf);
}

/** `margin` is in standard deviations. */
export function isBetterBy(
  margin: number,
  first: readonly Trial[],
  second: readonly Trial[],
  marksOf: MarksOf,
): boolean {
  const { gain, spread } = compare(first, second, marksOf);
  return gain >= margin * spread + 1;
}

/** Chance must not spoil a model that suits the treebank already. */
export function isWorthLearning(asItIs: readonly Trial[], learnt: readonly Trial[], marksOf: MarksOf): boolean {
  if (asItIs.length === 0) return true;
  const before = asItIs.flatMap(marksOf);
  const isForeign = sum(before) < (1 - FOREIGN_SHARE) * before.length;
  if (!isForeign) return isSurelyBetter(asItIs, learnt, marksOf);
  const { gain, spread } = compare(asItIs, learnt, marksOf);
  return gain >= -spread;
}
