/** How far a file has come, and what has been learnt from it. */

export interface LearningStatus {
  readonly isStudying: boolean;
  /** How many the suggestions have been adapted to. */
  readonly sentences: number;
  /** The share of suggested cells that were kept, in stretches of the recent work. The latest comes last. */
  readonly keptShares: readonly number[];
}

/** How a bundled model annotates those words of a sentence on which the models differ. */
export interface Conventions {
  readonly model: string;
  readonly sample: string;
}

export interface FileStatus {
  readonly learning?: LearningStatus;
  readonly uri: string;
  readonly language: string;
  readonly model: string | undefined;
  readonly sentences: number;
  readonly finished: number;
  /** The editor has decoded the file wrongly, so saving would damage it. */
  readonly isGarbled: boolean;
  readonly isBlind?: true;
  /** Set if the file is the copy of somebody else than the user. */
  readonly colleague?: string;
}

export interface FileOverview {
  readonly uri: string;
  readonly sentences: number;
  readonly finished: number;
  readonly errors: number;
  /** Lines to go to. */
  readonly firstUnfinished: number | undefined;
  readonly firstError: number | undefined;
  readonly notes: readonly NoteEntry[];
  readonly isPractice?: true;
  /** Set on an annotator's copy. */
  readonly annotator?: string;
  /** The URI of the file that the copy was made from. */
  readonly source?: string;
  /** Set on a blind copy or an exercise that is under way: the URI of its source. */
  readonly hasAnswersIn?: string;
  /** The words on which annotators had no majority. */
  readonly disputed: number;
}

/** A note on a word or a sentence, as the side bar lists it. */
export interface NoteEntry {
  readonly uri: string;
  readonly line: number;
  readonly label: string;
  readonly description: string;
}
