/** The unfinished sentences that somebody has begun by hand. What they have written still counts as corrections after a restart. */
import { applyEdits, setCell } from '../../conllu/edits';
import { exceededLimit } from '../../conllu/limits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import type { Pausable } from '../../host/slices';
import { CELL_COLUMNS } from '../../parser/models/model';
import type { OpenFile } from '../document/open-file';
import type { LoggedEdit } from './edit-log';

export type EarlierEdit = Pick<LoggedEdit, 'file' | 'before' | 'after'>;

const TREE_COLUMNS = ['head', 'deprel'] as const;
/** Each takes a parse, which the first suggestion waits for. */
const MOST_BEGUN = 50;

/** Reading every unfinished sentence of a large file would take seconds, so these find the likely ones. */
const LACKS_ARC = /^\d+\t(?:[^\t\n]*\t){5}(?:[^\t\n]*\t)?_\t/m;
const HAS_ARC = /^\d+\t(?:[^\t\n]*\t){5}(?!_\t_\t)/m;
const LACKS_TAG = /^\d+\t(?:[^\t\n]*\t){2}_\t/m;
const HAS_CELL = /^\d+\t[^\t\n]*\t(?!_\t_\t_\t_\t)/m;

function mayBeBegun(text: string): boolean {
  return (
    LACKS_ARC.test(text) && !isDraft(text) && (HAS_ARC.test(text) || (LACKS_TAG.test(text) && HAS_CELL.test(text)))
  );
}

/** The edits that would lead to the last of these sentences. */
export function* findEarlierEdits(files: readonly OpenFile[]): Pausable<EarlierEdit[]> {
  const found = [];
  for (const file of files.filter(({ isGarbled }) => !isGarbled)) {
    for (const block of file.document.blocks) {
      if (!exceededLimit(block) && mayBeBegun(block.text)) found.push({ file, after: block.text });
      yield;
    }
  }
  return found.slice(-MOST_BEGUN).flatMap(({ file, after }) => {
    const before = beforeHandWork(readSentence(after, file.document.layout));
    return before === undefined ? [] : { file: file.identity, before, after };
  });
}

/** The sentence as it was before that work, or undefined if nobody has begun it. Tags on every word are taken for a tagger's. */
export function beforeHandWork(sentence: Sentence): string | undefined {
  const { words, text } = sentence;
  const isTagged = words.every(({ upos }) => upos !== '_');
  const isImported = (column: (typeof CELL_COLUMNS)[number]): boolean =>
    isTagged || words.every((row) => row[column] !== '_');
  const columns = [...TREE_COLUMNS, ...CELL_COLUMNS.filter((column) => !isImported(column))];
  const before = applyEdits(
    text,
    words.flatMap((row) => columns.flatMap((column) => setCell(row, column, '_'))),
  );
  return before === text ? undefined : before;
}
