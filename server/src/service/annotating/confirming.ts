/** Which cells an action confirms. */
import type { Sentence } from '../../conllu/sentence';
import type { Cursor } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import type { CellAction } from '../../protocol/actions';
import { isOpen, type Suggester } from './suggester';

/** `after` is the sentence as the action leaves it. An accepting action must have in `shown` just what it accepts. */
export function noteConfirmed(
  file: OpenFile,
  cursor: Cursor,
  after: Sentence,
  action: CellAction,
  suggester: Suggester,
): void {
  const { sentence, row: before } = cursor;
  const confirmed = suggester.confirmedIn(file, cursor);
  // What is empty in a finished sentence is meant to be, even if one of its words is opened again.
  if (!isOpen(file, cursor)) for (const word of sentence.words) confirmed.confirm(word);
  const row = after.words.at(before.position - 1);
  // A sentence that is accepted whole needs no record, and shows its doubts again if that is undone.
  if (action.type === 'accept' && (action.scope === 'word' || action.above !== undefined)) {
    for (const { word } of action.shown?.arcs ?? []) confirmed.confirm(after.words[word - 1], ['head', 'deprel']);
    for (const { word, column } of action.shown?.guesses ?? []) confirmed.confirm(after.words[word - 1], [column]);
  }
  if (!row || before.position === 0) return;
  if (action.type === 'accept' && action.scope === 'word') confirmed.confirm(row);
  if (action.type === 'attach') confirmed.confirm(row, ['head', 'deprel']);
  if (action.type === 'morphemes') confirmed.confirm(row, ['lemma', 'xpos']);
  if (action.type === 'tags') confirmed.confirm(row, ['upos', 'xpos']);
  if (action.type === 'set' && action.column !== 'form') confirmed.noteTyped(row, action.column);
  if (action.type !== 'decline' || action.column === 'form') return;
  if (action.stands) confirmed.noteTyped(row, action.column);
  else confirmed.forget(row, action.column);
}
