/**
 * Learns from a treebank's finished sentences. Each half is first predicted from the other alone. That shows what is
 * worth learning at all, how sure the result may be, and where the review should look.
 */

import { leavesFeaturesEmpty } from '../../languages/feature-rules';
import { featureRulesOf } from '../models/bundled';
import { CELL_COLUMNS, type Model, type Ranked, TAG_COLUMNS, type TagColumn } from '../models/model';
import { encodeModel } from '../storage/model-file';
import { wordsKey } from '../models/tokens';
import type { Progress } from '../models/progress';
import { type AdaptationRequest, chooseBase, chooseBaseAfterTuning, type Sample } from './base-choice';
import { calibrationFrom, type Evidence } from './calibration';
import { trainReranker, WORDS_TO_TRAIN_ON } from './cells/tag-reranker';
import { observationsOf } from './construction-rules';
import { fitOf } from './fit';
import { withAnalyses } from './base-analysis';
import type { Adaptation, AdaptedSentence } from './adaptation';
import { outcomesOf } from './precedents';
import {
  arcMarks,
  columnsToRerank,
  halvesOf,
  isBetterBy,
  isWorthLearning,
  runTrials,
  type Trial,
  withFeatures,
} from './trials';
import { tuned } from './tuning';
import { type Agreement, agreementOf, looksFilledByTuned, suspectEnd } from './unread';

/** Fewer cannot show that there is nothing to learn. */
const SENTENCES_TO_FIT = 10;
const OUTLIER_CELLS_A_WORD = 1;

/** What the trials have shown, and the training that remains. */
interface AdaptationPlan {
  readonly adaptation: Omit<Adaptation, 'tuned' | 'reranker'>;
  readonly samples: readonly Sample[];
  readonly tunes: boolean;
}

type LoadModel = (name: string) => Model;

export function adapt(request: AdaptationRequest, loadModel: LoadModel, progress: Progress): Adaptation {
  const { sentences, further = [], settings, isThorough = false } = request;
  // The trials take much memory, and are gone before the last training.
  const { adaptation, samples, tunes } = plan(request, loadModel, progress);
  const base = adaptation.base === undefined ? undefined : loadModel(adaptation.base);
  // If a machine has filled some of the sample, it has filled some of the other sentences too.
  const training = samples.length === sentences.length ? [...samples, ...further] : samples;
  const recipe = isThorough ? 'full' : 'brief';
  const model = tunes
    ? tuned(base, training, settings.language, recipe, (done) => progress((1 + done) / 2))
    : undefined;
  const words = isThorough ? WORDS_TO_TRAIN_ON.thorough : WORDS_TO_TRAIN_ON.quick;
  return {
    ...adaptation,
    tuned: model && encodeModel(model, 'apart'),
    reranker: adaptation.rerankedColumns.length > 0 ? trainReranker(samples, words) : undefined,
  };
}

function plan(request: AdaptationRequest, loadModel: LoadModel, progress: Progress): AdaptationPlan {
  const pause = (): void => progress(0);
  const { name, sentences } = chooseBase(request, loadModel, pause);
  const first = planFrom(name, sentences, request, loadModel, progress);
  if (!request.isThorough || !first.tunes || name === undefined) return first;
  const best = chooseBaseAfterTuning(request, name, first.samples, loadModel, () => progress(1 / 2));
  if (best === name) return first;
  // That model has only been shown to do better once it is tuned.
  return planFrom(best, first.samples, request, loadModel, () => progress(1 / 2), true);
}

function planFrom(
  name: string | undefined,
  sentences: readonly Omit<Sample, 'analyses'>[],
  request: AdaptationRequest,
  loadModel: LoadModel,
  progress: Progress,
  mustTune = false,
): AdaptationPlan {
  const { settings, adapts, isThorough = false } = request;
  let reached = 0;
  const pause = (): void => progress(reached);
  const base = name === undefined ? undefined : loadModel(name);
  const all = withAnalyses(sentences, base, pause);
  const samples = base && all.length < SENTENCES_TO_FIT ? withoutLoneOutlier(all) : all;
  // `from` and `share` place the training in the progress report.
  const tune = (training: readonly Sample[], from: number, share: number): Model =>
    tuned(base, training, settings.language, 'brief', (done) => {
      reached = from + share * done;
      pause();
    });

  const halves = adapts ? halvesOf(samples) : [];
  const rules = featureRulesOf(name);
  const usesFeatures = !leavesFeaturesEmpty(
    request.sentences.flatMap(({ tokens }) => tokens),
    rules,
  );
  const asItIs = (base ? runTrials(base, samples, settings, pause) : []).map((trial) =>
    withFeatures(trial, usesFeatures ? rules : []),
  );
  const crossed = halves.flatMap((half, i) =>
    runTrials(tune(halves[1 - i], i / 4, 1 / 4), half, settings, pause, {
      reranker: trainReranker(halves[1 - i]),
      isTuned: true,
    }),
  );
  // One sentence cannot tell a convention from a slip.
  const learns = adapts && samples.length > Number(base !== undefined);
  // The full recipe on all the sentences does better than the brief one on half, so any gain speaks for it.
  const isPromising = isThorough && asItIs.length > 0 && isBetterBy(0, asItIs, crossed, arcMarks);
  const tunes = crossed.length > 0 && (mustTune || isPromising || isWorthLearning(asItIs, crossed, arcMarks));
  // The base cannot recognise what an adapted model has filled, but one that is tuned on the sentences before that can.
  const agreements = (trials: readonly Trial[]): Agreement[] => trials.map(({ bare }) => agreementOf(bare));
  const end =
    tunes && base && !mustTune && !request.marksDrafts ? suspectEnd(crossed.map(({ bare }) => bare)) : undefined;
  const read = samples.slice(0, end);
  if (
    end !== undefined &&
    looksFilledByTuned(agreements(runTrials(tune(read, 1 / 2, 0), samples.slice(end), settings, pause)))
  ) {
    const { adaptation, ...rest } = plan({ ...request, sentences: read }, loadModel, progress);
    const sentences = new Map([...unlearnt(request), ...adaptation.sentences]);
    return { ...rest, adaptation: { ...adaptation, sentences } };
  }
  const rerankedColumns = learns ? columnsToRerank(asItIs, crossed) : [];

  const unchanged = [
    ...CELL_COLUMNS.filter((column) => !rerankedColumns.includes(column)),
    ...(tunes ? [] : ['arcs' as const]),
  ];
  const fitting = samples.length >= SENTENCES_TO_FIT ? unchanged : [];

  const ofTrees = tunes ? crossed : asItIs;
  const evidence = (view: keyof Trial): Evidence[] =>
    ofTrees.flatMap(({ [view]: { example, prediction } }, i) => {
      const cells = example.tokens.map((_, word) => {
        const guessIn = (column: TagColumn): Ranked | undefined =>
          (rerankedColumns.includes(column) ? crossed : asItIs).at(i)?.bare.cells[word][column];
        return Object.fromEntries(CELL_COLUMNS.map((column) => [column, guessIn(column)]));
      });
      return samples[i].isExact ? [] : [{ example, prediction, cells }];
    });
  const bare = evidence('bare');
  const adaptedSentences = samples.map((sample, i): [number, AdaptedSentence] => [
    sample.digest,
    {
      wordsKey: wordsKey(sample.tokens),
      // Tuning has taken in the arcs, and the mistakes of a model with half the sentences are not this one's.
      outcomes: adapts
        ? outcomesOf(sample, sample.analyses, tunes ? undefined : asItIs.at(i)?.bare.prediction, fitting)
        : [],
      observations:
        adapts && i < ofTrees.length ? observationsOf(sample, sample.analyses, ofTrees[i].bare.prediction) : [],
      prediction: tunes ? crossed.at(i)?.tagged.prediction : undefined,
    },
  ]);
  const adaptation = {
    adapts,
    isThorough,
    base: name,
    rerankedColumns,
    usesFeatures,
    fitting,
    calibrations: { bare: calibrationFrom(bare), tagged: calibrationFrom(evidence('tagged')) },
    fit: fitOf(ofTrees.map(({ tagged }) => tagged)),
    sentences: new Map([...unlearnt(request), ...adaptedSentences]),
    calibrationCount: bare.length,
  };
  return { adaptation, samples, tunes };
}

/** An entry for every sentence, so that none is taken for new. */
function unlearnt({ sentences }: AdaptationRequest): [number, AdaptedSentence][] {
  return sentences.map(({ digest }) => [digest, { wordsKey: 0, outcomes: [], observations: [] }]);
}

/** Among a few sentences, a single one whose tags and lemmas are far from the base's is likelier a mistake than a convention. */
function withoutLoneOutlier(samples: Sample[]): Sample[] {
  const outliers = samples.filter(({ tokens, analyses }) => {
    const differing = TAG_COLUMNS.flatMap((column) =>
      tokens.filter((token, i) => token[column] !== (analyses[i].guesses[column].at(0)?.value ?? '')),
    );
    return differing.length > OUTLIER_CELLS_A_WORD * tokens.length;
  });
  return outliers.length === 1 ? samples.filter((sample) => sample !== outliers[0]) : samples;
}
