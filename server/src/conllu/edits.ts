import { diffArrays } from 'diff';
import { edgesOf, formatEdges, itemsOf, withItems } from './attributes';
import { lineEndOf } from './blocks';
import type { Column } from './columns';
import type { Line, Row } from './row';
import type { Sentence } from './sentence';

/** Beyond this, finding the smallest edits takes longer than it is worth. */
const MOST_CHANGED_CELLS = 1000;

/** Replaces the text between two offsets of a block. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function sortEdits(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let copied = 0;
  for (const edit of sortEdits(edits)) {
    if (edit.start < copied) throw new Error('Overlapping edits');
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export function setCellAt(row: Row, position: number, value: string): Edit[] {
  if (row.cells[position] === value) return [];
  const { start, end } = row.cellSpan(position);
  return [{ start: row.offset + start, end: row.offset + end, text: value }];
}

/** No edit results when the row has no such cell, or it holds the value already. */
export function setCell(row: Row, column: Column, value: string): Edit[] {
  return row.canEdit(column) ? setCellAt(row, row.layout.positions[column], value) : [];
}

/** Sets FEATS. Features that it no longer holds move to MISC, where the file has that column. */
export function setFeatsKeepingOthers(row: Row, feats: string): Edit[] {
  const displaced = itemsOf(row.feats).filter((item) => item !== '' && !itemsOf(feats).includes(item));
  return [...setCell(row, 'feats', feats), ...setCell(row, 'misc', withItems(row.misc, displaced))];
}

/** Sets HEAD and DEPREL. An enhanced edge that merely repeats the basic arc moves with it. */
export function setArc(row: Row, head: string, deprel: string): Edit[] {
  const edits = [...setCell(row, 'head', head), ...setCell(row, 'deprel', deprel)];
  if (row.deps === '_') return edits;
  const edges = edgesOf(row.deps) ?? [];
  const copy = edges.findIndex((edge) => edge.head === row.head && edge.label === row.deprel);
  if (copy < 0 || edits.length === 0) return edits;
  return [...edits, ...setCell(row, 'deps', formatEdges(edges.with(copy, { head, label: deprel })))];
}

export function replaceLine(line: Line, text: string): Edit[] {
  return text === line.text ? [] : [{ start: line.offset, end: line.offset + line.text.length, text }];
}

export function deleteLine(sentence: Sentence, line: Line): Edit[] {
  return [{ start: line.offset, end: sentence.lines.at(line.index + 1)?.offset ?? sentence.text.length, text: '' }];
}

export function insertLineBefore(sentence: Sentence, line: Line, text: string): Edit[] {
  return [{ start: line.offset, end: line.offset, text: text + lineEndOf(sentence.text) }];
}

/** Small edits that turn one text into the other: unchanged lines and cells are left alone. */
export function editsBetween(before: string, after: string): Edit[] {
  const [old, fresh] = [before, after].map((text) => text.split(/(?<=[\t\n])/));
  const changes = diffArrays(old, fresh, { maxEditLength: MOST_CHANGED_CELLS });
  if (!changes) return [trimmedEdit(before, after)];
  const edits: Edit[] = [];
  let offset = 0;
  let removed = '';
  let added = '';
  for (const change of [...changes, { value: [], added: false, removed: false }]) {
    const text = change.value.join('');
    if (change.removed) removed += text;
    else if (change.added) added += text;
    else {
      const edit = trimmedEdit(removed, added);
      if (removed !== added) edits.push({ start: offset + edit.start, end: offset + edit.end, text: edit.text });
      [offset, removed, added] = [offset + removed.length + text.length, '', ''];
    }
  }
  return edits;
}

function trimmedEdit(before: string, after: string): Edit {
  // An editor cannot address the middle of a surrogate pair or of CR LF.
  const splitsPair = (at: number): boolean =>
    /[\udc00-\udfff]/.test(before.charAt(at)) || (at > 0 && before.startsWith('\r\n', at - 1));
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  if (start > 0 && splitsPair(start)) start--;
  let tail = 0;
  while (tail < shortest - start && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  if (tail > 0 && splitsPair(before.length - tail)) tail--;
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) };
}
