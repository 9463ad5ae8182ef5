/**
 * Learns from a treebank's finished sentences. Each half is first predicted from the other alone. That shows what is
 * worth learning at all, how sure the result may be, and where the review should look.
 */

import { engineNamed } from '../engines/table';
import { CELL_COLUMNS, type Model, type Ranked, TAG_COLUMNS, type TagColumn } from '../models/model';
import { encodeModel } from '../storage/model-file';
import { wordsKey } from '../models/tokens';
import type { Progress } from '../models/progress';
import { trainUncalibrated } from '../training/training';
import { type AdaptationRequest, chooseBase, type Sample } from './base-choice';
import { calibrationFrom, type Evidence } from './calibration';
import { trainReranker } from './cells/tag-reranker';
import { fitOf } from './fit';
import { withAnalyses } from './base-analysis';
import type { Adaptation, AdaptedSentence } from './adaptation';
import { outcomesOf } from './precedents';
import { arcMarks, columnsToRerank, halvesOf, isWorthLearning, runTrials, type Trial } from './trials';
import { agreementOf, FOR_TUNED_MODEL, unreadAmong } from './unread';

/** Fewer cannot show that there is nothing to learn. */
const SENTENCES_TO_FIT = 10;
const OUTLIER_CELLS_A_WORD = 1;

export function adapt(request: AdaptationRequest, loadModel: (name: string) => Model, progress: Progress): Adaptation {
  const { settings, adapts } = request;
  let reached = 0;
  const pause = (): void => progress(reached);
  const { name, sentences } = chooseBase(request, loadModel, pause);
  const base = name === undefined ? undefined : loadModel(name);
  const all = withAnalyses(sentences, base, pause);
  const samples = base && all.length < SENTENCES_TO_FIT ? withoutLoneOutlier(all) : all;
  // A model that learns from tags alone can make nothing of finished trees.
  const start = base && !engineNamed(base.info.engine).draftLabels ? base : undefined;
  const tune = (training: readonly Sample[], from: number, share: number): Model =>
    trainUncalibrated({
      engine: start?.info.engine ?? 'neural',
      language: settings.language,
      progress: (done) => {
        reached = from + share * done;
        progress(reached);
      },
      ...{ training, heldOut: [], from: start, seed: 1, isBrief: true },
    });

  const halves = adapts ? halvesOf(samples) : [];
  const asItIs = base ? runTrials(base, samples, settings, pause) : [];
  const crossed = halves.flatMap((half, i) =>
    runTrials(tune(halves[1 - i], i / 4, 1 / 4), half, settings, pause, trainReranker(halves[1 - i])),
  );
  // One sentence cannot tell a convention from a slip.
  const learns = adapts && samples.length > Number(base !== undefined);
  const tunes = crossed.length > 0 && isWorthLearning(asItIs, crossed, arcMarks);
  const rerankedColumns = learns ? columnsToRerank(asItIs, crossed) : [];

  const unchanged = [
    ...CELL_COLUMNS.filter((column) => !rerankedColumns.includes(column)),
    ...(tunes ? [] : ['arcs' as const]),
  ];
  const fitting = samples.length >= SENTENCES_TO_FIT ? unchanged : [];

  const ofTrees = tunes ? crossed : asItIs;
  // What an adapted model has filled shows only now.
  const isFilled = unreadAmong(tunes ? crossed.map(({ bare }) => agreementOf(bare)) : [], FOR_TUNED_MODEL);
  const evidence = (view: keyof Trial): Evidence[] =>
    ofTrees.flatMap(({ [view]: { example, prediction } }, i) => {
      const cells = example.tokens.map((_, word) => {
        const guessIn = (column: TagColumn): Ranked | undefined =>
          (rerankedColumns.includes(column) ? crossed : asItIs).at(i)?.bare.cells[word][column];
        return Object.fromEntries(CELL_COLUMNS.map((column) => [column, guessIn(column)]));
      });
      return samples[i].isExact || isFilled[i] ? [] : [{ example, prediction, cells }];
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
      prediction: tunes ? crossed.at(i)?.tagged.prediction : undefined,
    },
  ]);
  const unread = request.sentences.map(({ digest }): [number, AdaptedSentence] => [
    digest,
    { wordsKey: 0, outcomes: [] },
  ]);
  return {
    adapts,
    base: name,
    tuned: tunes ? encodeModel(tune(samples, 1 / 2, 1 / 2), 'apart') : undefined,
    reranker: rerankedColumns.length > 0 ? trainReranker(samples) : undefined,
    rerankedColumns,
    fitting,
    calibrations: { bare: calibrationFrom(bare), tagged: calibrationFrom(evidence('tagged')) },
    fit: fitOf(ofTrees.map(({ tagged }) => tagged)),
    sentences: new Map([...unread, ...adaptedSentences]),
    calibrationCount: bare.length,
  };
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
