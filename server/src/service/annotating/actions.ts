/** What the annotator does in the diagram or by command, as text edits. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { commentValue } from '../../conllu/comments';
import { hasGaps } from '../../conllu/finished';
import { hasDisputes } from '../../conllu/disputed';
import { applyEdits, type Edit, editsBetween, setCell } from '../../conllu/edits';
import { setSentenceNote, setWordNote } from '../../conllu/notes';
import { readSentence, rowAtLine, type Sentence } from '../../conllu/sentence';
import { setStatus } from '../../conllu/status';
import { restructure, type Restructured, type StructuralEdit } from '../../editing/structure';
import { arcEdits, suggestionEdits } from '../../parser/suggestions/accept';
import { errorInValid } from '../../rules/check-sentence';
import { problemsWithFixes } from '../checking/problems';
import { sidesAt } from '../comparing/conflicts';
import { type Cursor, cursorAt } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import { garbledMessage, outdatedMessage } from '../document/refusals';
import { emptyingBy } from '../learning/emptying';
import type { Parser } from '../parsing/parser-tasks';
import { CROSSING_RULE, parserFixTitle, requireJob } from '../parsing/suggestions';
import type { Action, CellAction, EditResult, MadeEdit } from '../../protocol/actions';
import type { Requests } from '../../protocol/requests';
import { isExercise, isHandedIn } from '../team/exercise';
import { accepted } from './accepting';
import { attach, attachingNotice, holdingHead } from './attaching';
import { setEdge, setValue } from './cell-values';
import { noteConfirmed } from './confirming';
import { decision, settlement, vote } from './decisions';
import { heldOpen, withProgress } from './progress';
import { isOpen, type Suggester } from './suggester';
import { takingArcs } from './taking-arcs';

export async function editFor(
  file: OpenFile,
  { line, version, action }: Requests['headway/edit'][0],
  suggester: Suggester,
): Promise<EditResult> {
  if (file.version !== version) return { refusal: outdatedMessage() };
  if (file.isGarbled) return { refusal: garbledMessage(file) };
  const cursor = cursorAt(file, { line, character: 0 });
  if (!cursor) return { refusal: t('Select a word first.') };
  try {
    const sides = sidesAt(cursor.sentence, cursor.row.index);
    if (action.type === 'decide')
      return sides ? settlement(file, cursor, sides, action.winner) : await decision(file, cursor, action);
    if (action.type !== 'fix' && sides) return { refusal: t('Settle the conflict first.') };
    if (action.type === 'vote') return vote(file, cursor, action.rank);
    const isCurrent = (): boolean => file.version === version;
    const made =
      action.type === 'structure'
        ? await structureEdit(file, cursor, action.edit, suggester, isCurrent)
        : await cellEdit(file, cursor, action, suggester, isCurrent);
    return made ?? { refusal: outdatedMessage() };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

/** Undefined if the text changes while the parser is asked. */
async function cellEdit(
  file: OpenFile,
  cursor: Cursor,
  asked: CellAction,
  suggester: Suggester,
  isCurrent: () => boolean,
): Promise<MadeEdit | undefined> {
  const { sentence, row, index, firstLine } = cursor;
  const action = asked.type === 'accept' ? { ...asked, shown: await accepted(file, cursor, asked, suggester) } : asked;
  const edits = await cellEdits(file, cursor, action, suggester);
  if (!isCurrent()) return undefined;
  const edited = readSentence(applyEdits(sentence.text, edits), sentence.layout);
  noteConfirmed(file, cursor, edited, action, suggester);
  const text = await withProgress(file, cursor, edited, action, suggester);
  if (!isCurrent()) return undefined;
  const after = readSentence(text, sentence.layout);
  // Notes and statuses are lines of their own, above the selected word.
  const shift = after.comments.length - (action.type === 'fix' ? edited : sentence).comments.length;
  const isDeclining = action.type === 'set' && edits.length === 0;
  return {
    edits: file.textEdits(index, text === edited.text ? edits : editsBetween(sentence.text, text)),
    line: firstLine + row.index + shift,
    notice: action.type === 'attach' ? attachingNotice(cursor, after, action) : undefined,
    declined: isDeclining ? emptyingBy(file, firstLine + row.index, action)?.column : undefined,
    stays: (isExercise(file) && !isHandedIn(sentence) && !hasGaps(after, file.options)) || undefined,
  };
}

async function structureEdit(
  file: OpenFile,
  cursor: Cursor,
  edit: StructuralEdit,
  suggester: Suggester,
  isCurrent: () => boolean,
): Promise<MadeEdit | undefined> {
  const { sentence, row, index, firstLine } = cursor;
  const next = file.sentence(index + 1)?.sentence;
  const isFreeId = (id: string): boolean => !file.reports().some(({ facts }) => facts.sentenceId?.value === id);
  const result = restructure(sentence, row, edit, { options: file.options, next, isFreeId });
  const old = edit.type === 'joinSentences' ? sentence.text + (next?.text ?? '') : sentence.text;
  const { text, lineOf } = await heldOpen(file, cursor, result.text, suggester);
  if (!isCurrent()) return undefined;
  return {
    edits: file.textEdits(index, editsBetween(old, text), 2),
    line: firstLine + lineOf(result.line),
    notice: noticeOf(result, {
      hasLostSpace: edit.type === 'merge' && textOf(sentence) !== textOf(readSentence(text, sentence.layout)),
      hasGuessedWord: edit.type === 'split' && !isOpen(file, cursor),
    }),
    litLines: result.changed.map(({ line }) => firstLine + lineOf(line)),
  };
}

const textOf = (sentence: Sentence): string | undefined => commentValue(sentence, 'text');

function noticeOf(
  { changed, undivided }: Restructured,
  { hasLostSpace, hasGuessedWord }: Record<'hasLostSpace' | 'hasGuessedWord', boolean>,
): string | undefined {
  const words = changed.map(({ form, oldLabel, newLabel }) =>
    oldLabel === newLabel ? `"${form}"` : `"${form}" (${oldLabel} → ${newLabel})`,
  );
  const parts = [
    hasGuessedWord && t('Headway has guessed the tags, heads and labels of the two parts. Check them.'),
    hasLostSpace && t('The space between the two words is gone from the text of the sentence too.'),
    words.length > 0 && t('These words have a new head or label: {0}.', words.join(', ')),
    undivided.length > 0 &&
      t(
        'These comments were about the whole sentence, and now start with "unsplit_": {0}. Divide them between the two new sentences.',
        undivided.join(', '),
      ),
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

async function cellEdits(
  file: OpenFile,
  cursor: Cursor,
  action: CellAction,
  suggester: Suggester,
): Promise<readonly Edit[]> {
  const { sentence, row } = cursor;
  const { language } = file.options;
  switch (action.type) {
    case 'accept':
      return action.shown ? suggestionEdits(sentence, action.shown) : [];
    case 'arcs': {
      const edits = takingArcs(sentence, action.arcs, action.spare);
      const error = errorInValid(edits, sentence, file.options);
      if (error)
        throw new InputError(t('Nothing was changed, because the result would be invalid: {0}', error.message));
      return edits;
    }
    case 'attach':
      return attach(file, cursor, action, suggester);
    case 'review':
      if (isExercise(file))
        throw new InputError(t('An exercise is not reviewed. Press Enter to hand the sentence in.'));
      if (hasDisputes(sentence) || hasGaps(sentence, file.options))
        throw new InputError(t('Finish the sentence first.'));
      return setStatus(sentence, 'reviewed');
    case 'decline':
      return [];
    case 'detach':
      return [...setCell(row, 'head', '_'), ...setCell(row, 'deprel', '_')];
    case 'set': {
      const edits = setValue(cursor, action.column, action.value, language);
      const { shownHead } = action;
      return shownHead === undefined
        ? edits
        : [...(await holdingHead(file, cursor, edits, shownHead, suggester)), ...edits];
    }
    case 'morphemes':
      return [...setValue(cursor, 'lemma', action.lemma, language), ...setValue(cursor, 'xpos', action.xpos, language)];
    case 'tags':
      return [...setValue(cursor, 'upos', action.upos, language), ...setValue(cursor, 'xpos', action.xpos, language)];
    case 'note':
      if (action.scope === 'sentence') return setSentenceNote(sentence, action.note);
      if (!row.canEdit('misc')) throw new InputError(t('This file has no {0} column.', 'MISC'));
      return setWordNote(row, action.note);
    case 'edge':
      return setEdge(row, action.remove, action.add);
    case 'fix':
      return chosenFix(file, cursor, action, suggester.parser);
  }
}

async function chosenFix(
  file: OpenFile,
  cursor: Cursor,
  action: Extract<Action, { type: 'fix' }>,
  parser: Parser,
): Promise<readonly Edit[]> {
  const problem = problemsWithFixes(file, cursor).at(action.problem);
  const fix = problem?.fixes?.at(action.fix);
  if (fix || !problem || !parserFixTitle(problem.rule)) return fix?.edits ?? [];
  const word = problem.rule === CROSSING_RULE ? (rowAtLine(cursor.sentence, problem.span.line)?.position ?? 0) : 0;
  const found = await parser('suggestAt', requireJob(file), cursor.sentence.text, word);
  const arcs = found?.uncrossing ? [found.uncrossing] : (found?.repair ?? []);
  if (word > 0 && arcs.length === 0) throw new InputError(t('The arcs would still cross with any other head.'));
  return arcs.flatMap((arc) => arcEdits(cursor.sentence, arc));
}
