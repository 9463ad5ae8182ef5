/** Where FEATS and MISC go when words and tokens are joined or parted. Nothing is dropped, and nothing made untrue. */
import { t } from '@vscode/l10n';
import {
  attribute,
  itemsOf,
  joinItems,
  splitItem,
  withAttribute,
  withFeature,
  withItems,
  withoutAttribute,
} from '../conllu/attributes';
import { InputError } from '../base/input-error';
import { joinedNotes, NOTE } from '../conllu/notes';
import type { EditableRow } from '../tree/editable-tree';
import type { Language } from '../ud/language';
import { BEGIN, END } from '../conllu/times';
import { isPunctuation } from './punctuation';

const CORRECT_FORM = 'CorrectForm';
/** These describe the end of a token, so they belong to its last part. */
const TRAILING = ['SpacesAfter', 'CorrectSpaceAfter', END];
/** These spell out the whole form, and what joins two of them. A transliteration is joined as the forms are. */
const SPELLED: Partial<Record<string, string | null>> = { Translit: null, LTranslit: '+', Gloss: '.' };
/** UD permits these once in a cell, so a second value is kept under another name. */
const SINGLE = ['Lang', 'LId', 'LDeriv', 'Ref', 'Translit', 'LTranslit', 'Gloss', CORRECT_FORM];

const nameOf = (item: string): string => splitItem(item)[0];

/** All but `SpaceAfter`, which follows the text. */
function miscItems(row: EditableRow): string[] {
  return itemsOf(row.get('misc')).filter((item) => nameOf(item) !== 'SpaceAfter');
}

function addMisc(misc: string, item: string, prefix: string): string {
  const [name, value] = splitItem(item);
  const isTaken = SINGLE.includes(name) && !['', value].includes(attribute(misc, name));
  return withItems(misc, [isTaken ? prefix + item : item]);
}

function correctFormOf(row: EditableRow): string {
  return attribute(row.get('misc'), CORRECT_FORM);
}

/** A mention that opens on the first word and closes on the second, as in `(e1-person` and `e1)`, now lies on one word. */
function joinedEntities(first: string, second: string): string {
  const tokens = (value: string): string[] => value.match(/\([^()]*\)?|[^()]+\)/g) ?? [value];
  const brackets = tokens(first);
  for (const bracket of tokens(second)) {
    const id = /^([^()]+)\)$/.exec(bracket)?.[1];
    const opening = brackets.findLastIndex((each) => !each.endsWith(')') && `${each}-`.startsWith(`(${id}-`));
    if (id === undefined || opening < 0) brackets.push(bracket);
    else brackets[opening] += ')';
  }
  return brackets.join('');
}

/** `SpaceAfter` is the second row's. */
function joinedMisc(first: EditableRow, second: EditableRow, joint: string): string {
  let misc = joinItems(miscItems(first));
  for (const item of itemsOf(second.get('misc'))) {
    const [name, value] = splitItem(item);
    const own = attribute(misc, name);
    if (name === NOTE && own !== '') misc = withAttribute(misc, name, joinedNotes(own, value));
    else if (name === 'Entity' && own !== '') misc = withAttribute(misc, name, joinedEntities(own, value));
    else if (name === END) misc = withAttribute(misc, name, value);
    // The second word's beginning now lies within the word, unless only a mark stands before it.
    else if (name === BEGIN)
      misc = own === '' && isPunctuation(first.get('form')) ? withAttribute(misc, name, value) : misc;
    else if (Object.hasOwn(SPELLED, name) && own !== '')
      misc = withAttribute(misc, name, [own, value].filter((part) => part !== '_').join(SPELLED[name] ?? joint) || '_');
    else if (name !== CORRECT_FORM) misc = addMisc(misc, item, 'Second');
  }
  if (attribute(second.get('misc'), END) === '' && !isPunctuation(second.get('form')))
    misc = withoutAttribute(misc, END);
  const spellings = [first, second].map((row) => attribute(row.get('misc'), 'Translit'));
  if (spellings.includes(''))
    misc = misc.replace(/(?<=^|\|)Translit=/, `${spellings[0] ? 'First' : 'Second'}Translit=`);
  if (correctFormOf(first) + correctFormOf(second) === '') return misc;
  return withAttribute(
    misc,
    CORRECT_FORM,
    [first, second].map((row) => correctFormOf(row) || row.get('form')).join(joint),
  );
}

/** The other word's features join the main one's where they fit its tag, and otherwise move to MISC. */
export function joinedAnnotation(
  first: EditableRow,
  second: EditableRow,
  main: EditableRow,
  joint: string,
  language: Language,
): { feats: string; misc: string } {
  let feats = main.get('feats');
  const displaced: string[] = [];
  for (const item of itemsOf((main === first ? second : first).get('feats'))) {
    const [name, value] = splitItem(item);
    // ExtPos would change which labels the whole word may have.
    const fits =
      attribute(feats, name) === '' && name !== 'ExtPos' && language.permitsFeature(main.get('upos'), name, value);
    if (fits) feats = withFeature(feats, name, value);
    else if (attribute(feats, name) !== value) displaced.push(item);
  }
  if (displaced.length > 0 && !main.has('misc')) throw new InputError(t('This file has no {0} column.', 'MISC'));
  return { feats, misc: withItems(joinedMisc(first, second, joint), displaced) };
}

/** After a split, moves to each part what is true of it alone. The rest stays on the word. */
export function shareOut(word: EditableRow, first: EditableRow, second: EditableRow): void {
  if (word === first) moveItems(first, second, TRAILING);
  else moveItems(second, first, [BEGIN]);
  const correct = correctFormOf(word);
  if (correct === '') return;
  const left = first.get('form');
  const right = second.get('form');
  const isLeftRight = correct.startsWith(left) && correct.length > left.length;
  const isRightRight = correct.endsWith(right) && correct.length > right.length;
  if (isLeftRight === isRightRight) throw wholeFormRefusal(word);
  const misspelt = isLeftRight ? second : first;
  const mended = isLeftRight ? correct.slice(left.length) : correct.slice(0, -right.length);
  word.set('misc', withoutAttribute(word.get('misc'), CORRECT_FORM));
  misspelt.set('misc', withAttribute(misspelt.get('misc'), CORRECT_FORM, mended.trim()));
  if (misspelt === word || attribute(word.get('feats'), 'Typo') !== 'Yes') return;
  word.set('feats', withoutAttribute(word.get('feats'), 'Typo'));
  misspelt.set('feats', withFeature(misspelt.get('feats'), 'Typo', 'Yes'));
}

function moveItems(from: EditableRow, to: EditableRow, names: readonly string[]): void {
  const items = itemsOf(from.get('misc'));
  const moves = (item: string): boolean => names.includes(nameOf(item));
  to.set('misc', withItems(to.get('misc'), items.filter(moves)));
  from.set('misc', joinItems(items.filter((item) => !moves(item))));
}

function wholeFormRefusal(row: EditableRow): InputError {
  return new InputError(
    t(
      'Typo or CorrectForm describes "{0}" as a whole, and would be untrue of a part. Move or remove it first.',
      row.get('form'),
    ),
  );
}

/** A multiword token that takes in its neighbour. A word keeps its own annotation. */
export function growToken(range: EditableRow, first: EditableRow, second: EditableRow): void {
  if (first.kind === 'range' && second.kind === 'range') {
    const misc = joinedMisc(first, second, '');
    range.set('feats', withItems(first.get('feats'), itemsOf(second.get('feats'))));
    range.set('misc', misc);
  } else if (correctFormOf(range) !== '') {
    const correct = [first, second].map((row) => correctFormOf(row) || row.get('form')).join('');
    range.set('misc', withAttribute(range.get('misc'), CORRECT_FORM, correct));
  }
}

/** The word takes the token's form, so what was said of the token is now true of it. */
export function becomeToken(word: EditableRow, range: EditableRow): void {
  word.set('form', range.get('form'));
  const items = [...miscItems(range), ...miscItems(word)];
  const displaced: string[] = [];
  for (const item of itemsOf(range.get('feats'))) {
    const [name, value] = splitItem(item);
    if (attribute(word.get('feats'), name) === '') word.set('feats', withFeature(word.get('feats'), name, value));
    else if (attribute(word.get('feats'), name) !== value) displaced.push(item);
  }
  word.set(
    'misc',
    [...items, ...displaced].reduce((misc, item) => addMisc(misc, item, 'Words'), '_'),
  );
}

/** Gives the words of a token that is about to go what it holds. A spelling of the whole is named as the token's. */
export function handDown(range: EditableRow): void {
  if (range.get('feats') !== '_' || correctFormOf(range) !== '') throw wholeFormRefusal(range);
  const [first] = range.parts;
  moveItems(range, range.parts[range.parts.length - 1], TRAILING);
  for (const item of miscItems(range)) {
    const named = Object.hasOwn(SPELLED, nameOf(item)) ? `Token${item}` : item;
    first.set('misc', addMisc(first.get('misc'), named, 'Token'));
  }
}
