import type { CheckSettings } from '../rules/options';
import type { BatchMode } from './config';
import type { Page } from './pages';

/** An annotator's own file of sentences that were handed out. */
export interface Copy {
  readonly annotator: string;
  /** The identity of the file that they came from. */
  readonly source: string;
  readonly mode: BatchMode | undefined;
  /** Whether its unfinished sentences have been freed for others. */
  readonly isTakenBack: boolean;
}

/** The treebank that a file belongs to. `io/treebank-of.ts` alone decides that. */
export interface TreebankDefinition {
  /** The same for all its files. An annotator's copies are a treebank of their own. */
  readonly key: string;
  /** The key of the treebank that a copy was handed out from, and otherwise its own. */
  readonly origin: string;
  readonly copy: Copy | undefined;
  readonly writesStatuses: boolean;
  /** Its name in the project file, or else the one that its files have in UD. Empty if it has neither. */
  readonly name: string;
  readonly settings: CheckSettings;
  /** The model that has been named for it. Without one, the bundled model that suits it is started from. */
  readonly model: string | undefined;
  /** The path of another analysis of its text. Blind work and exercises have none. */
  readonly secondOpinion: string | undefined;
  /** Set on a second opinion, and on a stray file among the annotators' copies. Neither is part of any treebank. */
  readonly isSetAside?: boolean;
  readonly pages: readonly Page[];
  /** The path of the project file. */
  readonly project: string | undefined;
}
