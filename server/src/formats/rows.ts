import { t } from '@vscode/l10n';
import { clip } from '../rules/words';
import { type Failure, paragraphsOf, type SourceLine } from './imported';

/** The lines of each sentence. Where the blank line is missing, one ends before the ids start again. */
export function* tablesOf(source: string): Generator<SourceLine[]> {
  for (const lines of paragraphsOf(source)) {
    const ids = lines.map(({ text }) => /^\d+(?=\s)/.exec(text)?.[0]);
    let start = 0;
    let afterLastRow = 0;
    for (const [index, id] of ids.entries()) {
      // A slip in one id is followed by the next of its own sentence.
      const startsAgain = id === '1' && (ids.at(index + 1) ?? '2') === '2';
      if (startsAgain && afterLastRow > start) {
        yield lines.slice(start, afterLastRow);
        start = afterLastRow;
      }
      if (id !== undefined) afterLastRow = index + 1;
    }
    yield lines.slice(start);
  }
}

/** The first thing that keeps a table of words from being converted. A head of `_` is no fault. */
export function rowsFault(
  lines: readonly Pick<SourceLine, 'number'>[],
  rows: readonly (readonly string[])[],
  columns: number,
  headColumn: number,
): Failure | undefined {
  const causeAt = (cells: readonly string[], index: number): string | undefined => {
    if (cells.length === 1) return t('This row has 1 column instead of {0}.', columns);
    if (cells.length !== columns) return t('This row has {0} columns instead of {1}.', cells.length, columns);
    const [id, form] = cells;
    const head = cells[headColumn];
    if (id !== String(index + 1)) return t('This word is numbered "{0}" instead of {1}.', clip(id), index + 1);
    if (form.trim() === '') return t('A word needs a form.');
    return head === '_' || (/^\d+$/.test(head) && Number(head) <= rows.length)
      ? undefined
      : t('The head "{0}" is no word of this sentence.', clip(head));
  };
  // A missing row is a better explanation than the heads that it leaves dangling.
  const faults = rows.flatMap((cells, index) => {
    const cause = causeAt(cells, index);
    return cause === undefined
      ? []
      : [{ line: lines[index].number, cause, isHead: cells.length === columns && cells[0] === String(index + 1) }];
  });
  const first = faults.find(({ isHead }) => !isHead) ?? faults.at(0);
  return first && { line: first.line, cause: first.cause };
}
