/** A project's sources with their batches, as the team's operations take them. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { CheckOptions } from '../../rules/options';
import { type Assignment, assignmentsOf, type Batch } from '../../team/assignments';
import type { TakenRecord } from '../../team/records';
import type { OpenFile } from '../document/open-file';

export interface TeamSource {
  readonly file: OpenFile;
  readonly batches: readonly Batch[];
  readonly taken: TakenRecord;
}

export interface Team {
  readonly sources: readonly TeamSource[];
  /** The sources and the copies that could be read. */
  readonly files: readonly OpenFile[];
  /** A sentence for each file that is missing, which says what to do. */
  readonly missing: readonly string[];
  /** By the path of their folders. */
  readonly takenRecords: ReadonlyMap<string, TakenRecord>;
}

export function requireBatches({ sources, missing }: Team): void {
  if (sources.length === 0) throw new InputError(missing.at(0) ?? t('No sentences have been handed out yet.'));
}

/** Before the source has any tree, only the copies show that a team writes no UPOS. */
export function optionsOf({ files }: Team, { file }: TeamSource): CheckOptions {
  const copies = files.filter(({ setup }) => setup.treebank?.copy?.source === file.identity);
  return ([file, ...copies].find(({ options }) => !options.needsUpos) ?? file).options;
}

/** Exercises stand apart from real work, since their source is the reference. */
export function assignmentsIn(team: Team, source: TeamSource, kind: 'work' | 'exercises'): Assignment[] {
  const batches = source.batches.filter(({ mode }) => (mode === 'exercise') === (kind === 'exercises'));
  return assignmentsOf(source.file.document, batches, optionsOf(team, source));
}
