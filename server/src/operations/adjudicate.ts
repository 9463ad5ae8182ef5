/** Merging the annotators' finished work into the files that were handed out. */
import { t } from '@vscode/l10n';
import type { PassageVersion } from '../alignment/passages';
import { RULES } from '../rules/catalogue';
import {
  type ChangeSet,
  mendingChange,
  proposedChange,
  type SentenceChange,
  usersChange,
} from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import type { SentenceLocation } from '../service/team/copies';
import { assignmentsIn, optionsOf, requireBatches, type Team, type TeamSource } from '../service/team/team';
import { type AdjudicationCounts, noCounts, requireSameColumns } from '../team/adjudication';
import { type Assignment, isAwaited } from '../team/assignments';
import { type AdjudicatedPassage, SourceAdjudication } from '../team/source-adjudication';

/** A sentence that is not finished yet. */
export interface Awaited extends SentenceLocation {
  /** Undefined if it has been taken back, and nobody has it now. */
  readonly annotator: string | undefined;
  /** Whether the annotator's copy lacks it, or has it in a git conflict. The place is then that in the source. */
  readonly isLacking: boolean;
  /** The colleague who has signed it in the annotator's copy. */
  readonly signedBy?: string;
}

export interface Adjudicated {
  readonly changeSet: ChangeSet;
  /** A sentence that is left alone is in the change set, and in none of these counts. */
  readonly tally: AdjudicationCounts;
  readonly awaited: readonly Awaited[];
  /** The sentences that take in a correction which came after their last adjudication. */
  readonly late: readonly SentenceLocation[];
  /** The finished sentences of copies that have no place in the source. */
  readonly strays: readonly SentenceLocation[];
  /** The sentences whose draft, made after handing out, gives way. */
  readonly drafts: readonly SentenceLocation[];
  readonly disputed: readonly SentenceLocation[];
}

export function draftsMessage(count: number): string {
  return t(
    "Drafts that were made after you handed out the work: {0}. The annotators' work replaces them, and any corrections in them.",
    count,
  );
}

export function strayMessage(): string {
  return t('This finished sentence is left out, because the source does not have it, or has it in a git conflict.');
}

/** Exercises are left out: their source is the reference. The team's records get what is taken, and must be saved first. */
export function adjudicateIn(team: Team): Adjudicated {
  requireBatches(team);
  const tally = noCounts();
  const results = team.sources.map((source) => adjudicateSource(team, source, tally));
  return {
    changeSet: results
      .filter(({ sentences }) => sentences.length > 0)
      .map(({ file, sentences }) => ({ file, sentences })),
    tally,
    awaited: results.flatMap(({ awaited }) => awaited),
    late: results.flatMap(({ late }) => late),
    strays: results.flatMap(({ strays }) => strays),
    drafts: results.flatMap(({ drafts }) => drafts),
    disputed: results.flatMap(({ disputed }) => disputed),
  };
}

interface SourceResult {
  readonly file: OpenFile;
  readonly sentences: SentenceChange[];
  readonly awaited: Awaited[];
  readonly late: SentenceLocation[];
  readonly strays: SentenceLocation[];
  readonly drafts: SentenceLocation[];
  readonly disputed: SentenceLocation[];
}

function adjudicateSource(team: Team, source: TeamSource, tally: AdjudicationCounts): SourceResult {
  const { file } = source;
  const copies = source.batches.flatMap((batch) => batch.copies).flatMap(({ document }) => document ?? []);
  requireSameColumns([file.document, ...copies]);
  const adjudication = new SourceAdjudication(source.taken, optionsOf(team, source));
  const result: SourceResult = { file, sentences: [], awaited: [], late: [], strays: [], drafts: [], disputed: [] };
  const claimed = new Set<number>();
  for (const assignment of assignmentsIn(team, source, 'work')) {
    const indexes = assignment.source.map(({ index }) => index);
    // Two batches that have cut the same sentences differently cannot both be taken.
    if (indexes.length === 0 || indexes.some((index) => claimed.has(index))) {
      const finished = assignment.seats.filter(({ isFinished }) => isFinished);
      result.strays.push(...finished.flatMap(({ version }) => placeOf(team, version)));
      continue;
    }
    for (const index of indexes) claimed.add(index);
    const passage = adjudication.of(assignment);
    const changes = changesFor(file, indexes, passage);
    result.sentences.push(...changes);
    if (passage.text !== undefined && changes[0].refusal !== undefined) continue;
    for (const outcome of passage.outcomes) tally[outcome]++;
    if (passage.outcomes.includes('disputed')) result.disputed.push({ file, index: indexes[0] });
    if (passage.replacesDraft) result.drafts.push({ file, index: indexes[0] });
    if (passage.isLate) result.late.push({ file, index: indexes[0] });
    if (passage.text === undefined && passage.outcomes.includes('waiting'))
      result.awaited.push(...awaitedIn(team, file, assignment));
  }
  result.sentences.sort((a, b) => a.index - b.index);
  return result;
}

function placeOf({ files }: Team, version: PassageVersion): SentenceLocation[] {
  return version.slice(0, 1).flatMap(({ document, index }) => {
    const file = files.find((each) => each.document === document);
    return file ? { file, index } : [];
  });
}

function awaitedIn(team: Team, file: OpenFile, { source, seats }: Assignment): Awaited[] {
  const inSource = { file, index: source[0].index };
  const awaited = seats.filter(isAwaited).map(({ copy, version, signedBy }) => ({
    signedBy,
    ...(placeOf(team, version).at(0) ?? inSource),
    annotator: copy.annotator,
    isLacking: version.length === 0,
  }));
  return awaited.length > 0 ? awaited : [{ ...inSource, annotator: undefined, isLacking: false }];
}

/** The whole text goes into the passage's first block. */
function changesFor(file: OpenFile, indexes: readonly number[], passage: AdjudicatedPassage): SentenceChange[] {
  const { text, dropped = [], refusal } = passage;
  const [index, ...others] = indexes;
  if (text === undefined) return refusal === undefined ? [] : [usersChange(file, { index, after: '', refusal })];
  const { blocks } = file.document;
  const replacement = { index, after: text };
  const isGuarded = dropped.length > 0 || indexes.every((each) => !file.report(blocks[each]).facts.unfinished);
  const taken = isGuarded ? mendingChange(file, replacement, dropped) : usersChange(file, replacement);
  // A sentence without a tree is not valid yet, so it may take its annotators' mistakes, but not a damaged line.
  const isDamaged = taken.newErrors.some(({ rule }) => RULES.get(rule)?.level === 1);
  const first = isDamaged ? proposedChange(file, replacement) : taken;
  return first.refusal === undefined
    ? [first, ...others.map((each) => usersChange(file, { index: each, after: '' }))]
    : [{ ...first, refusal: `${first.refusal} ${t("Correct it in the annotators' copies, and adjudicate again.")}` }];
}
