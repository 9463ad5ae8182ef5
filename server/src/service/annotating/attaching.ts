/** Giving a word a head, and the label that comes with it. */
import { t } from '@vscode/l10n';
import { logFailure } from '../../base/failure-log';
import { InputError } from '../../base/input-error';
import { applyEdits, type Edit, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { arcEdits } from '../../parser/suggestions/accept';
import { nameOf } from '../../rules/words';
import { headId, possibleHeads, readHeads, rootsOf } from '../../tree/heads';
import type { Cursor } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import { jobFor } from '../parsing/parser-tasks';
import type { Action } from '../../protocol/actions';
import type { ConfirmedCells } from './confirmed-cells';
import type { Suggester } from './suggester';

/**
 * The word's own label, if it stays under that head. A label that a person has typed always does, except where the word
 * becomes the root or stops being it. A label without a head can only have been typed.
 */
export function keptLabel(
  { options }: OpenFile,
  { sentence, row }: Pick<Cursor, 'sentence' | 'row'>,
  head: number,
  confirmed: ConfirmedCells,
): string | undefined {
  if (row.deprel === '_') return undefined;
  if (row.head === headId(sentence, head)) return row.deprel;
  const fitsHead = options.rootLabel === undefined || (row.deprel === options.rootLabel) === (head === 0);
  return fitsHead && (row.head === '_' || confirmed.isTyped(row, 'deprel')) ? row.deprel : undefined;
}

/** A new root takes the old one as its dependent. */
export async function attach(
  file: OpenFile,
  cursor: Cursor,
  { head, label: shown }: Extract<Action, { type: 'attach' }>,
  suggester: Suggester,
): Promise<Edit[]> {
  const { sentence, row } = cursor;
  if (row.position === 0 || !row.canEdit('head')) throw new InputError(t('Select a word first.'));
  const heads = readHeads(sentence);
  if (!(head in heads)) throw new InputError(t('This sentence has no word {0}.', head));
  if (head > 0 && !possibleHeads(heads, row.position).includes(head)) {
    const wanted = nameOf(sentence.words[head - 1]);
    const advice =
      heads[row.position] === 0 ? t('First make {0} the root.', wanted) : t('First give {0} another head.', wanted);
    throw new InputError(`${t('{0} cannot depend on {1}: that would make a cycle.', nameOf(row), wanted)} ${advice}`);
  }
  const confirmed = suggester.confirmedIn(file, cursor);
  if (row.head === '_' && row.deprel !== '_') confirmed.noteTyped(row, 'deprel');
  const demoted = head === 0 ? rootsOf(heads).filter((word) => word !== row.position) : [];
  const moves = [{ word: row.position, head }, ...demoted.map((word) => ({ word, head: row.position }))];
  const job = jobFor(file);
  const labels = job && (await suggester.parser('labelsFor', job, sentence.text, moves).catch(logFailure));
  const { rootLabel } = file.options;
  return moves.flatMap((move, i) => {
    const word = sentence.words[move.word - 1];
    const kept = keptLabel(file, { sentence, row: word }, move.head, confirmed);
    const plain = move.head === 0 ? (rootLabel ?? word.deprel) : word.deprel === rootLabel ? '_' : word.deprel;
    return arcEdits(sentence, { ...move, label: kept ?? (i === 0 ? shown : undefined) ?? labels?.[i] ?? plain });
  });
}

/**
 * A label may break a rule under the head that it was chosen for, as a second subject does. The parser would then move
 * the word to another head. If the shown head suits the label better, it is written, so that the other words give way or
 * the error explains itself.
 */
export async function holdingHead(
  file: OpenFile,
  { sentence, row, index }: Cursor,
  labelling: readonly Edit[],
  shownHead: number,
  suggester: Suggester,
): Promise<Edit[]> {
  const job = jobFor(file);
  if (!job || row.head !== '_' || shownHead === 0) return [];
  const labelled = readSentence(applyEdits(sentence.text, labelling), sentence.layout);
  const pending = await suggester.pending(file, { sentence: labelled, index }).catch(logFailure);
  const moved = pending?.arcs.find(({ word, head }) => word === row.position && head !== shownHead);
  if (!moved) return [];
  const heads = [shownHead, moved.head];
  const chances = await suggester
    .parser('arcChances', job, labelled.text, row.position, moved.label, heads)
    .catch(logFailure);
  return chances && chances[0] > chances[1] ? setCell(row, 'head', headId(sentence, shownHead)) : [];
}

/**
 * A click may have been meant only to look at a word, so what the mouse has done is always told. A key is answered only
 * if it has written a label that was not on screen in place of another, as it does for the old root.
 */
export function attachingNotice(
  { sentence, row }: Cursor,
  after: Sentence,
  { head, label, isPointed }: Extract<Action, { type: 'attach' }>,
): string | undefined {
  const { deprel } = after.words[row.position - 1];
  const isRelabelled = row.deprel !== deprel;
  const demoted = head === 0 ? rootsOf(readHeads(sentence)).filter((word) => word !== row.position) : [];
  if (head === 0 && (isPointed || demoted.length > 0))
    return rootNotice(
      row,
      demoted.map((word) => after.words[word - 1]),
    );
  if (!isPointed)
    return label === undefined && row.deprel !== '_' && isRelabelled
      ? t('With its new head, {0} has the label {1} in place of {2}.', nameOf(row), deprel, row.deprel)
      : undefined;
  const attached = t('The head of {0} is now {1}.', nameOf(row), nameOf(after.words[head - 1]));
  const guess = t('Headway guessed the label {0}. If that is wrong, click the label.', deprel);
  return isRelabelled && deprel !== '_' ? `${attached} ${guess}` : attached;
}

function rootNotice(root: Row, demoted: readonly Row[]): string {
  const others = demoted.map((old) =>
    t(
      'The old root {0} now depends on it, with the guessed label {1}. Check the words that still depend on {0}, such as punctuation.',
      nameOf(old),
      old.deprel,
    ),
  );
  return [t('{0} is now the root.', nameOf(root)), ...others].join(' ');
}
