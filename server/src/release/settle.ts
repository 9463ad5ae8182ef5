/** Decides what the release holds of one passage. What Headway did not write, or what has changed since, is never lost. */
import { dequal } from 'dequal';
import { type MergeContext, mergePassage } from '../merging/merge-passage';
import { type DataBlock, dataBlocksOf, textOfBlocks } from './data-file';
import { withoutMarks } from './layout';
import type { Passage } from './passages';

export const PREFERENCES = ['working', 'release'] as const;
export type Preference = (typeof PREFERENCES)[number];

/**
 * `collision`: both sides have changed it. `unknown`: the sides differ, and Headway has no record of which has changed.
 * `gone`: the working files withhold or lack it, but the release's is not as Headway wrote it. `deleted`: it was deleted
 * in the release, and has come back to the working files after it was withheld there.
 */
export type Question = 'collision' | 'unknown' | 'gone' | 'deleted';

export interface Settled {
  /** What the release gets. */
  readonly result: readonly DataBlock[];
  /** What the next release compares both sides with. While a question is open, this stays as it was. */
  readonly base: readonly DataBlock[];
  readonly question?: Question;
}

/** What the user says now, and has said before. */
interface Answers {
  readonly prefer: Preference | undefined;
  readonly wasDeleted: boolean;
  readonly isKept: boolean;
}

/** `written` is what the working files give for the passage. */
export function settle(
  passage: Passage,
  written: readonly DataBlock[],
  context: MergeContext,
  { prefer, wasDeleted, isKept }: Answers,
): Settled {
  const [base, published] = [passage.base, passage.published].map((each) => each.map(({ block }) => block));
  const [baseText, publishedText, writtenText] = [base, published, written].map(textOfBlocks);
  const leftOut = passage.working.at(0)?.leftOut;
  if (leftOut && (leftOut !== 'status' || isKept)) return { result: published, base };
  if (base.length === 0 && passage.working.length === 0) return { result: published, base };
  if (wasDeleted && base.length + published.length === 0 && prefer !== 'working')
    return prefer ? { result: [], base: written } : { result: [], base, question: 'deleted' };
  if (publishedText === baseText || publishedText === writtenText) return { result: written, base: written };
  if (writtenText === baseText && base.length > 0) return { result: published, base };
  if (withoutMarks(publishedText) === withoutMarks(writtenText)) return { result: published, base: written };
  // New neighbours are no reason to bring back a sentence that was deleted in the release.
  if (published.length === 0 && withoutMarks(baseText) === withoutMarks(writtenText))
    return { result: [], base: written };

  const textsOf = (blocks: readonly DataBlock[]): string[] => blocks.map(({ text }) => text);
  const texts = { base: textsOf(base), ours: textsOf(published), theirs: textsOf(written) };
  const sides = [base, published, written].every(({ length }) => length > 0) ? mergePassage(texts, context) : undefined;
  const taking = (merged: readonly string[] | undefined, own: readonly DataBlock[]): Settled => ({
    result: merged && merged.join('') !== textOfBlocks(own) ? dataBlocksOf(merged.join('')) : own,
    base: written,
  });
  if (prefer === 'working' || (sides && dequal(sides.ours, sides.theirs))) return taking(sides?.theirs, written);
  if (prefer === 'release') return taking(sides?.ours, published);
  return {
    result: published,
    base,
    question: written.length === 0 ? 'gone' : base.length > 0 ? 'collision' : 'unknown',
  };
}
