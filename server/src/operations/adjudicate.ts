/** Putting the annotators' finished work into the files that were handed out. */
import {
  type ChangeSet,
  type FileChange,
  proposedChange,
  type SentenceChange,
  usersChange,
} from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { copyOf, worksIn } from '../service/team/copies';
import { type AdjudicatedPassage, Adjudication, type AdjudicationCounts, noCounts } from '../team/adjudication';
import { requireCopies } from './agreement';

export interface Adjudicated {
  readonly changeSet: ChangeSet;
  /** A sentence that is left alone is in the change set, and in none of these counts. */
  readonly tally: AdjudicationCounts;
  readonly disputedIn: OpenFile | undefined;
}

/** Exercises are left out: their source is the reference. */
export function adjudicateIn(files: readonly OpenFile[]): Adjudicated {
  const copies = requireCopies(files.filter((file) => copyOf(file)?.mode !== 'exercise'));
  const tally = noCounts();
  const changeSet: FileChange[] = [];
  let disputedIn: OpenFile | undefined;
  for (const file of files) {
    const own = copies.filter((copy) => copyOf(copy)?.source === file.identity);
    if (own.length === 0) continue;
    // Before the source has any tree, only the copies show that a team writes no UPOS.
    const { options } = [file, ...own].find((each) => !each.options.needsUpos) ?? file;
    const sentences: SentenceChange[] = [];
    for (const passage of new Adjudication(worksIn(own), options).into(file.document)) {
      const changes = changesFor(file, passage);
      const isLeftAlone = changes.some(({ refusal }) => refusal !== undefined);
      for (const outcome of isLeftAlone ? [] : passage.outcomes) tally[outcome]++;
      sentences.push(...changes);
    }
    if (sentences.length > 0) changeSet.push({ file, sentences: sentences.sort((a, b) => a.index - b.index) });
    if (tally.disputed > 0) disputedIn ??= file;
  }
  return { changeSet, tally, disputedIn };
}

/** The whole text goes into the passage's first block. */
function changesFor(file: OpenFile, { indexes, text, dropped = [] }: AdjudicatedPassage): SentenceChange[] {
  if (text === undefined) return [];
  const [index, ...others] = indexes;
  const { blocks } = file.document;
  // A sentence without a tree is not valid yet, so it may take a mistake that all its annotators have made.
  const isGuarded = dropped.length > 0 || indexes.every((each) => !file.report(blocks[each]).facts.unfinished);
  const first = isGuarded
    ? proposedChange(file, { index, after: text }, dropped)
    : usersChange(file, { index, after: text });
  return first.refusal === undefined
    ? [first, ...others.map((each) => usersChange(file, { index: each, after: '' }))]
    : [first];
}
