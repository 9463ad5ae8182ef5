/** What the annotator does in the diagram or by command, as text edits. */
import { t } from '@vscode/l10n';
import { compareIgnoringCase, edgesOf, formatEdges, itemsOf, joinItems } from '../../conllu/attributes';
import { hasDisputes } from '../../conllu/disputed';
import { applyEdits, type Edit, editsBetween, setArc, setCell } from '../../conllu/edits';
import { logFailure } from '../../base/failure-log';
import { InputError } from '../../base/input-error';
import { setSentenceNote, setWordNote } from '../../conllu/notes';
import type { Row } from '../../conllu/row';
import { readSentence, rowAtLine } from '../../conllu/sentence';
import { isSignedOff, setStatus } from '../../conllu/status';
import { cleanCell, restructure, type Restructured, type StructuralEdit, withForm } from '../../editing/structure';
import { arcEdits, keepWhere, suggestionEdits, sureOnly } from '../../parser/suggestions/accept';
import { errorInValid } from '../../rules/check-sentence';
import { nameOf } from '../../rules/words';
import { headId, possibleHeads, readHeads, rootsOf } from '../../tree/heads';
import { problemsWithFixes } from '../checking/problems';
import { sidesAt } from '../comparing/conflicts';
import { type Cursor, cursorAt } from '../document/cursor';
import type { OpenFile } from '../document/open-file';
import { garbledMessage, outdatedMessage } from '../document/refusals';
import { emptyingBy } from '../learning/emptying';
import { jobFor, type Parser } from '../parsing/parser-tasks';
import { CROSSING_RULE, parserFixTitle, requireJob } from '../parsing/suggestions';
import type { Action, EditResult, MadeEdit, Requests } from '../protocol';
import { isExercise } from '../team/exercise';
import { decision, settlement, vote } from './decisions';
import { isUnfinished, withProgress } from './progress';

export async function editFor(
  file: OpenFile,
  { line, version, action }: Requests['headway/edit'][0],
  parser: Parser,
): Promise<EditResult> {
  if (file.version !== version) return { refusal: outdatedMessage() };
  if (file.isGarbled) return { refusal: garbledMessage(file) };
  const cursor = cursorAt(file, { line, character: 0 });
  if (!cursor) return { refusal: t('Select a word first.') };
  try {
    const sides = sidesAt(cursor.sentence, cursor.row.index);
    if (action.type === 'decide')
      return sides ? settlement(file, cursor, sides, action.winner) : decision(file, cursor, action);
    if (action.type !== 'fix' && sides) return { refusal: t('Resolve the git conflict first.') };
    if (action.type === 'vote') return vote(file, cursor, action.rank);
    if (action.type === 'structure') return structureEdit(file, cursor, action.edit);
    const edits = await cellEdits(file, cursor, action, parser);
    if (file.version !== version) return { refusal: outdatedMessage() };
    const declined = action.type === 'set' && edits.length === 0 ? emptyingBy(file, line, action)?.column : undefined;
    return { ...withStatus(file, cursor, action, edits), declined };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

function withStatus(file: OpenFile, cursor: Cursor, action: Action, edits: readonly Edit[]): MadeEdit {
  const { sentence, row, index, firstLine } = cursor;
  const edited = applyEdits(sentence.text, edits);
  const isBulk = action.type === 'accept' && action.above !== undefined;
  const isAccepted = action.type === 'accept' && action.scope === 'sentence';
  const text = isBulk ? edited : withProgress(file, cursor, edited, isAccepted);
  const after = readSentence(text, sentence.layout);
  // Notes and statuses are lines of their own, above the selected word.
  const shift = action.type === 'fix' && text === edited ? 0 : after.comments.length - sentence.comments.length;
  return {
    edits: file.textEdits(index, text === edited ? edits : editsBetween(sentence.text, text)),
    line: firstLine + row.index + shift,
    stays: (isExercise(file) && !isSignedOff(sentence) && !isUnfinished(file, after)) || undefined,
  };
}

function structureEdit(file: OpenFile, { sentence, row, index, firstLine }: Cursor, edit: StructuralEdit): EditResult {
  const next = file.sentence(index + 1)?.sentence;
  const isFreeId = (id: string): boolean => !file.reports().some(({ facts }) => facts.sentenceId?.value === id);
  const result = restructure(sentence, row, edit, { options: file.options, next, isFreeId });
  const old = edit.type === 'joinSentences' ? sentence.text + (next?.text ?? '') : sentence.text;
  return {
    edits: file.textEdits(index, editsBetween(old, result.text), 2),
    line: firstLine + result.line,
    notice: noticeOf(result),
    litLines: result.changed.map(({ line }) => firstLine + line),
  };
}

function noticeOf({ changed, undivided }: Restructured): string | undefined {
  const words = changed.map(({ form, oldLabel, newLabel }) =>
    oldLabel === newLabel ? `"${form}"` : `"${form}" (${oldLabel} → ${newLabel})`,
  );
  const parts = [
    words.length > 0 && t('These words have a new head or label: {0}.', words.join(', ')),
    undivided.length > 0 &&
      t(
        'Divide these comments between the two sentences, where they now start with "unsplit_": {0}.',
        undivided.join(', '),
      ),
  ];
  return parts.filter(Boolean).join(' ') || undefined;
}

async function cellEdits(
  file: OpenFile,
  cursor: Cursor,
  action: Exclude<Action, { type: 'structure' | 'decide' | 'vote' }>,
  parser: Parser,
): Promise<readonly Edit[]> {
  const { sentence, row } = cursor;
  switch (action.type) {
    case 'accept': {
      if (hasDisputes(sentence)) throw new InputError(t('Settle the words with ◆ first.'));
      if (!file.report(file.document.blocks[cursor.index]).facts.unfinished) return [];
      const [suggestions] = await parser('suggest', requireJob(file), [sentence.text]);
      const sure = sureOnly(sentence, suggestions, action.above ?? 0);
      return suggestionEdits(
        sentence,
        keepWhere(sure, (word) => action.scope === 'sentence' || word === row.position),
      );
    }
    case 'arcs': {
      const edits = action.arcs.flatMap((arc) => arcEdits(sentence, arc));
      const error = errorInValid(edits, sentence, file.options);
      if (error)
        throw new InputError(t('Nothing was changed, because the result would be invalid: {0}', error.message));
      return edits;
    }
    case 'attach':
      return attach(file, cursor, action.head, parser);
    case 'review':
      if (hasDisputes(sentence) || isUnfinished(file, sentence)) throw new InputError(t('Finish the sentence first.'));
      return setStatus(sentence, 'reviewed');
    case 'decline':
      return [];
    case 'detach':
      return [...setCell(row, 'head', '_'), ...setCell(row, 'deprel', '_')];
    case 'set':
      return setValue(cursor, action.column, cleanCell(action.value));
    case 'morphemes':
      return [
        ...setValue(cursor, 'lemma', cleanCell(action.lemma)),
        ...setValue(cursor, 'xpos', cleanCell(action.xpos)),
      ];
    case 'note':
      if (action.scope === 'sentence') return setSentenceNote(sentence, action.note);
      if (!row.canEdit('misc')) throw new InputError(t('This file has no {0} column.', 'MISC'));
      return setWordNote(row, action.note);
    case 'edge':
      return setEdge(row, action.remove, action.add);
    case 'fix':
      return chosenFix(file, cursor, action, parser);
  }
}

/** A new root takes the old one as its dependent. */
async function attach(file: OpenFile, { sentence, row }: Cursor, head: number, parser: Parser): Promise<Edit[]> {
  if (row.position === 0 || !row.canEdit('head')) throw new InputError(t('Select a word first.'));
  const heads = readHeads(sentence);
  if (!(head in heads)) throw new InputError(t('This sentence has no word {0}.', head));
  if (head > 0 && !possibleHeads(heads, row.position).includes(head)) {
    throw new InputError(
      t('{0} cannot depend on {1}: that would make a cycle.', nameOf(row), nameOf(sentence.words[head - 1])),
    );
  }
  const demoted = head === 0 ? rootsOf(heads).filter((word) => word !== row.position) : [];
  const moves = [{ word: row.position, head }, ...demoted.map((word) => ({ word, head: row.position }))];
  const job = jobFor(file);
  const labels = job && (await parser('labelsFor', job, sentence.text, moves).catch(logFailure));
  const { rootLabel } = file.options;
  return moves.flatMap((move, i) => {
    const word = sentence.words[move.word - 1];
    const isUnchanged = word.head === headId(sentence, move.head) && word.deprel !== '_';
    const plain = move.head === 0 ? (rootLabel ?? word.deprel) : word.deprel === rootLabel ? '_' : word.deprel;
    return isUnchanged ? [] : arcEdits(sentence, { ...move, label: labels?.[i] ?? plain });
  });
}

function setValue(
  { sentence, row }: Cursor,
  column: Extract<Action, { type: 'set' }>['column'],
  value: string,
): Edit[] {
  if (!row.canEdit(column)) throw new InputError(t('This file has no {0} column.', column.toUpperCase()));
  if (column === 'form') {
    if (value === '') throw new InputError(t('A word needs a form.'));
    const text = withForm(sentence, row, value);
    return text === undefined ? setCell(row, 'form', value) : editsBetween(sentence.text, text);
  }
  if (column === 'deprel') return setArc(row, row.head, value || '_');
  if (column === 'feats')
    return setCell(
      row,
      column,
      joinItems([...new Set(itemsOf(value.replaceAll(' ', '')))].filter(Boolean).sort(compareIgnoringCase)),
    );
  return setCell(row, column, value || '_');
}

function setEdge(row: Row, remove: string | undefined, add: string | undefined): Edit[] {
  const [old, added] = [row.deps, cleanCell(add ?? '') || '_'].map(edgesOf);
  if (!old || !added)
    throw new InputError(
      t('"{0}" is not a list of edges. Write head:label, with bars between edges.', old ? (add ?? '') : row.deps),
    );
  return setCell(
    row,
    'deps',
    formatEdges([...old.filter(({ head, label }) => `${head}:${label}` !== remove), ...added]),
  );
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
  if (word > 0 && arcs.length === 0) throw new InputError(t('No other head takes this crossing away.'));
  return arcs.flatMap((arc) => arcEdits(cursor.sentence, arc));
}
