/** The structural edits, from a sentence's text to its new text. */
import { t } from '@vscode/l10n';
import { splitBlocks } from '../conllu/blocks';
import { InputError } from '../base/input-error';
import { sentenceId } from '../conllu/metadata';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import type { CheckOptions } from '../rules/options';
import { EditableTree, type EditableRow } from '../tree/editable-tree';
import { connectGraph } from './rewire';
import { divideComments } from './sentence-comments';
import { joinSentences, splitSentence } from './sentences';
import { settle } from './settle';
import { mergeWords, splitWord } from './split-merge';
import { ArcRecord, type ChangedArc } from './touched-arcs';
import { addEmptyNode, deleteWord, dissolveToken, insertWord, makeToken, removeEmptyNode } from './words';

export type StructuralEdit =
  | { readonly type: 'split'; readonly offset: number }
  | { readonly type: 'insert'; readonly form: string; readonly before?: boolean }
  | { readonly type: 'makeToken'; readonly form?: string }
  | { readonly type: 'merge' | 'delete' | 'dissolveToken' | 'addEmptyNode' | 'splitSentence' | 'joinSentences' };

export interface Surroundings {
  readonly options: CheckOptions;
  /** The sentence after this one. */
  readonly next: Sentence | undefined;
  readonly isFreeId: (id: string) => boolean;
}

export interface Restructured {
  /** Replaces the sentence, and after `joinSentences` the next one too. */
  readonly text: string;
  /** The line of that text to select. */
  readonly line: number;
  /** The words that the edit had to give another head or label. */
  readonly changed: readonly ChangedArc[];
  /** The names of the comments that a split could not divide. */
  readonly undivided: readonly string[];
}

/** A cell's value as the user typed it, made fit for a cell. */
export function cleanCell(value: string): string {
  return value
    .normalize()
    .replace(/[\t\r\n]+| {2,}/g, ' ')
    .trim();
}

function draftOf(sentence: Sentence): EditableTree {
  const tree = EditableTree.of(sentence);
  if (!tree) throw new InputError(t("Correct this sentence's columns, ids and heads first."));
  return tree;
}

/** Throws an InputError that says why, when the edit cannot be made. */
export function restructure(
  sentence: Sentence,
  row: Row,
  edit: StructuralEdit,
  { options, next, isFreeId }: Surroundings,
): Restructured {
  const tree = draftOf(sentence);
  const chosen = tree.rows[sentence.rows.indexOf(row)];
  const node = chosen.parts.at(0) ?? chosen;
  const trees = [tree];
  const old = [sentence];
  const record = new ArcRecord();
  record.add(tree);
  const joined = edit.type === 'merge' ? { word: node, gone: tree.words.at(tree.words.indexOf(node) + 1) } : undefined;
  let { isEnhanced } = tree;
  let selected = node;
  if (edit.type === 'joinSentences') {
    if (!next?.words.length) throw new InputError(t('No sentence follows this one.'));
    old.push(next);
    const second = draftOf(next);
    record.add(second);
    joinSentences(tree, second, options);
  } else if (edit.type === 'addEmptyNode') selected = addEmptyNode(tree, node);
  else if (node.kind === 'empty-node') {
    if (edit.type !== 'delete') throw new InputError(t('Select a word first.'));
    selected = removeEmptyNode(tree, node);
  } else if (edit.type === 'splitSentence')
    trees.push(splitSentence(tree, node, idAfter(sentenceId(sentence), isFreeId), options));
  else selected = editWord(tree, node, edit, options);

  const undivided = trees.length > 1 ? divideComments(tree, trees[1]) : [];
  isEnhanced ||= tree.isEnhanced;
  if (isEnhanced) trees.forEach(connectGraph);
  const touched = trees.map((each) => record.touchedIn(each));
  const text = settle(trees.join(''), old, sentence.layout, options, touched);
  const blocks = splitBlocks(text);
  const starts = [0, blocks[0].lineEnds];
  const changed = trees.flatMap((each, i) =>
    record
      .changesIn(each, readSentence(blocks[i].text, sentence.layout), joined)
      .map((arc) => ({ ...arc, line: starts[i] + arc.line })),
  );
  return { text, line: starts[trees.length - 1] + trees[trees.length - 1].lineOf(selected), changed, undivided };
}

function editWord(tree: EditableTree, word: EditableRow, edit: StructuralEdit, options: CheckOptions): EditableRow {
  const typed = 'form' in edit && edit.form !== undefined ? cleanCell(edit.form) : undefined;
  if (typed === '') throw new InputError(t('A word needs a form.'));
  if (edit.type === 'split') return splitWord(tree, word, edit.offset, options);
  if (edit.type === 'insert') return insertWord(tree, word, typed ?? '_', edit.before ?? false, options);
  if (edit.type === 'makeToken') return makeToken(tree, word, typed);
  if (edit.type === 'dissolveToken') return dissolveToken(tree, word);
  return edit.type === 'merge' ? mergeWords(tree, word, options) : deleteWord(tree, word);
}

function idAfter(id: string | undefined, isFree: (id: string) => boolean): string | undefined {
  if (id === undefined) return undefined;
  let number = 2;
  while (!isFree(`${id}-${number}`)) number++;
  return `${id}-${number}`;
}

/** The sentence with a new form in the row and in its text; undefined if it is too broken for the text to follow. */
export function withForm(sentence: Sentence, row: Row, form: string, misc = row.misc): string | undefined {
  const tree = EditableTree.of(sentence);
  tree?.rows[sentence.rows.indexOf(row)].set('form', form).set('misc', misc);
  return tree?.toString();
}
