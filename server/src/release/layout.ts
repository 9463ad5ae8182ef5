/** Writes the sentences of one split, with the marks of documents and paragraphs that their new neighbours call for. */
import { dequal } from 'dequal';
import { withoutAttribute } from '../conllu/attributes';
import type { Unit, Working } from './collect';
import type { DataBlock } from './data-file';
import { releasedText } from './prepare';

const MARK = /^#\s*new(doc|par)\b.*\n/gm;

/** In the order of the split. Sentences outside any document come first, where they cannot be taken for a part of one. */
export function layOut(
  sentences: readonly Working[],
  ids: ReadonlyMap<Working, string>,
  deleted: ReadonlySet<Working>,
): Map<Working, DataBlock> {
  const isInDocument = ({ unit }: Working): number => Number(unit.opening !== undefined);
  const ordered = sentences.toSorted((a, b) => isInDocument(a) - isInDocument(b));
  let unit: Unit | undefined;
  let paragraph: Working['paragraph'];
  const marks = ordered.map((sentence) => {
    // A sentence that was deleted in the release leaves its marks to the next.
    if (deleted.has(sentence)) return [];
    const opening = sentence.unit === unit ? undefined : sentence.unit.opening;
    const mark = sentence.paragraph === paragraph ? undefined : sentence.paragraph?.mark;
    ({ unit, paragraph } = sentence);
    return [opening, mark].filter((line) => line !== undefined);
  });
  return new Map(
    ordered.map((sentence, i) => [
      sentence,
      blockOf(sentence, marks[i], ids.get(sentence), Boolean(marks.at(i + 1)?.length)),
    ]),
  );
}

function blockOf({ prepared }: Working, marks: string[], newId: string | undefined, isBeforeMark: boolean): DataBlock {
  const { letters, words, origin, checked } = prepared;
  const own =
    newId === undefined
      ? prepared.comments
      : [`# sent_id = ${newId}`, ...prepared.comments.filter((comment) => !/^#\s*sent_id\s*=/.test(comment))];
  const comments = [...marks, ...own];
  const rows = isBeforeMark ? withSpaceAtEnd(prepared.rows) : prepared.rows;
  const id = newId ?? prepared.id;
  if (checked && rows === prepared.rows && dequal(comments, checked.comments))
    return { text: checked.text, lineEnds: checked.lineEnds, id, letters, words, origin, report: checked.report };
  const text = releasedText(comments, rows);
  return { text, lineEnds: text.split('\n').length - 1, id, letters, words, origin };
}

/** A sentence cannot be glued to a new paragraph, and may have got one as its neighbour only now. */
function withSpaceAtEnd(text: string): string {
  const rows = text.split('\n');
  const last = rows.findLast((row) => /^\d+\t/.test(row))?.split('\t')[0];
  const isLast = (id: string): boolean => id === last || id.endsWith(`-${last}`);
  return rows
    .map((row) =>
      isLast(row.split('\t')[0]) ? row.replace(/[^\t]*$/, (misc) => withoutAttribute(misc, 'SpaceAfter')) : row,
    )
    .join('\n');
}

/** What is the sentence's own, whoever its neighbours are. */
export function withoutMarks(text: string): string {
  return text.replace(MARK, '');
}
