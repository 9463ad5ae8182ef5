/** Lists of places in a treebank, and reports on it. */
import type { LexiconEntry } from '../corpus/lexicon';
import type { Agreement, Confusion } from '../team/agreement';
import type { Action } from './actions';

export interface Result {
  readonly uri: string;
  readonly label: string;
  /** Stretches of the label to emphasise. */
  readonly highlights?: [start: number, end: number][];
  readonly description: string;
  /** The rows to light up; the cursor goes to the first. */
  readonly lines: readonly number[];
  readonly firstLine: number;
  /** The sentence as it was found. The fix applies only while it still reads so. */
  readonly text: string;
  readonly fix?: { readonly title: string; readonly action: Action };
  /** The key under which its hint can be dismissed. */
  readonly hint?: string;
}

export interface ResultGroup {
  readonly label: string;
  readonly description: string;
  readonly children: readonly (ResultGroup | Result)[];
}

export interface ResultList {
  readonly title: string;
  readonly summary: string;
  readonly children: ResultGroup['children'];
}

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
  readonly confusions: readonly (Omit<Confusion, 'examples'> & { readonly examples: ResultList })[];
  /** A sentence about each of the team's files that cannot be read. */
  readonly missing: readonly string[];
}
