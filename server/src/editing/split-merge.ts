/** Splitting a word in two, and merging two. */
import { t } from '@vscode/l10n';
import { attribute, withAttribute } from '../conllu/attributes';
import { COLUMNS } from '../conllu/columns';
import { InputError } from '../base/input-error';
import { supportFor } from '../languages/table';
import type { CheckOptions } from '../rules/options';
import { type EditableTree, EditableRow } from '../tree/editable-tree';
import { morphemesOf } from '../languages/korean/morphemes';
import { joinedAnnotation, shareOut } from './annotations';
import { dropFromRange, relationOf, replaceNode, takePlace } from './rewire';
import { shareTransliterations } from './transliterations';
import { isPunctuation } from './punctuation';

const FUNCTION_WORDS = ['punct', 'case', 'mark', 'aux', 'cop', 'cc', 'det', 'clf'];

/** Cuts the form at the offset. One part keeps the word's place in the tree, and the other depends on it. Returns the second. */
export function splitWord(tree: EditableTree, word: EditableRow, offset: number, options: CheckOptions): EditableRow {
  const form = word.get('form');
  const left = form.slice(0, offset).trimEnd();
  const right = form.slice(offset).trimStart();
  if (left === '' || right === '' || /^(\p{M}|[\udc00-\udfff\u1160-\u11ff])/u.test(right))
    throw new InputError(t('A word can only be split between two of its letters.'));
  const added = new EditableRow('word', tree.layout);
  const [first, second] = isPunctuation(left) && !isPunctuation(right) ? [added, word] : [word, added];
  const space = form.slice(left.length, form.length - right.length);
  tree.rows.splice(tree.rows.indexOf(word), 1, first, second);
  const range = tree.rangeOf(word);
  if (range) range.parts.splice(range.parts.indexOf(word), 1, first, second);
  else {
    [second.glued, second.gap] = [word.glued, word.gap];
    [first.glued, first.gap] = [space === '', space || ' '];
  }

  const lemma = word.get('lemma');
  shareMorphology(word, first, second, left, right);
  first.set('form', left);
  second.set('form', right);
  shareOut(word, first, second);
  shareTransliterations(word, [first, second], { form, lemma });
  for (const [i, cell] of word.cells.entries()) if (cell === '*' && i >= COLUMNS.length) added.cells[i] = cell;
  const isMark = isPunctuation(added.get('form'));
  const isParticle = supportFor(options.language.code)?.morphemes?.particleTag.test(added.get('xpos')) ?? false;
  if (word.get('upos') !== '_')
    added.set('upos', options.udTags && isMark ? 'PUNCT' : options.udTags && isParticle ? 'ADP' : word.get('upos'));
  if (word.head && word.get('deprel') !== '_') {
    const isName = word.get('upos') === 'PROPN' || word.get('upos') === 'NUM';
    const label = isMark ? 'punct' : isParticle ? 'case' : isName ? 'flat' : 'compound';
    const isSibling = word.head !== 'root' && FUNCTION_WORDS.includes(relationOf(word));
    added.attach(
      isSibling ? word.head : word,
      (isSibling && !isMark) || !options.labels.has(label) ? word.get('deprel') : label,
    );
  }
  return second;
}

/** Lemma and XPOS are cut where the form is, if they show where that is. Otherwise they stay whole on the word. */
function shareMorphology(
  word: EditableRow,
  first: EditableRow,
  second: EditableRow,
  left: string,
  right: string,
): void {
  const form = word.get('form');
  const lemma = word.get('lemma');
  const xpos = word.get('xpos');
  const [morphemes, tags] = [lemma, xpos].map(morphemesOf);
  const cut = morphemes.findIndex(
    (_, i) => i > 0 && (morphemes.slice(0, i).join('') === left || morphemes.slice(i).join('') === right),
  );
  const share = (column: 'lemma' | 'xpos', a: string, b: string): void => {
    first.set(column, a);
    second.set(column, b);
  };
  if (cut > 0) {
    share('lemma', morphemes.slice(0, cut).join('+'), morphemes.slice(cut).join('+'));
    if (tags.length === morphemes.length) share('xpos', tags.slice(0, cut).join('+'), tags.slice(cut).join('+'));
  } else if (lemma.length === form.length && lemma.toLowerCase() === form.toLowerCase()) {
    share('lemma', lemma.slice(0, left.length), lemma.slice(-right.length));
    if (!isPunctuation(left) && !isPunctuation(right)) share('xpos', xpos, xpos);
  }
}

/** Joins a word with the next. The one that is higher in the tree keeps its head, label and tags. */
export function mergeWords(tree: EditableTree, first: EditableRow, options: CheckOptions): EditableRow {
  const { words } = tree;
  const second = words.at(words.indexOf(first) + 1);
  if (!second) throw new InputError(t('No word follows this one.'));
  const range = tree.rangeOf(first);
  if (range !== tree.rangeOf(second))
    throw new InputError(t('This would cut through a multiword token. Dissolve it first.'));
  const spaced = `${first.get('form')}${first.gap}${second.get('form')}`;
  const joint = !range && !first.glued && options.language.permitsSpacesIn(spaced) ? ' ' : '';
  const isAuxiliaryWithParticle = first.get('upos') === 'AUX' && second.get('upos') === 'PART';
  const isFirstLesser = FUNCTION_WORDS.includes(relationOf(first)) && !isAuxiliaryWithParticle;
  const isSecondMain = tree.dominates(second, first) || (!tree.dominates(first, second) && isFirstLesser);
  const [main, other] = isSecondMain ? [second, first] : [first, second];

  const both = (column: 'lemma' | 'xpos', glue: string): string =>
    [first, second]
      .map((row) => row.get(column))
      .filter((cell) => cell !== '_')
      .join(glue) || '_';
  const hasMorphemes = supportFor(options.language.code)?.morphemes !== undefined;
  const merged = {
    form: (first.get('form') + joint + second.get('form')).normalize(),
    lemma: both('lemma', hasMorphemes ? '+' : joint),
    xpos: hasMorphemes ? both('xpos', '+') : main.get('xpos'),
    ...joinedAnnotation(first, second, main, joint, options.language),
  };
  const mainLemma = main.get('lemma');
  const isUnset = (cell: string): boolean => cell === '_' || cell === '*';
  const kept = main.cells.map((cell, i) =>
    isUnset(cell) && !isUnset(other.cells[i]) && !COLUMNS.some((column) => tree.layout.positions[column] === i)
      ? other.cells[i]
      : cell,
  );
  if (main === second) takePlace(first, second);
  first.cells.splice(0, kept.length, ...kept);
  for (const column of ['form', 'lemma', 'xpos', 'feats', 'misc'] as const) first.set(column, merged[column]);
  keepAuxiliaryLemma(first, mainLemma, options);
  first.gap = second.gap;
  dropFromRange(tree, second, true);
  replaceNode(tree, second, first);
  return first;
}

/** An auxiliary must keep its registered lemma; the whole one goes where the Korean treebanks put it. */
function keepAuxiliaryLemma(word: EditableRow, own: string, { language }: CheckOptions): void {
  const registered = relationOf(word) === 'cop' ? language.copulas : language.auxiliaries;
  const joined = word.get('lemma');
  const needsRegistered = word.get('upos') === 'AUX' || relationOf(word) === 'cop';
  if (!needsRegistered || registered.has(joined) || !registered.has(own)) return;
  word.set('lemma', own);
  if (attribute(word.get('misc'), 'OrigLemma') === '')
    word.set('misc', withAttribute(word.get('misc'), 'OrigLemma', joined));
}
