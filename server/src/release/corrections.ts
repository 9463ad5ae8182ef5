/** The changes that were made in a release, as the working files can take them over. */
import { isCorrected } from './account';
import type { Collection } from './collect';
import type { DataBlock } from './data-file';
import { withoutMarks } from './layout';
import type { Plan } from './plan';

export interface Correction {
  readonly file: string;
  /** The blocks of that file. */
  readonly index: number;
  readonly count: number;
  /** The sentences as the working file gives them, and as the release has them. None, if the release has deleted them. */
  readonly from: readonly string[];
  readonly to: readonly string[];
}

const textsOf = (blocks: readonly DataBlock[]): string[] => blocks.map(({ text }) => withoutMarks(text));

/** A copy of a sentence gets the correction too, or the two would be different analyses afterwards. */
export function correctionsOf({ outcomes }: Plan, { sentences }: Collection): Correction[] {
  const doubles = sentences.filter(({ leftOut }) => leftOut === 'double');
  return Object.values(outcomes)
    .flat()
    .filter(isCorrected)
    .flatMap(({ passage: { working }, written, result }) =>
      [working[0], ...doubles.filter(({ original }) => original === working[0])].map(({ prepared: { origin } }) => ({
        ...{ file: origin.file, index: origin.index, count: written.length },
        from: textsOf(written),
        to: textsOf(result),
      })),
    )
    .sort((a, b) => a.index - b.index);
}
