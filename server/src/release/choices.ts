/** What the user may say about a release. */
import { GIVEN_OPTIONS, type GivenMetadata } from './metadata';
import type { Preference } from './settle';

export const NOTE_CHOICES = ['keep', 'drop'] as const;

export interface ReleaseChoices extends GivenMetadata {
  /** The percentages of train, dev and test, such as `80,10,10`, or `ud`. The release remembers it. */
  readonly split?: string;
  /** Which side wins where both have changed a sentence. */
  readonly prefer?: Preference;
  /** What becomes of hand-typed notes. */
  readonly notes?: (typeof NOTE_CHOICES)[number];
  /** Go on even if the folder seems to hold another treebank. */
  readonly force?: boolean;
  /** Also add a workflow that checks each pull request to the working repository. */
  readonly workflow?: boolean;
  /** The git tag of the last release. By default, the latest. */
  readonly since?: string;
}

/** `folder` and `out` are URIs. */
export interface ReleaseRequest extends ReleaseChoices {
  readonly folder: string;
  readonly out: string;
}

/** Each value is on one line. */
export function metadataOf(choices: ReleaseChoices): GivenMetadata {
  const given: GivenMetadata = {};
  for (const option of GIVEN_OPTIONS) {
    const value = choices[option]?.replace(/\s+/g, ' ').trim().normalize();
    if (value) given[option] = value;
  }
  return given;
}
