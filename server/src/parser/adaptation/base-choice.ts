/** Which model adapting starts from, and which sentences it may trust. */
import type { CheckSettings } from '../../rules/options';
import { indexOfBest, type Model, TAG_COLUMNS } from '../models/model';
import { countWords } from '../models/tokens';
import type { Pause } from '../models/progress';
import type { Tagged } from './cells/tag-reranker';
import type { Finished } from './finished';
import { arcMarks, cellMarks, type Trial, runTrials } from './trials';
import { findUnread } from './unread';

export interface AdaptationRequest {
  /** In the treebank's order. */
  readonly sentences: readonly Finished[];
  /** The models to choose from. The first is the one that would be used without learning. */
  readonly bases: readonly string[];
  readonly settings: CheckSettings;
  /** If not, the model stays as it is, and only its confidence is fitted. */
  readonly adapts: boolean;
}

export interface Sample extends Finished, Tagged {
  /** The base gives just this tree, so nothing shows that anybody has read it. */
  readonly isExact: boolean;
}

/** The words on which the models to start from are compared. */
const WORDS_TO_COMPARE = 1500;

/** The model that does best, and the sentences that no model is seen to have filled. */
export function chooseBase(
  { sentences: all, bases, settings }: AdaptationRequest,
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
      .filter((_, i) => !found[i].isUnread);
    const stride = Math.ceil(countWords(sentences) / WORDS_TO_COMPARE);
    const sample = sentences.filter((_, i) => i % stride === 0);
    const merits = bases.map((each) =>
      bases.length > 1 && sample.length > 1 ? meritOf(runTrials(loadModel(each), sample, settings, pause)) : 0,
    );
    name = bases[indexOfBest(merits)];
  }
  return { name, sentences };
}

/** The reranker can mend cells, so the tree counts for more. */
function meritOf(trials: readonly Trial[]): number {
  const right = (marks: readonly number[]): number => marks.reduce((sum, mark) => sum + mark, 0);
  const cells = trials.flatMap((trial) => TAG_COLUMNS.flatMap((column) => cellMarks(trial, column)));
  return 2 * right(trials.flatMap(arcMarks)) + right(cells) / 2;
}
