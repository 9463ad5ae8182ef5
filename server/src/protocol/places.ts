/** A list of places in a treebank, as its page shows it. */
import type { ReleaseReport } from '../release/report';
import type { Confusion } from '../team/agreement';
import type { ComparisonTarget, Scope } from './results';
import type { RewriteRequest, RuleFile } from './rewriting';
import type { LineLocation } from './sentence';

/** It says all that is needed to make the list again, after a change or a reload. A `uri` is that of an open file. */
export type ListRequest =
  | (Scope & { readonly kind: 'problems' | 'consistency' | 'awaited' })
  /** `keys` are more fields to count by, such as `X.Case, e.length`. */
  | (Scope & { readonly kind: 'search'; readonly query: string; readonly keys?: string })
  | { readonly kind: 'matches'; readonly rules: RuleFile; readonly name: string }
  | { readonly kind: 'preview'; readonly title: string; readonly rewrite: RewriteRequest }
  | { readonly kind: 'review' | 'drafts' | 'comparison'; readonly uri: string }
  | (LineLocation & { readonly kind: 'precedents' })
  | (Scope & Pick<Confusion, 'column' | 'values'> & { readonly kind: 'confusion' })
  | { readonly kind: 'diff'; readonly uri: string; readonly target: ComparisonTarget }
  | { readonly kind: 'release'; readonly heading: string; readonly report: ReleaseReport };

/** One list of each kind can be open. */
export type ListKind = ListRequest['kind'];

export interface PlaceRow {
  /** It stays the same while other parts of the text change. */
  readonly key: string;
  /** The words before the match, the match, and the words after it. */
  readonly context: readonly [left: string, match: string, right: string];
  /** One value for each of the list's fields. */
  readonly values: readonly string[];
  /** What the text has now, where a proposal or a change is about one value. */
  readonly value?: string;
  /** Their titles, the best first. */
  readonly proposals: readonly string[];
  /** Set if the first proposal is only the likeliest of several, so that a whole group must not take it unseen. */
  readonly needsPerson?: boolean;
  readonly canDismiss?: boolean;
}

export interface PlaceList {
  readonly title: string;
  readonly summary: string;
  /** The names by which the rows can be grouped and sorted. */
  readonly fields: readonly string[];
  /** The numbers of the fields that it is grouped by at first. */
  readonly groupBy: readonly number[];
  /** The numbers of the fields that a row shows. The others are for grouping, sorting and CSV. */
  readonly shown: readonly number[];
  /** Set if rows leave the list as they are dealt with, so that there is progress to show. */
  readonly isWork?: boolean;
  readonly rows: readonly PlaceRow[];
}

export interface PlaceDetail {
  /** Undefined if the row is about no sentence that is there. */
  readonly uri: string | undefined;
  /** The lines of the match. */
  readonly lines: readonly number[];
  readonly words: readonly number[];
  readonly note: string;
  readonly columns: readonly string[];
  /** The sentence as it is, and as each proposal would leave it. */
  readonly before: string;
  readonly afters: readonly string[];
  /** In a diff, the sentence as it was. */
  readonly earlier?: { readonly text: string; readonly columns: readonly string[] };
}

/** An entry of `headway-dismissed.json`, for the file with that identity. */
export interface Dismissal {
  readonly file: string;
  readonly key: string;
  readonly note: string;
}

/** A proposal is named by its title, because a new list may rank it differently. */
export interface Taken {
  readonly key: string;
  readonly title: string;
}
