/** What a release has done or would do, and what stands in its way. */
import { t } from '@vscode/l10n';

/** Sentences of which the same is true. */
export interface Listing<Kind extends string> {
  readonly kind: Kind;
  readonly message: string;
  /** Each as `file:line`. */
  readonly places: readonly string[];
  /** The id of the sentence at each place. */
  readonly sentences: readonly string[];
}

export interface Obstacle extends Listing<'errors' | 'questions' | 'overlap' | 'moved' | 'files' | 'metadata'> {
  /** The option that answers a question, if one does. */
  readonly answeredBy?: 'prefer' | 'notes';
}

export type Change = Listing<
  'added' | 'changed' | 'removed' | 'corrected' | 'foreign' | 'kept' | 'repeated' | 'withheld'
>;

export interface ReleaseReport {
  readonly notes: readonly string[];
  readonly changes: readonly Change[];
  readonly obstacles: readonly Obstacle[];
}

export interface Place {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly id: string;
}

export function listing<Kind extends string>(
  kind: Kind,
  message: string,
  places: readonly Place[] = [],
): Listing<Kind> {
  return {
    kind,
    message,
    places: places.map(({ file, line }) => `${file}:${line}`),
    sentences: places.map(({ id }) => id),
  };
}

/** No listing if there is no such sentence. */
export function listingIfAny<Kind extends string>(
  kind: Kind,
  places: readonly Place[],
  message: string,
): Listing<Kind>[] {
  return places.length > 0 ? [listing(kind, message, places)] : [];
}

const PLACES_SHOWN = 10;

function linesOfListing({ kind, message, places, sentences }: Change | Obstacle, most: number): string[] {
  const shown = places.slice(0, kind === 'added' || kind === 'foreign' ? 0 : most);
  const rest = shown.length > 0 ? places.length - shown.length : 0;
  return [
    `- ${message}`,
    ...shown.map((place, i) => `    ${place}  ${sentences[i]}`.trimEnd()),
    ...(rest > 0 ? [`    ${t('and {0} more', rest)}`] : []),
  ];
}

export function linesOfReport({ notes, changes, obstacles }: ReleaseReport, mostPlaces = PLACES_SHOWN): string[] {
  return [
    ...notes,
    ...changes.flatMap((change) => linesOfListing(change, mostPlaces)),
    obstacles.length > 0 ? t('Still to do before the release:') : t('The treebank is ready for a release.'),
    ...obstacles.flatMap((obstacle) => linesOfListing(obstacle, mostPlaces)),
  ];
}
