/** Whether a sentence is finished. The side bar, statistics, searches, teams, releases and learning all ask here. */
import type { Column } from './columns';
import { readConflict } from './conflict';
import { hasDisputes } from './disputed';
import type { Row } from './row';
import type { Sentence } from './sentence';
import { isDraft } from './status';

/** What a treebank's scheme asks of each word, beyond its head and label. */
export interface Requirements {
  readonly needsUpos: boolean;
}

export const UD_REQUIREMENTS: Requirements = { needsUpos: true };

const TREE_COLUMNS = ['head', 'deprel'] as const;
const TAGGED_COLUMNS = [...TREE_COLUMNS, 'upos'] as const;

export function requiredColumns({ needsUpos }: Requirements): readonly Column[] {
  return needsUpos ? TAGGED_COLUMNS : TREE_COLUMNS;
}

/** Whether a word lacks a required value. A column that the file does not have is not required. */
export function hasGap(row: Row, { needsUpos }: Requirements): boolean {
  const { positions } = row.layout;
  return (
    (row.head === '_' && positions.head >= 0) ||
    (row.deprel === '_' && positions.deprel >= 0) ||
    (needsUpos && row.upos === '_' && positions.upos >= 0)
  );
}

export function hasGaps({ words }: Sentence, requirements: Requirements): boolean {
  return words.some((row) => hasGap(row, requirements));
}

/** A draft has to be read, and a dispute or a merge conflict settled, however full their cells are. */
export function awaitsDecision(sentence: Sentence): boolean {
  const { text, strays } = sentence;
  return isDraft(text) || hasDisputes(sentence) || (strays.length > 0 && readConflict(text) !== undefined);
}

export function isFinished(sentence: Sentence, requirements: Requirements): boolean {
  return !awaitsDecision(sentence) && !hasGaps(sentence, requirements);
}
