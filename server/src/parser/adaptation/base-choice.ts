/** Which model adapting starts from, and which sentences it may trust. */
import type { CheckSettings } from '../../rules/options';
import { CELL_COLUMNS, indexOfBest, type Model, TAG_COLUMNS, type TagColumn } from '../models/model';
import { countWords, type Example } from '../models/tokens';
import type { Pause } from '../models/progress';
import { withAnalyses } from './base-analysis';
import { type Tagged, trainReranker } from './cells/tag-reranker';
import type { Finished } from './finished';
import { arcMarks, cellMarks, halvesOf, isBetterBy, type MarksOf, type Trial, runTrials } from './trials';
import { tuned } from './tuning';
import { findUnread } from './unread';

export interface AdaptationRequest {
  /** In the treebank's order. */
  readonly sentences: readonly Finished[];
  /** The models to choose from. The first is the one that would be used without learning. */
  readonly bases: readonly string[];
  readonly settings: CheckSettings;
  /** If not, the model stays as it is, and only its confidence is fitted. */
  readonly adapts: boolean;
  /** Whether the treebank marks its drafts. Every other sentence has then been read, however much it is like a model's. */
  readonly marksDrafts?: boolean;
  /** Takes minutes rather than seconds, for a better result. */
  readonly isThorough?: boolean;
  /** Finished sentences beyond those that fit into the trials. Only the last training of a thorough adaptation reads them. */
  readonly further?: readonly Example[];
}

export interface Sample extends Finished, Tagged {
  /** The base gives just this tree, so nothing shows that anybody has read it. */
  readonly isExact: boolean;
}

/** The words on which the models to start from are compared. */
const WORDS_TO_COMPARE = 1500;
/** In standard deviations: by how much another model must beat the one in use. */
const MARGINS = { asItIs: 1.5, tuned: 1 };

/** The model that does best, and the sentences that no model is seen to have filled. */
export function chooseBase(
  { sentences: all, bases, settings, marksDrafts = false }: AdaptationRequest,
  loadModel: (name: string) => Model,
  pause: Pause,
): { name: string | undefined; sentences: Omit<Sample, 'analyses'>[] } {
  let sentences = all.map((each) => ({ ...each, isExact: false }));
  let name = bases.at(0);
  const tried = new Set<string>();
  // The model that filled a file does best on it, so the choice is made again without what it filled.
  while (name !== undefined && !tried.has(name)) {
    tried.add(name);
    const found = findUnread(loadModel(name), sentences, settings, pause);
    sentences = sentences
      .map((each, i) => ({ ...each, isExact: each.isExact || found[i].isExact }))
      .filter((_, i) => marksDrafts || !found[i].isUnread);
    const sample = spreadSample(sentences, WORDS_TO_COMPARE);
    const trialsOf = (each: string): Trial[] => runTrials(loadModel(each), sample, settings, pause);
    name = sample.length > 1 ? bestOf(bases, trialsOf, marksAsItIs, MARGINS.asItIs) : bases[0];
  }
  return { name, sentences };
}

/** The model that does best once it has learnt half of a sample. `first` stays unless another beats it clearly. */
export function chooseBaseAfterTuning(
  { bases, settings }: AdaptationRequest,
  first: string,
  sentences: readonly Finished[],
  loadModel: (name: string) => Model,
  pause: Pause,
): string {
  const sample = spreadSample(sentences, 2 * WORDS_TO_COMPARE);
  const trialsOf = (name: string): Trial[] => {
    const base = loadModel(name);
    const [training, tested] = halvesOf(withAnalyses(sample, base, pause));
    const model = tuned(base, training, settings.language, 'brief', pause);
    return runTrials(model, tested, settings, pause, { reranker: trainReranker(training), isTuned: true });
  };
  return bestOf([...new Set([first, ...bases])], trialsOf, marksAfterTuning, MARGINS.tuned);
}

function spreadSample<Sentence extends Finished>(sentences: readonly Sentence[], words: number): Sentence[] {
  const stride = Math.ceil(countWords(sentences) / words);
  return sentences.filter((_, i) => i % stride === 0);
}

/** A change of model changes every suggestion, so chance must not bring it about. */
function bestOf(
  names: readonly string[],
  trialsOf: (name: string) => Trial[],
  marksOf: MarksOf,
  margin: number,
): string {
  if (names.length === 1) return names[0];
  const trials = names.map(trialsOf);
  const merits = trials.map((own) => own.flatMap(marksOf).reduce((sum, mark) => sum + mark, 0));
  const best = indexOfBest(merits);
  return isBetterBy(margin, trials[0], trials[best], marksOf) ? names[best] : names[0];
}

/** The reranker can mend cells, so the tree counts for more. */
const marksAsItIs: MarksOf = (trial) => marksWith(trial, TAG_COLUMNS, 1 / 2);
const marksAfterTuning: MarksOf = (trial) => marksWith(trial, CELL_COLUMNS, 1);

function marksWith(trial: Trial, columns: readonly TagColumn[], weight: number): number[] {
  const cells = columns.map((column) => cellMarks(trial, column));
  return arcMarks(trial).map((arc, word) => cells.reduce((sum, marks) => sum + weight * marks[word], 2 * arc));
}
