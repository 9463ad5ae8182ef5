/** A list of places in a treebank, as its page shows it. */
import type { Scope } from './results';

/** It says all that is needed to make the list again, after a change or a reload. */
export type ListRequest = Scope & { readonly kind: 'problems' };

export interface PlaceRow {
  /** It stays the same while other parts of the text change. */
  readonly key: string;
  /** The words before the match, the match, and the words after it. */
  readonly context: readonly [left: string, match: string, right: string];
  /** One value for each of the list's fields. */
  readonly values: readonly string[];
  /** Their titles, the best first. */
  readonly proposals: readonly string[];
  /** Set if the first proposal is only the likeliest of several, so that a whole group must not take it unseen. */
  readonly needsPerson?: boolean;
}

export interface PlaceList {
  readonly title: string;
  readonly summary: string;
  /** The names by which the rows can be grouped and sorted. */
  readonly fields: readonly string[];
  /** The numbers of the fields that it is grouped by at first. */
  readonly groupBy: readonly number[];
  /** Set if rows leave the list as they are dealt with, so that there is progress to show. */
  readonly isWork: boolean;
  readonly rows: readonly PlaceRow[];
}

export interface PlaceDetail {
  readonly uri: string;
  /** The lines of the match. */
  readonly lines: readonly number[];
  readonly words: readonly number[];
  readonly note: string;
  readonly columns: readonly string[];
  /** The sentence as it is, and as each proposal would leave it. */
  readonly before: string;
  readonly afters: readonly string[];
}

/** A proposal is named by its title, because a new list may rank it differently. */
export interface Taken {
  readonly key: string;
  readonly title: string;
}
