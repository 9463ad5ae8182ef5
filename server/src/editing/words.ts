/** Adding and removing words, multiword tokens and empty nodes. Each function returns the row to select afterwards. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { CheckOptions } from '../rules/options';
import { type EditableTree, EditableRow } from '../tree/editable-tree';
import { growToken, handDown } from './annotations';
import { dropFromRange, relationOf, replaceNode, takePlace } from './rewire';
import { isPunctuation } from './punctuation';

/** The first of these dependents takes over from a deleted head. */
const SUCCESSORS = ['goeswith', 'fixed', 'flat', 'conj', 'appos'];

/** In a finished sentence the word gets X and `dep`, so that the sentence stays valid. */
export function insertWord(
  tree: EditableTree,
  beside: EditableRow,
  form: string,
  isBefore: boolean,
  options: CheckOptions,
): EditableRow {
  const added = new EditableRow('word', tree.layout).set('form', form);
  const isMark = isPunctuation(form);
  const range = tree.rangeOf(beside);
  const isInside = range !== undefined && beside !== range.parts.at(isBefore ? 0 : -1);
  const token = isInside ? beside : (range ?? beside);
  if (isInside) range.parts.splice(range.parts.indexOf(beside) + Number(!isBefore), 0, added);
  else if (!isBefore) [added.glued, added.gap, token.glued, token.gap] = [token.glued, token.gap, isMark, ' '];
  tree.rows.splice(isBefore ? tree.rows.indexOf(token) : tree.rows.indexOf(beside) + 1, 0, added);

  if (beside.get('upos') !== '_' && options.udTags) added.set('upos', isMark ? 'PUNCT' : 'X');
  if (tree.words.every((word) => word === added || word.head) && options.udLabels)
    added.attach(beside, isMark ? 'punct' : 'dep');
  return added;
}

export function deleteWord(tree: EditableTree, word: EditableRow): EditableRow {
  const { words, tokens } = tree;
  if (words.length === 1) throw new InputError(t('A sentence needs at least one word.'));
  const children = tree.childrenOf(word).filter((child) => child !== word);
  const promoted =
    children.find((child) => SUCCESSORS.includes(relationOf(child))) ??
    (word.head === 'root' ? mainOf(tree, children) : undefined);
  if (promoted) takePlace(promoted, word);

  const index = tokens.indexOf(word);
  if (index > 0) {
    const previous = tokens[index - 1];
    if (index === tokens.length - 1) previous.glued = word.glued;
    else previous.glued = isPunctuation(word.get('form')) ? previous.glued && word.glued : previous.glued || word.glued;
  }
  dropFromRange(tree, word, false);
  replaceNode(tree, word, promoted ?? word.head);
  return words.at(words.indexOf(word) + 1) ?? words[words.length - 2];
}

/** The word with the most below it, punctuation last. */
export function mainOf(tree: EditableTree, candidates: readonly EditableRow[]): EditableRow | undefined {
  const { words } = tree;
  const weights = candidates.map((candidate) =>
    relationOf(candidate) === 'punct' ? 0 : words.filter((word) => tree.dominates(candidate, word)).length,
  );
  return candidates.at(weights.indexOf(Math.max(...weights)));
}

/** Makes one token of a word and the next. If either is in a multiword token already, that one grows. */
export function makeToken(tree: EditableTree, word: EditableRow, form?: string): EditableRow {
  const { tokens } = tree;
  const first = tree.rangeOf(word) ?? word;
  const second = tokens.at(tokens.indexOf(first) + 1);
  if (!second) throw new InputError(t('No word follows this one.'));
  const range = [first, second].find(({ kind }) => kind === 'range') ?? new EditableRow('range', tree.layout);
  const parts = [first, second].flatMap((token) => (token.kind === 'range' ? token.parts : token));
  growToken(range, first, second);
  range.set('form', form ?? (first.get('form') + second.get('form')).replace(/\s/g, ''));
  range.glued = second.glued;
  range.gap = second.gap;
  range.parts = parts;
  for (const part of parts) part.glued = false;
  tree.rows = tree.rows.filter((row) => row.kind !== 'range' || (row !== first && row !== second));
  tree.rows.splice(tree.rows.indexOf(parts[0]), 0, range);
  return word;
}

export function dissolveToken(tree: EditableTree, word: EditableRow): EditableRow {
  const range = tree.rangeOf(word);
  if (!range) throw new InputError(t('This word is not part of a multiword token.'));
  const spellsToken = range.parts.map((part) => part.get('form')).join('') === range.get('form');
  handDown(range);
  for (const part of range.parts) {
    const isLast = part === range.parts.at(-1);
    part.glued = isLast ? range.glued : spellsToken;
    part.gap = isLast ? range.gap : ' ';
  }
  tree.rows = tree.rows.filter((row) => row !== range);
  return word;
}

export function addEmptyNode(tree: EditableTree, after: EditableRow): EditableRow {
  if (tree.layout.positions.deps < 0) throw new InputError(t('This file has no {0} column.', 'DEPS'));
  const added = new EditableRow('empty-node', tree.layout);
  tree.rows.splice(tree.rows.indexOf(after) + 1, 0, added);
  return added;
}

export function removeEmptyNode(tree: EditableTree, node: EditableRow): EditableRow {
  const before = tree.rows.slice(0, tree.rows.indexOf(node)).findLast(({ kind }) => kind !== 'range');
  replaceNode(tree, node, undefined);
  return before ?? tree.nodes[0];
}
