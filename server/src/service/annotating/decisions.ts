/** Choosing between analyses: in a comparison, between the sides of a conflict, and among the annotators' votes. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { splitBlocks } from '../../conllu/blocks';
import { disputedIn, lacksDisputedValue, withDisputed } from '../../conllu/disputed';
import { applyEdits, editsBetween, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { readSentence, type Sentence } from '../../conllu/sentence';
import type { Side } from '../../merging/three-way';
import { readHeads, wordsBreakingTree } from '../../tree/heads';
import { comparedAt, keptNote } from '../comparing/comparison';
import { nodeLineOf, type Sides } from '../comparing/conflicts';
import type { Cursor } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import { otherWordsMessage, outdatedMessage } from '../document/refusals';
import type { Action, MadeEdit } from '../../protocol/actions';
import { feedbackOn } from '../team/exercise';
import { ballotsIn } from '../team/votes';
import { reviewedIfSettled } from './progress';

/** Gives some blocks new text, and keeps the cursor on its word as far as that can be. */
function replacing(file: OpenFile, { row, index }: Cursor, first: number, count: number, text: string): MadeEdit {
  const { document } = file;
  const edits = editsBetween(document.textOf(first, first + count), text);
  const moved = index === first ? readSentence(splitBlocks(text).at(0)?.text ?? '', document.layout).rows : [];
  const line = (moved.find(({ id }) => id === row.id) ?? moved.at(-1))?.index ?? row.index;
  return { edits: file.textEdits(first, edits, count), line: document.firstLine(index) + line };
}

/** Keeps the word's first value that differs from the other analysis, or takes the other's. */
export async function decision(
  file: OpenFile,
  cursor: Cursor,
  { winner, key }: Extract<Action, { type: 'decide' }>,
): Promise<MadeEdit> {
  const { row, index, firstLine } = cursor;
  const counterpart = file.surroundings.counterpart();
  if (!counterpart && disputedIn(row.misc).length > 0) return vote(file, cursor, winner === 'ours' ? undefined : 0);
  const compared = comparedAt(file, index) ?? feedbackOn(file, cursor)?.compared;
  if (!compared) throw new InputError(t('There is no other analysis of this sentence. Use "Compare With" first.'));
  const difference = compared.differences.find((each) =>
    key === undefined ? each.index === index && each.word.row.index === row.index && !each.isKept : each.key === key,
  );
  if (!difference && key !== undefined) throw new InputError(outdatedMessage());
  if (!difference) return { edits: [], line: firstLine + row.index };
  if (winner === 'ours') {
    await counterpart?.keep(difference.key, keptNote(difference));
    return { edits: [], line: firstLine + row.index };
  }
  const { ours } = compared.pair;
  const count = ours[ours.length - 1].index + 1 - ours[0].index;
  return replacing(file, cursor, ours[0].index, count, difference.take());
}

/** Settles the word's first value on which the sides of a conflict differ. */
export function settlement(
  file: OpenFile,
  { sentence, row, index, firstLine }: Cursor,
  sides: Sides,
  winner: Side,
): MadeEdit {
  if (!sides.theirs) throw new InputError(otherWordsMessage());
  const difference = sides.differences.find((each) => nodeLineOf(sides, each) === sides.shownLine(row.index));
  if (!difference) return { edits: [], line: firstLine + row.index };
  const text = sides.settle(difference, winner, file.options);
  // Markers have gone or moved, and the row with them. Our side's row comes first.
  const isSameId = ({ id }: Row): boolean => id === row.id;
  const moved = readSentence(text, sentence.layout).rows.find(isSameId)?.index ?? 0;
  return { edits: file.textEdits(index, editsBetween(sentence.text, text)), line: firstLine + moved };
}

/** Takes one of the candidates for the word's first open value. Without one, the value stays as it is. */
export function vote(file: OpenFile, cursor: Cursor, rank: number | undefined): MadeEdit {
  const { sentence, row, index } = cursor;
  const ballot = ballotsIn(file, cursor).find(({ line }) => line === row.index);
  const candidate = rank === undefined ? { index, count: 1, take: () => sentence.text } : ballot?.candidates.at(rank);
  if (!ballot || !candidate) throw new InputError(t('Nobody has chosen that.'));
  if (rank === undefined && lacksDisputedValue(row, ballot.column) && ballot.candidates.length > 0)
    throw new InputError(
      t('Your file has no value here to keep. Take one of the choices, or give the word another value.'),
    );
  const taken = splitBlocks(candidate.take()).map(({ text }) => readSentence(text, sentence.layout));
  const own = Math.min(index - candidate.index, taken.length - 1);
  const texts = taken.map((each, i) => {
    const chosen = i === own ? each.rows.find(({ id }) => id === row.id) : undefined;
    if (!chosen) return reviewedIfSettled(file, each);
    if (ballot.column === 'head') refuseIfNoTree(sentence, each);
    const isSettled = (column: string): boolean =>
      column === ballot.column || (column === 'deprel' && ballot.column === 'head' && chosen.deprel !== '_');
    const isStretch = ballot.column === 'form' && each.text === sentence.text;
    const edits = (isStretch ? stretchFrom(each, chosen) : [chosen]).flatMap((word) => {
      const left = disputedIn(word.misc).filter((column) => !isSettled(column));
      return setCell(word, 'misc', withDisputed(word.misc, left));
    });
    return reviewedIfSettled(file, readSentence(applyEdits(each.text, edits), each.layout));
  });
  const made = replacing(file, cursor, candidate.index, candidate.count, texts.join(''));
  const settled = readSentence(texts[own], sentence.layout).rows.find(({ id }) => id === row.id);
  return { ...made, stays: disputedIn(settled?.misc ?? '_').length > 0 || undefined };
}

/** The word, and those right after it whose cut is disputed too. */
function stretchFrom({ rows }: Sentence, first: Row): Row[] {
  const rest = rows.slice(rows.indexOf(first));
  const end = rest.findIndex(({ misc }) => !disputedIn(misc).includes('form'));
  return end < 0 ? rest : rest.slice(0, end);
}

function refuseIfNoTree(before: Sentence, after: Sentence): void {
  const faultsIn = (sentence: Sentence): number => wordsBreakingTree(readHeads(sentence)).length;
  if (faultsIn(after) > faultsIn(before))
    throw new InputError(
      t('Together with the other heads, this would not be a tree. Change one of the other heads first.'),
    );
}
