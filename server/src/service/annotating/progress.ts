/** What an action means for a sentence's status, and for the marks that adjudication has left in it. */
import { logFailure } from '../../base/failure-log';
import { hasGaps } from '../../conllu/finished';
import { splitBlocks } from '../../conllu/blocks';
import { setComment } from '../../conllu/comments';
import { readConflict } from '../../conllu/conflict';
import { disputedIn, hasDisputes, withDisputed } from '../../conllu/disputed';
import { applyEdits, type Edit, setCell } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { holdAsDraft, isDraft, isSignedOff, liftDraft, setStatus } from '../../conllu/status';
import { ANNOTATED_COLUMNS } from '../../team/aligned-words';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import type { CellAction } from '../../protocol/actions';
import { isExercise, isHandedIn, scoreEdits } from '../team/exercise';
import { ANNOTATED_CELLS } from './confirmed-cells';
import { isOpen, type NumberedSentence, type Suggester } from './suggester';

/** For a sentence that the annotator has read. */
export function signingEdits(file: OpenFile, sentence: Sentence): Edit[] {
  const { treebank, annotator } = file.setup;
  if (!treebank?.writesStatuses || isExercise(file) || hasDisputes(sentence)) return liftDraft(sentence);
  return isSignedOff(sentence) ? [] : annotatedBy(sentence, annotator);
}

function annotatedBy(sentence: Sentence, annotator: string | undefined): Edit[] {
  return [...setStatus(sentence, 'annotated'), ...(annotator ? setComment(sentence, 'annotator', annotator) : [])];
}

/**
 * The text of `after`, the sentence as an action has left its cells, with the status that it has earned. A sentence counts
 * as read if it is accepted whole, or once it has no gap and nothing in it is still a suggestion.
 */
export async function withProgress(
  file: OpenFile,
  located: LocatedSentence,
  after: Sentence,
  action: CellAction,
  suggester: Suggester,
): Promise<string> {
  const { sentence, index } = located;
  const { text } = after;
  if (hasDisputes(sentence)) return withSettled(file, sentence, after);
  const isAccepting = action.type === 'accept';
  const isBulk = isAccepting && action.above !== undefined;
  if (isAccepting && action.scope === 'sentence' && !isBulk)
    return applyEdits(text, await acceptingEdits(file, index, after));
  const isIdle = !isAccepting && text === sentence.text;
  if (isIdle || readConflict(sentence.text) || !isOpen(file, located) || hasGaps(after, file.options)) return text;
  const placed = { sentence: after, index };
  const isUnread = await hasSuggestions(file, placed, suggester);
  if (isUnread) return applyEdits(text, holdingEdits(file, placed, suggester));
  // Without a parser, nothing tells which values of a draft have been read.
  const mayBeUnread = isUnread === undefined && isDraft(text);
  return isBulk || mayBeUnread ? text : applyEdits(text, signingEdits(file, after));
}

async function acceptingEdits(file: OpenFile, index: number, sentence: Sentence): Promise<Edit[]> {
  if (hasGaps(sentence, file.options)) return liftDraft(sentence);
  if (!isExercise(file) || isHandedIn(sentence)) return signingEdits(file, sentence);
  return [...annotatedBy(sentence, file.setup.annotator), ...(await scoreEdits(file, index, sentence))];
}

async function hasSuggestions(
  file: OpenFile,
  placed: NumberedSentence,
  suggester: Suggester,
): Promise<boolean | undefined> {
  const pending = await suggester.pending(file, placed).catch(logFailure);
  return pending && pending.arcs.length + pending.guesses.length > 0;
}

/**
 * Keeps open a sentence that has lost its last gap while suggestions remain. Unmarked, it would count as finished, and
 * Headway would learn to leave those cells empty.
 */
function holdingEdits(file: OpenFile, placed: NumberedSentence, suggester: Suggester): Edit[] {
  const { sentence } = placed;
  if (isDraft(sentence.text)) return [];
  const confirmed = suggester.confirmedIn(file, placed);
  for (const row of sentence.words)
    confirmed.confirm(
      row,
      ANNOTATED_CELLS.filter((column) => row[column] !== '_'),
    );
  return holdAsDraft(sentence);
}

/** The same for `text`, the sentences that a structural edit has made of one. `lineOf` follows a line past the new marks. */
export async function heldOpen(
  file: OpenFile,
  located: LocatedSentence,
  text: string,
  suggester: Suggester,
): Promise<{ text: string; lineOf: (line: number) => number }> {
  const wasOpen = isOpen(file, located);
  const texts: string[] = [];
  const markedLines: number[] = [];
  let firstLine = 0;
  for (const [i, block] of splitBlocks(text).entries()) {
    const sentence = readSentence(block.text, located.sentence.layout);
    const placed = { sentence, index: located.index + i };
    const isHeld = wasOpen && !hasGaps(sentence, file.options) && (await hasSuggestions(file, placed, suggester));
    const edits = isHeld ? holdingEdits(file, placed, suggester) : [];
    if (edits.length > 0) markedLines.push(firstLine + sentence.rows[0].index);
    texts.push(applyEdits(block.text, edits));
    firstLine += block.lineEnds;
  }
  return { text: texts.join(''), lineOf: (line) => line + markedLines.filter((marked) => marked <= line).length };
}

/** A disputed cell that has been given a value is settled. */
function withSettled(file: OpenFile, before: Sentence, after: Sentence): string {
  const edits = after.rows.flatMap((row, i) => {
    const old = after.rows.length === before.rows.length ? before.rows[i] : row;
    const filled: string[] = ANNOTATED_COLUMNS.filter((column) => row[column] !== '_' && row[column] !== old[column]);
    const open = disputedIn(row.misc);
    const left = open.filter((column) => !filled.includes(column));
    return left.length < open.length ? setCell(row, 'misc', withDisputed(row.misc, left)) : [];
  });
  return reviewedIfSettled(file, readSentence(applyEdits(after.text, edits), after.layout));
}

export function reviewedIfSettled(file: OpenFile, sentence: Sentence): string {
  const isOpen = hasDisputes(sentence) || hasGaps(sentence, file.options);
  return isOpen ? sentence.text : applyEdits(sentence.text, setStatus(sentence, 'reviewed'));
}
