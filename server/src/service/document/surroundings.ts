/** What lies outside a file and bears on its features. Whoever opens the file says where to find it. */
import type { ConlluDocument } from '../../conllu/document';
import type { Versions } from '../../merging/three-way';
import type { Dismissals } from '../../project/dismissals';

/** The other analysis in a comparison: another file, or an older revision. */
export interface Counterpart {
  readonly name: string;
  /** As it is now. */
  document(): ConlluDocument;
  /** What has been kept counts as a dismissed hint, so that it is still known tomorrow. */
  kept(): Dismissals;
  keep(key: string, note: string): Promise<void>;
}

export interface AnnotatorsCopy {
  readonly annotator: string;
  readonly document: ConlluDocument;
}

export interface Surroundings {
  /** The file's three versions in the merge that it is in, or that the last commit made. Equal versions are the same object. */
  mergeInGit(): Versions<string> | undefined;
  /** The annotators' copies of the file's sentences. */
  copies(): AnnotatorsCopy[];
  /** The file that this copy was handed out from. */
  reference(): ConlluDocument | undefined;
  /** The score that this exercise's sentence got when it was first handed in. If that is now, `score` is recorded. */
  firstScore(sentence: string, score: string): Promise<string>;
  /** The sentence ids of the treebank's other files. */
  takenIds(): string[];
  /** What the file is being compared with. */
  counterpart(): Counterpart | undefined;
}

/** For a text that stands by itself. */
export const NO_SURROUNDINGS: Surroundings = {
  mergeInGit: () => undefined,
  copies: () => [],
  reference: () => undefined,
  firstScore: (_, score) => Promise.resolve(score),
  takenIds: () => [],
  counterpart: () => undefined,
};
