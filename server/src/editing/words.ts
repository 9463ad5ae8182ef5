/** Adding and removing words, multiword tokens and empty nodes. Each function returns the row to select afterwards. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { CheckOptions } from '../rules/options';
import { type Draft, DraftRow } from '../tree/draft';
import { growToken, handDown } from './annotations';
import { dropFromRange, isPunctuation, relationOf, replaceNode, takePlace } from './rewire';

/** The first of these dependents takes over from a deleted head. */
const SUCCESSORS = ['goeswith', 'fixed', 'flat', 'conj', 'appos'];

/** In a finished sentence the word gets X and `dep`, so that the sentence stays valid. */
export function insertWord(
  draft: Draft,
  beside: DraftRow,
  form: string,
  isBefore: boolean,
  options: CheckOptions,
): DraftRow {
  const added = new DraftRow('word', draft.layout).set('form', form);
  const isMark = isPunctuation(form);
  const range = draft.rangeOf(beside);
  const isInside = range !== undefined && beside !== range.parts.at(isBefore ? 0 : -1);
  const token = isInside ? beside : (range ?? beside);
  if (isInside) range.parts.splice(range.parts.indexOf(beside) + Number(!isBefore), 0, added);
  else if (!isBefore) [added.glued, added.gap, token.glued, token.gap] = [token.glued, token.gap, isMark, ' '];
  draft.rows.splice(isBefore ? draft.rows.indexOf(token) : draft.rows.indexOf(beside) + 1, 0, added);

  if (beside.get('upos') !== '_' && options.udTags) added.set('upos', isMark ? 'PUNCT' : 'X');
  if (draft.words.every((word) => word === added || word.head) && options.udLabels)
    added.attach(beside, isMark ? 'punct' : 'dep');
  return added;
}

export function deleteWord(draft: Draft, word: DraftRow): DraftRow {
  const { words, tokens } = draft;
  if (words.length === 1) throw new InputError(t('A sentence needs at least one word.'));
  const children = draft.childrenOf(word).filter((child) => child !== word);
  const promoted =
    children.find((child) => SUCCESSORS.includes(relationOf(child))) ??
    (word.head === 'root' ? mainOf(draft, children) : undefined);
  if (promoted) takePlace(promoted, word);

  const index = tokens.indexOf(word);
  if (index > 0) {
    const previous = tokens[index - 1];
    if (index === tokens.length - 1) previous.glued = word.glued;
    else previous.glued = isPunctuation(word.get('form')) ? previous.glued && word.glued : previous.glued || word.glued;
  }
  dropFromRange(draft, word, false);
  replaceNode(draft, word, promoted ?? word.head);
  return words.at(words.indexOf(word) + 1) ?? words[words.length - 2];
}

/** The word with the most below it, punctuation last. */
export function mainOf(draft: Draft, candidates: readonly DraftRow[]): DraftRow | undefined {
  const { words } = draft;
  const weights = candidates.map((candidate) =>
    relationOf(candidate) === 'punct' ? 0 : words.filter((word) => draft.dominates(candidate, word)).length,
  );
  return candidates.at(weights.indexOf(Math.max(...weights)));
}

/** Makes one token of a word and the next. If either is in a multiword token already, that one grows. */
export function makeToken(draft: Draft, word: DraftRow, form?: string): DraftRow {
  const { tokens } = draft;
  const first = draft.rangeOf(word) ?? word;
  const second = tokens.at(tokens.indexOf(first) + 1);
  if (!second) throw new InputError(t('No word follows this one.'));
  const range = [first, second].find(({ kind }) => kind === 'range') ?? new DraftRow('range', draft.layout);
  const parts = [first, second].flatMap((token) => (token.kind === 'range' ? token.parts : token));
  growToken(range, first, second);
  range.set('form', form ?? (first.get('form') + second.get('form')).replace(/\s/g, ''));
  range.glued = second.glued;
  range.gap = second.gap;
  range.parts = parts;
  for (const part of parts) part.glued = false;
  draft.rows = draft.rows.filter((row) => row.kind !== 'range' || (row !== first && row !== second));
  draft.rows.splice(draft.rows.indexOf(parts[0]), 0, range);
  return word;
}

export function dissolveToken(draft: Draft, word: DraftRow): DraftRow {
  const range = draft.rangeOf(word);
  if (!range) throw new InputError(t('This word is not part of a multiword token.'));
  const spellsToken = range.parts.map((part) => part.get('form')).join('') === range.get('form');
  handDown(range);
  for (const part of range.parts) {
    const isLast = part === range.parts.at(-1);
    part.glued = isLast ? range.glued : spellsToken;
    part.gap = isLast ? range.gap : ' ';
  }
  draft.rows = draft.rows.filter((row) => row !== range);
  return word;
}

export function addEmptyNode(draft: Draft, after: DraftRow): DraftRow {
  if (draft.layout.positions.deps < 0) throw new InputError(t('This file has no {0} column.', 'DEPS'));
  const added = new DraftRow('empty-node', draft.layout);
  draft.rows.splice(draft.rows.indexOf(after) + 1, 0, added);
  return added;
}

export function removeEmptyNode(draft: Draft, node: DraftRow): DraftRow {
  const before = draft.rows.slice(0, draft.rows.indexOf(node)).findLast(({ kind }) => kind !== 'range');
  replaceNode(draft, node, undefined);
  return before ?? draft.nodes[0];
}
