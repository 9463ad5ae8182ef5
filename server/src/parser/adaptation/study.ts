/**
 * Learns from a treebank's finished sentences. Each half is first predicted from the other alone. That shows what is
 * worth learning at all, how sure the result may be, and where the review should look.
 */

import type { CheckSettings } from '../../rules/options';
import { forecastOf } from '../advice/forecast';
import { rulesFor } from '../advice/rules-for-model';
import { CELL_COLUMNS, indexOfBest, type Model, type Ranked, TAG_COLUMNS, type TagColumn } from '../models/model';
import { encodeModel } from '../models/model-file';
import { opinionsOn } from '../models/opinion';
import { countWords, type Example, formsOnly, wordsKey } from '../models/tokens';
import type { Progress } from '../training/progress';
import { ENGINES } from '../training/request';
import { trainUncalibrated } from '../training/training';
import { calibrationFrom, type Evidence } from './calibration';
import { type Habits, habitsOf, type Tagged } from './cells/habits';
import type { Finished } from './finished';
import { fitOf } from './fit';
import { hunchesOf } from './hunch';
import type { Knowledge, Studied } from './knowledge';
import { outcomesOf, Precedents } from './precedents';
import { ProjectOpinion } from './project-opinion';
import { echoesOf, treeDigest, unreadAmong } from './unread';

export interface Assignment {
  /** In the treebank's order. */
  readonly sentences: readonly Finished[];
  /** The models to choose from. The first is the one that would be used without learning. */
  readonly bases: readonly string[];
  readonly settings: CheckSettings;
  /** If not, the model stays as it is, and only its confidence is fitted. */
  readonly adapts: boolean;
  /** The tree digests of sentences that Headway is known to have filled. */
  readonly filled: ReadonlySet<number>;
}

interface Sample extends Finished, Tagged {
  /** The base gives just this tree, so nothing shows that anybody has read it. */
  readonly isEcho: boolean;
}

interface Prediction {
  readonly bare: Evidence;
  readonly tagged: Evidence;
}

/** The words on which the models to start from are compared. */
const WORDS_TO_COMPARE = 1500;
/** In standard deviations: by how much something learnt must beat the base to replace it. */
const SIGNIFICANCE = 2;
/** A model that is wrong this often in a column follows other conventions, and gets no benefit of the doubt. */
const FOREIGN_SHARE = 1 / 3;
/** Fewer cannot show that there is nothing to learn. */
const SENTENCES_TO_FIT = 10;

export function study(assignment: Assignment, loadModel: (name: string) => Model, progress: Progress): Knowledge {
  const { settings, adapts } = assignment;
  const { name, sentences } = chooseBase(assignment, loadModel);
  const base = name === undefined ? undefined : loadModel(name);
  const forms = sentences.map(({ tokens }) => formsOnly(tokens));
  const hunches = base
    ? Array.from(opinionsOn(base, forms), (opinion, i) => hunchesOf(forms[i], opinion))
    : forms.map((tokens) => hunchesOf(tokens, undefined));
  const samples = sentences.map((sentence, i) => ({ ...sentence, hunches: hunches[i] }));
  const tune = (training: readonly Sample[], from: number, share: number): Model =>
    trainUncalibrated({
      engine: ENGINES.find((engine) => engine === base?.info.engine) ?? 'neural',
      language: settings.language,
      progress: (done) => progress(from + share * done),
      ...{ training, heldOut: [], from: base, seed: 1, isBrief: true },
    });

  const middle = Math.ceil(samples.length / 2);
  const halves = adapts && samples.length > 1 ? [samples.slice(0, middle), samples.slice(middle)] : [];
  const asItIs = base ? predictions(base, samples, settings) : [];
  const crossed = halves.flatMap((half, i) =>
    predictions(tune(halves[1 - i], i / 4, 1 / 4), half, settings, habitsOf(halves[1 - i])),
  );
  const learns = adapts && samples.length > 0;
  const tunes = crossed.length > 0 && isWorthLearning(asItIs, crossed, arcMarks);
  const habitual = CELL_COLUMNS.filter(
    (column) =>
      learns &&
      (isBeyond(asItIs, column) || isWorthLearning(asItIs, crossed, (prediction) => cellMarks(prediction, column))),
  );

  const unchanged = [
    ...CELL_COLUMNS.filter((column) => !habitual.includes(column)),
    ...(tunes ? [] : ['arcs' as const]),
  ];
  const fitting = samples.length >= SENTENCES_TO_FIT ? unchanged : [];

  const ofTrees = tunes ? crossed : asItIs;
  const evidence = (view: keyof Prediction): Evidence[] =>
    ofTrees.flatMap(({ [view]: { example, forecast } }, i) => {
      const cells = example.tokens.map((_, word) => {
        const guessIn = (column: TagColumn): Ranked | undefined =>
          (habitual.includes(column) ? crossed : asItIs).at(i)?.bare.cells[word][column];
        return Object.fromEntries(CELL_COLUMNS.map((column) => [column, guessIn(column)]));
      });
      return samples[i].isEcho ? [] : [{ example, forecast, cells }];
    });
  const studied = samples.map((sample, i): [number, Studied] => [
    sample.digest,
    {
      wordsKey: wordsKey(sample.tokens),
      // Tuning has taken in the arcs, and the mistakes of a model with half the sentences are not this one's.
      outcomes: adapts
        ? outcomesOf(sample, sample.hunches, tunes ? undefined : asItIs.at(i)?.bare.forecast, fitting)
        : [],
      forecast: tunes ? crossed.at(i)?.tagged.forecast : undefined,
    },
  ]);
  const unread = assignment.sentences.map(({ digest }): [number, Studied] => [digest, { wordsKey: 0, outcomes: [] }]);
  return {
    adapts,
    base: name,
    tuned: tunes ? encodeModel(tune(samples, 1 / 2, 1 / 2)) : undefined,
    habits: habitual.length > 0 ? habitsOf(samples) : undefined,
    habitual,
    fitting,
    calibrations: { bare: calibrationFrom(evidence('bare')), tagged: calibrationFrom(evidence('tagged')) },
    fit: fitOf(ofTrees.map(({ tagged }) => tagged)),
    sentences: new Map([...unread, ...studied]),
    witnesses: evidence('bare').length,
  };
}

/** The model that does best, and the sentences that no model is seen to have filled. */
function chooseBase(
  { sentences: all, bases, settings, filled }: Assignment,
  loadModel: (name: string) => Model,
): { name: string | undefined; sentences: Omit<Sample, 'hunches'>[] } {
  let sentences = all.filter((each) => !filled.has(treeDigest(each))).map((each) => ({ ...each, isEcho: false }));
  let name = bases.at(0);
  const tried = new Set<string>();
  // The model that filled a file does best on it, so the choice is made again without what it filled.
  while (name !== undefined && !tried.has(name)) {
    tried.add(name);
    const echoes = echoesOf(loadModel(name), sentences, settings);
    const unread = unreadAmong(sentences, echoes);
    sentences = sentences
      .map((each, i) => ({ ...each, isEcho: each.isEcho || echoes[i] }))
      .filter((_, i) => !unread[i]);
    const stride = Math.ceil(countWords(sentences) / WORDS_TO_COMPARE);
    const sample = sentences.filter((_, i) => i % stride === 0);
    const merits = bases.map((each) =>
      bases.length > 1 ? meritOf(predictions(loadModel(each), sample, settings)) : 0,
    );
    name = bases[indexOfBest(merits)];
  }
  return { name, sentences };
}

/** Cells can be rewritten by habit, so the tree counts for more. */
function meritOf(predicted: readonly Prediction[]): number {
  const right = (marks: readonly number[]): number => marks.reduce((sum, mark) => sum + mark, 0);
  const cells = predicted.flatMap((prediction) => TAG_COLUMNS.flatMap((column) => cellMarks(prediction, column)));
  return 2 * right(predicted.flatMap(arcMarks)) + right(cells) / 2;
}

function predictions(
  model: Model,
  samples: readonly (Example & Partial<Tagged>)[],
  settings: CheckSettings,
  habits?: Habits,
): Prediction[] {
  const { labels } = rulesFor(settings, model.info);
  const learning = { habits, habitual: habits ? CELL_COLUMNS : [], precedents: new Precedents() };
  const forms = samples.map(({ tokens }) => formsOnly(tokens));
  const bare = Array.from(opinionsOn(model, forms), (tree, i): Evidence => {
    const opinion = new ProjectOpinion(
      forms[i],
      tree,
      () => tree,
      () => samples[i].hunches ?? [],
      learning,
      tree.confidence,
    );
    const cells = forms[i].map((_, word) =>
      Object.fromEntries(CELL_COLUMNS.map((column) => [column, opinion.guesses(word + 1, column).at(0)])),
    );
    return { example: samples[i], forecast: forecastOf(tree, labels), cells };
  });
  const tagged = opinionsOn(
    model,
    samples.map(({ tokens }) => tokens),
  );
  return Array.from(tagged, (tree, i) => ({
    bare: bare[i],
    tagged: { ...bare[i], forecast: forecastOf(tree, labels) },
  }));
}

/** For each word, the share of its head and its label that is right. */
function arcMarks({ bare: { example, forecast } }: Prediction): number[] {
  return forecast.map(
    ({ head, labels }, i) =>
      (Number(head === example.heads[i + 1]) + Number(labels[0].value === example.labels[i + 1])) / 2,
  );
}

function cellMarks({ bare: { example, cells } }: Prediction, column: TagColumn): number[] {
  return cells.map((guesses, i) => Number((guesses[column]?.value ?? '') === example.tokens[i][column]));
}

/** Whether the project uses a column much that the base never fills. */
function isBeyond(asItIs: readonly Prediction[], column: TagColumn): boolean {
  const marks = asItIs.flatMap((prediction) => cellMarks(prediction, column));
  const isSilent = asItIs.every(({ bare }) => bare.cells.every((guesses) => !guesses[column]));
  return isSilent && marks.filter((mark) => mark === 0).length > marks.length / 20;
}

/** A sign test, so that chance does not spoil a model that suits the treebank already. */
function isWorthLearning(
  asItIs: readonly Prediction[],
  learnt: readonly Prediction[],
  marksOf: (prediction: Prediction) => number[],
): boolean {
  if (asItIs.length === 0) return true;
  const before = asItIs.flatMap(marksOf);
  const gains = learnt.flatMap(marksOf).map((mark, i) => mark - before[i]);
  const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
  const isForeign = sum(before) < (1 - FOREIGN_SHARE) * before.length;
  return (
    sum(gains) >=
    (isForeign ? -1 : SIGNIFICANCE) * Math.sqrt(sum(gains.map((gain) => gain * gain))) + Number(!isForeign)
  );
}
