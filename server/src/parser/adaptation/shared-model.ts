/** Trains a model to give to colleagues. It carries the tag set, lemma style, features and empty cells of its treebank. */
import { CELL_COLUMNS, type Conventions, type Model } from '../models/model';
import { type Example, wordsKey } from '../models/tokens';
import type { TrainingRequest } from '../models/training-request';
import { learn, type Learnt } from '../training/training';
import { withAnalyses } from './base-analysis';
import { type Tagged, trainReranker } from './cells/tag-reranker';
import { LearntConventions } from './conventions';
import { chooseSample, MOST_WORDS } from './finished';
import { outcomesOf, Precedents } from './precedents';
import { cellMarks, columnsToRerank, halvesOf, isSurelyBetter, runTrials } from './trials';

const NO_PAUSE = (): void => undefined;

/** If the new trees are no better but the cells are, the result has the old engine. */
export function learnToShare(request: TrainingRequest, current: Model | undefined): Learnt {
  const learnt = learn(request, current);
  const kept = current && { ...current, info: { ...current.info, heldOut: learnt.before } };
  // The old engine's figures are those on this treebank's held-out sentences, and not on its own.
  const { info, engine } = learnt.isBetter || !kept ? learnt.model : kept;
  // Conventions are learnt anew from the first model's guesses, so that they never nest.
  const base = request.from?.conventions ? request.from.conventions.base : request.from;
  const conventions = conventionsFor({ info, engine }, base, request);
  return conventions ? { ...learnt, model: { info, engine, conventions }, isBetter: true } : learnt;
}

function conventionsFor(model: Model, base: Model | undefined, request: TrainingRequest): Conventions | undefined {
  const settings = { language: request.language };
  const training = analysed(request.training, base);
  const heldOut = analysed(request.heldOut, base);
  const halves = halvesOf(training);
  const asItIs = base ? runTrials(base, training, settings, NO_PAUSE) : [];
  const crossed = halves.flatMap((half, i) =>
    runTrials(model, half, settings, NO_PAUSE, { reranker: trainReranker(halves[1 - i]) }),
  );
  const foreign = columnsToRerank(asItIs, crossed);
  if (foreign.length === 0) return undefined;

  const byReranker = runTrials(model, heldOut, settings, NO_PAUSE, { reranker: trainReranker(training) });
  const byEngine = runTrials(model, heldOut, settings, NO_PAUSE);
  const columns = foreign.filter(
    (column) => !isSurelyBetter(byReranker, byEngine, (trial) => cellMarks(trial, column)),
  );
  const all = [...training, ...heldOut];
  const fitting = CELL_COLUMNS.filter((column) => !foreign.includes(column));
  const precedents = new Precedents();
  for (const sample of all) precedents.count(outcomesOf(sample, sample.analyses, undefined, fitting));
  return columns.length > 0 ? new LearntConventions(columns, base, trainReranker(all), precedents) : undefined;
}

function analysed(examples: readonly Example[], base: Model | undefined): (Example & Tagged)[] {
  const listed = examples.map((example) => ({
    example,
    digest: wordsKey(example.tokens),
    words: example.tokens.length,
  }));
  const sample = chooseSample(listed, MOST_WORDS.adapting).map(({ example }) => example);
  return withAnalyses(sample, base);
}
