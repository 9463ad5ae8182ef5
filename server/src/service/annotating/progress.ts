/** What an action means for a sentence's status, and for the marks that adjudication has left in it. */
import { setComment } from '../../conllu/comments';
import { disputedIn, hasDisputes, withDisputed } from '../../conllu/disputed';
import { applyEdits, type Edit, setCell } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { isDraft, isSignedOff, liftDraft, setStatus } from '../../conllu/status';
import { checkSentence } from '../../rules/check-sentence';
import { ANNOTATED_COLUMNS } from '../../team/aligned-words';
import type { Located, OpenFile } from '../document/open-file';
import { isExercise, scoreEdits } from '../team/exercise';

export function isUnfinished({ options }: OpenFile, sentence: Sentence): boolean {
  return checkSentence(sentence, options).facts.unfinished;
}

/** For a sentence that the annotator has read. */
export function signingEdits(file: OpenFile, sentence: Sentence): Edit[] {
  const { treebank, annotator } = file.setup;
  if (!treebank?.writesStatuses || isExercise(file) || hasDisputes(sentence)) return liftDraft(sentence);
  return isSignedOff(sentence) ? [] : annotatedBy(sentence, annotator);
}

function annotatedBy(sentence: Sentence, annotator: string | undefined): Edit[] {
  return [...setStatus(sentence, 'annotated'), ...(annotator ? setComment(sentence, 'annotator', annotator) : [])];
}

/** `text` is the sentence after an edit of its cells. It counts as read if it is accepted whole, or its last gap is filled. */
export function withProgress(file: OpenFile, { sentence, index }: Located, text: string, isAccepted: boolean): string {
  const after = readSentence(text, sentence.layout);
  if (hasDisputes(sentence)) return withSettled(file, sentence, after);
  if (!isDraft(text) && !file.setup.treebank?.writesStatuses) return text;
  if (isUnfinished(file, after)) return isAccepted ? applyEdits(text, liftDraft(after)) : text;
  if (isAccepted && isExercise(file) && !isSignedOff(after))
    return applyEdits(text, [...annotatedBy(after, file.setup.annotator), ...scoreEdits(file, index, after)]);
  return isAccepted || isUnfinished(file, sentence) ? applyEdits(text, signingEdits(file, after)) : text;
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
  const isOpen = hasDisputes(sentence) || isUnfinished(file, sentence);
  return isOpen ? sentence.text : applyEdits(sentence.text, setStatus(sentence, 'reviewed'));
}
