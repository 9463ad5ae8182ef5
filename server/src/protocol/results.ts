/** Reports on a treebank. */
import type { LexiconEntry } from '../corpus/lexicon';
import type { Agreement, Confusion } from '../team/agreement';

export type ComparisonTarget = { readonly uri: string } | { readonly revision: string };

/** With `near`, only the files of that one's treebank count; without, all of the workspace. */
export interface Scope {
  readonly near?: string;
}

export interface LexiconPage {
  /** Of the forms that fit, of which only the first are listed. */
  readonly total: number;
  readonly entries: readonly LexiconEntry[];
}

export interface AgreementPage extends Omit<Agreement, 'confusions'> {
  readonly confusions: readonly Omit<Confusion, 'examples'>[];
  /** A sentence about each of the team's files that cannot be read. */
  readonly missing: readonly string[];
}
