/** Replays annotation in file order: the first sentences are finished, and later ones are suggested from bare forms. */

import { readFileSync } from 'node:fs';
import { readLayout } from '../../server/src/conllu/columns';
import { Conversion } from '../../server/src/formats/convert';
import { basesFor } from '../../server/src/io/model-choice';
import { type Adaptation, packAdaptation } from '../../server/src/parser/adaptation/adaptation';
import { adapt } from '../../server/src/parser/adaptation/adapt';
import { LEAST_FOR_THOROUGH } from '../../server/src/parser/adaptation/finished';
import { LANGUAGES } from '../../server/src/languages/table';
import { bundledModelsFor, isBundled } from '../../server/src/parser/models/bundled';
import { CELL_COLUMNS } from '../../server/src/parser/models/model';
import { closestProfile } from '../../server/src/parser/models/profile';
import { sentenceOf } from '../../server/src/parser/models/sentence-of';
import { countWords, type Example, formsOnly, readExamples } from '../../server/src/parser/models/tokens';
import type { CheckSettings } from '../../server/src/rules/options';
import { stateWith } from '../../server/src/service/learning/adaptation-state';
import { type Job, ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { labelsOfFile } from '../../server/src/ud/schemes';
import { sharedPath } from '../paths';
import { TREEBANKS } from '../training/treebanks';
import { bundledModel, bundledSegmenter, bundledSplitter } from './held-out';
import { printTable } from './table';
import { sourceIn } from '../../server/src/formats/source';
import { klue } from '../../server/src/formats/sources/klue';

export interface Project {
  readonly name: string;
  readonly settings: CheckSettings;
  readonly examples: readonly Example[];
  /** Numbers of finished sentences. All stages are tested on the sentences after the last. */
  readonly stages: readonly number[];
}

const MOST_TESTED = 400;
const SURE = 0.9;

export const examplesAt = (path: string): Example[] => readExamples(readFileSync(sharedPath(path), 'utf8')).examples;

export function klueText(options: { ud?: boolean; draft?: boolean } = {}): string {
  const conversion = new Conversion(sourceIn(klue, readFileSync(sharedPath('imports/klue-dp.tsv'), 'utf8')), {
    ...options,
    segmenterFor: () => bundledSegmenter('ko-gsd'),
    splitterFor: bundledSplitter,
  });
  return [...conversion.output()].join('');
}

export const klueExamples = (): Example[] => readExamples(klueText()).examples;

export function foreignProjects(): Project[] {
  const klue = klueExamples();
  const labels = labelsOfFile(klue.slice(0, 100).map(textOf).join(''));
  const stages = [0, 20, 100, 300];
  return [
    {
      name: 'LittlePrince',
      settings: { language: 'ko' },
      examples: examplesAt('projects/ko-littleprince.conllu'),
      stages,
    },
    {
      name: 'vi-reviews',
      settings: { language: 'vi' },
      examples: examplesAt('projects/vi-reviews.conllu'),
      stages: [0, 20, 50],
    },
    { name: 'KLUE', settings: { language: 'ko', labels }, examples: klue, stages },
    {
      name: 'English-EWT',
      settings: { language: 'en' },
      examples: examplesAt('treebanks/en_ewt/dev.conllu'),
      stages: stages.slice(1),
    },
  ];
}

/** The held-out sentences of each bundled model that learning may start from. */
export function ownProjects(): Project[] {
  return LANGUAGES.flatMap(({ code }) => bundledModelsFor(code)).map((name) => ({
    name,
    settings: { language: name.slice(0, 2) },
    examples: TREEBANKS[name].split().heldOut,
    stages: [0, 100],
  }));
}

export const textOf = ({ tokens, heads, labels }: Example): string => sentenceOf(tokens, heads, labels).text;

/** A parser that has adapted to the sentences. Without any, or without adapting, it has the model that its tags would choose. */
export function parserAfter(
  { name, settings }: Project,
  finished: readonly Example[],
  adapts: boolean,
  isThorough = false,
): { tasks: ParserTasks; job: Job; adaptation: Adaptation } {
  const candidates = bundledModelsFor(settings.language);
  const profiles = candidates.map((each) => bundledModel(each).info.profile);
  const tagged = finished.map(({ tokens, heads, labels }) => sentenceOf(tokens, heads, labels));
  const model = isBundled(name) ? name : candidates.at(closestProfile(profiles, tagged));
  const bases = basesFor(model, adapts ? undefined : model, settings.language);
  const sentences = finished.map((example, digest) => ({ ...example, digest, sentence: tagged[digest] }));
  const adaptation = adapt({ sentences, bases, settings, adapts, isThorough }, bundledModel, () => undefined);
  const tasks = new ParserTasks(bundledModel);
  tasks.setState(stateWith(packAdaptation(adaptation)));
  return { tasks, job: { model, settings, columns: readLayout('').names }, adaptation };
}

export interface Effort {
  /** In 100 words, for each column. */
  readonly wrong: readonly number[];
  readonly allWrong: number;
  /** In percent: the sure arcs that are right, and the words that have one. */
  readonly sure: readonly [right: number | '', share: number];
}

/** What there is to correct in the suggestions for bare forms. */
export function effortFor(tasks: ParserTasks, job: Job, tested: readonly Example[]): Effort {
  const wrong = { lemma: 0, upos: 0, xpos: 0, feats: 0, head: 0, deprel: 0 };
  const sure = { written: 0, right: 0 };
  for (const { tokens, heads, labels } of tested) {
    const [{ arcs, guesses }] = tasks.suggest(job, [sentenceOf(formsOnly(tokens)).text]);
    const guessed = new Map(guesses.map(({ word, column, value }) => [`${word} ${column}`, value]));
    for (const { word, head, label, probability } of arcs) {
      for (const column of CELL_COLUMNS)
        wrong[column] += Number((guessed.get(`${word} ${column}`) ?? '') !== tokens[word - 1][column]);
      wrong.head += Number(head !== heads[word]);
      wrong.deprel += Number(label !== labels[word]);
      sure.written += Number(probability >= SURE);
      sure.right += Number(probability >= SURE && head === heads[word] && label === labels[word]);
    }
  }
  const share = (part: number): number => (100 * part) / countWords(tested);
  const byColumn = Object.values(wrong).map(share);
  return {
    wrong: byColumn,
    allWrong: byColumn.reduce((sum, each) => sum + each, 0),
    sure: [sure.written > 0 ? (100 * sure.right) / sure.written : '', share(sure.written)],
  };
}

function stageRow(project: Project, count: number): (string | number)[] {
  const { examples, stages } = project;
  const tested = examples.slice(stages[stages.length - 1]).slice(0, MOST_TESTED);
  const { tasks, job, adaptation } = parserAfter(project, examples.slice(0, count), true, count >= LEAST_FOR_THOROUGH);
  const { wrong, allWrong, sure } = effortFor(tasks, job, tested);
  return [project.name, String(count), adaptation.base ?? 'none', allWrong, ...wrong, ...sure];
}

function* curveRows(projects: readonly Project[]): Generator<(string | number)[]> {
  for (const project of projects) for (const count of project.stages) yield stageRow(project, count);
}

function printCurves(projects: readonly Project[]): void {
  const columns = ['LEMMA', 'UPOS', 'XPOS', 'FEATS', 'HEAD', 'DEPREL'];
  printTable(
    ['Treebank', 'Finished', 'Starts from', 'Wrong cells', ...columns, 'Sure: right', 'Sure: share'],
    curveRows(projects),
  );
}

export const learningCurves = (): void => printCurves(foreignProjects());
export const ownCurves = (): void => printCurves(ownProjects());
