/** The changes that were made in a release, as the working files can take them over. */
import { isCorrected } from './account';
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

export function correctionsOf({ outcomes }: Plan): Correction[] {
  return Object.values(outcomes)
    .flat()
    .filter(isCorrected)
    .map(({ passage, written, result }) => {
      const { file, index } = passage.working[0].prepared.origin;
      return { file, index, count: written.length, from: textsOf(written), to: textsOf(result) };
    })
    .sort((a, b) => a.index - b.index);
}
