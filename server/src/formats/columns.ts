/** Tells apart the formats that have ten columns. */
import { supportFor } from '../languages/table';
import { baseOf, RELATIONS, RENAMED_LABELS, RENAMED_TAGS, TAGS } from '../ud/universal';
import { most, type Sample } from './sample';
import { type Column, COLUMNS } from '../conllu/columns';

export const ENTITY_TAG = /^(O|[BIES]-[A-Z]+)$/;
/** Labels of UD version 1 that have no one successor. */
const RETIRED_LABELS = new Set(['neg', 'remnant']);

export function isOldUdLabel(label: string): boolean {
  return RENAMED_LABELS.has(label) || RETIRED_LABELS.has(label);
}

export function isUdLabel(label: string): boolean {
  return RELATIONS.has(baseOf(label).toLowerCase()) || isOldUdLabel(baseOf(label));
}

export function hasTenColumns({ rows }: Sample): boolean {
  return most(rows, ({ length }) => length >= 8 && length <= 10);
}

/** The head and the label are in their places, and one or both of the cells after them are left out. */
export function lacksLastColumns(cells: readonly string[]): boolean {
  return (cells.length === 8 || cells.length === 9) && /^\d+$/.test(cells[6]) && /^\p{L}/u.test(cells[7]);
}

/** The names of the columns of a table that has only some of CoNLL-U's, in their order. Undefined unless the cells show each one. */
export function fewColumnsIn(rows: Sample['rows']): Column[] | undefined {
  const width = rows.at(0)?.length ?? 0;
  if (width < 3 || width > 7 || rows.some(({ length }) => length !== width)) return undefined;
  const columns: Column[] = ['id', 'form'];
  for (let i = 2; i < width; i++) {
    const values = rows.map((cells) => cells[i]).filter((cell) => cell !== '_');
    const isLemma =
      i === 2 &&
      most(rows, ([, form, cell]) => cell.normalize('NFD').toLowerCase()[0] === form.normalize('NFD').toLowerCase()[0]);
    const previous = columns[i - 1];
    if (isLemma) columns.push('lemma');
    else if (most(values, (cell) => /^\d+$/.test(cell))) columns.push('head');
    else if (previous === 'head') columns.push('deprel');
    else if (previous !== 'upos' && most(values, (cell) => TAGS.has(cell))) columns.push('upos');
    else if (values.every((cell) => cell.includes('='))) columns.push(previous === 'deprel' ? 'misc' : 'feats');
    else columns.push('xpos');
  }
  const positions = columns.map((name) => COLUMNS.indexOf(name));
  const isOrdered = positions.every((position, i) => i === 0 || position > positions[i - 1]);
  return isOrdered && (columns.includes('upos') || columns.includes('deprel')) ? columns : undefined;
}

export function hasDashesForEmpty({ rows }: Sample): boolean {
  return most(rows, (cells) => [cells[5], cells[8], cells[9]].includes('-'));
}

export function endsWithEntities({ rows }: Sample): boolean {
  return most(rows, (cells) => ENTITY_TAG.test(cells.at(9) ?? ''));
}

/** What only CoNLL-U has, or else UD's tags with its labels. Underscores within words speak for CoNLL-X, unless the labels are UD 1's. */
export function hasSignsOfConllu(sample: Sample): boolean {
  const { text, rows } = sample;
  if (/^"?#\s*(sent_id|text|global\.columns)\s*=|^\d+[-.]\d+\t/m.test(text)) return true;
  if (rows.some((cells) => cells.at(9)?.includes('=') || /^[\d.]+:/.test(cells.at(8) ?? ''))) return true;
  const mayJoinSyllables = supportFor(sample.languageOfRows)?.respell !== undefined;
  const isUd1 = rows.some((cells) => isOldUdLabel(cells.at(7) ?? '')) && rows.some((cells) => cells.at(7) === 'root');
  const hasUnderscores = !isUd1 && mayJoinSyllables && rows.some(([, form]) => /\p{L}_\p{L}/u.test(form));
  const hasUdTag = (cells: readonly string[]): boolean => TAGS.has(cells[3]) || RENAMED_TAGS.has(cells[3]);
  const hasOwnLabel = ([, , , , , , head, label]: readonly string[]): boolean =>
    /^\d+$/.test(head) && label !== '_' && !isUdLabel(label);
  const hasProjectiveHeads = most(rows, (cells) => /^\d+$/.test(cells.at(8) ?? ''));
  return (
    most(rows, (cells) => cells.length === 10 && hasUdTag(cells)) &&
    5 * rows.filter(hasOwnLabel).length < rows.length &&
    !hasUnderscores &&
    !hasProjectiveHeads
  );
}
