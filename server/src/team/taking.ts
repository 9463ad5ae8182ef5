/** Takes a part of another version into this one. Each function gives the new text of the own sentences. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { itemsOf, withItems } from '../conllu/attributes';
import { lineEndOf, withLineEnds } from '../conllu/blocks';
import { commentValue, headerOf, movable, setComment } from '../conllu/comments';
import { withDisputed } from '../conllu/disputed';
import { applyEdits, type Edit, setCell } from '../conllu/edits';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import { restructure, type StructuralEdit } from '../editing/structure';
import { lettersOf } from '../alignment/summary';
import type { CheckOptions } from '../rules/options';
import { alignWords, ANNOTATED_COLUMNS, type Recut, type Values, type Word, wordsOf } from './aligned-words';

const lettersIn = (words: readonly Word[]): string => lettersOf(words.map(({ key }) => key).join(''));

function setValues(row: Row, values: Values): Edit[] {
  return ANNOTATED_COLUMNS.flatMap((column) =>
    values[column] === undefined ? [] : setCell(row, column, values[column]),
  );
}

/** Cuts one stretch as the other version does. If joining and splitting cannot do that, all its words are taken. */
export function withRecut(
  own: readonly Sentence[],
  other: readonly Sentence[],
  recut: Recut | undefined,
  options: CheckOptions,
): string {
  const isPlain = ({ row, key }: Word): boolean => row.kind === 'word' && !key.includes('\t');
  const isLocal =
    recut !== undefined &&
    own.length === 1 &&
    [...recut.own, ...recut.other].every(isPlain) &&
    lettersIn(recut.own) === lettersIn(recut.other);
  const cut = isLocal ? recutSentence(own[0], recut, options) : undefined;
  if (!cut || !recut) return withWordsOf(own, other);

  const words = wordsOf([cut]);
  const fresh = words.slice(recut.start, recut.start + recut.other.length).map(({ row }) => row);
  const isFresh = (id: string | undefined): boolean => fresh.some((row) => row.id === id);
  const edits = alignWords(words, wordsOf(other)).matches.flatMap((match, i) => {
    const { row } = words[i];
    if (!match) return [];
    if (fresh.includes(row))
      return [...setValues(row, match.values), ...setCell(row, 'misc', withDisputed(row.misc, []))];
    return isFresh(row.head) && isFresh(match.values.head) ? setCell(row, 'head', match.values.head ?? row.head) : [];
  });
  return applyEdits(cut.text, edits);
}

function recutSentence(first: Sentence, { start, own, other }: Recut, options: CheckOptions): Sentence | undefined {
  let sentence = first;
  const wordAt = (index: number): Word => wordsOf([sentence])[index];
  const make = (index: number, edit: StructuralEdit): void => {
    const { text } = restructure(sentence, wordAt(index).row, edit, { options, next: undefined, isFreeId: () => true });
    sentence = readSentence(text, sentence.layout);
  };
  try {
    for (let joined = 1; joined < own.length; joined++) make(start, { type: 'merge' });
    for (const [i, { key }] of other.slice(0, -1).entries()) make(start + i, { type: 'split', offset: key.length });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
  return other.every(({ key }, i) => wordAt(start + i).key === key) ? sentence : undefined;
}

/** The other's words and sentences. A word that both have keeps its own values. */
function withWordsOf(own: readonly Sentence[], other: readonly Sentence[]): string {
  const words = wordsOf(other);
  const { matches } = alignWords(words, wordsOf(own));
  const keepsBorders = own.length === other.length;
  const texts = other.map((sentence, i) => {
    const edits = words.flatMap((word, index) => {
      const match = word.sentence === sentence ? matches[index] : undefined;
      if (!match) return [];
      const items = itemsOf(match.word.row.misc).filter((item) => !item.startsWith('Space'));
      const values = keepsBorders
        ? match.values
        : { ...match.values, head: undefined, deprel: undefined, deps: undefined };
      const spacing = itemsOf(word.row.misc).filter((item) => item.startsWith('Space'));
      return [...setValues(word.row, values), ...setCell(word.row, 'misc', withItems('_', [...items, ...spacing]))];
    });
    const taken = readSentence(applyEdits(sentence.text, edits), sentence.layout);
    return keepsBorders ? withCommentsOf(own[i], taken) : taken.text;
  });
  return headerOf(own[0].text) + textFor(own[0], other[0], texts);
}

function withCommentsOf(own: Sentence, taken: Sentence): string {
  const text = commentValue(taken, 'text');
  const comments = own.text.slice(0, own.rows[0].offset);
  const edits = text === undefined ? [] : setComment(own, 'text', text);
  return applyEdits(comments, edits) + taken.text.slice(taken.rows[0].offset);
}

/** Sentences of the file of `theirs`, fit to stand in that of `ours`. */
export function textFor(ours: Sentence, theirs: Sentence, texts: readonly string[]): string {
  const layouts = [ours, theirs].map(({ layout }) => layout.names.join(' '));
  if (layouts[0] !== layouts[1]) throw new InputError(t('The files have different columns: {0}', layouts.join('; ')));
  return withLineEnds(texts.map(movable).join(''), lineEndOf(ours.text));
}
