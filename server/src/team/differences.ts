/** The values on which two versions of a passage differ. What either has not got to yet is no difference. */
import { applyEdits, type Edit, setArc, setCell } from '../conllu/edits';
import { spellText, tokensOf } from '../conllu/metadata';
import type { Sentence } from '../conllu/sentence';
import { ARC } from '../merging/differences';
import type { CheckOptions } from '../rules/options';
import { clip } from '../rules/words';
import { alignWords, type Recut, type Values, type Word, wordsOf } from './aligned-words';
import { withRecut } from './taking';

export interface Difference {
  /** The own word that shows it. */
  readonly word: Word;
  /** `arc`, or a column's name. FORM is about the cut into words and sentences. */
  readonly name: string;
  readonly ours: string;
  readonly theirs: string;
  /** The text of the own sentences with the other's value. */
  readonly take: () => string;
}

export const CUT = 'FORM';
export const CELL_COLUMNS = ['upos', 'xpos', 'lemma', 'feats', 'deps'] as const;

const formsOf = (words: readonly Word[]): string => words.map(({ row }) => row.form).join(' | ') || '_';

export function textOfSentences(sentences: readonly Sentence[]): string {
  return sentences.map((sentence) => spellText(tokensOf(sentence))).join(' ¶ ');
}

export function arcText({ sentence }: Word, head: string | undefined, label: string | undefined): string {
  const form = sentence.words.find(({ id }) => id === head)?.form;
  return [head, form && clip(form), label].filter(Boolean).join(' ');
}

export function edited(sentences: readonly Sentence[], { sentence }: Word, edits: readonly Edit[]): string {
  return sentences.map((each) => (each === sentence ? applyEdits(each.text, edits) : each.text)).join('');
}

/** In the order of the words. */
export function differencesBetween(
  own: readonly Sentence[],
  other: readonly Sentence[],
  options: CheckOptions,
): Difference[] {
  const words = wordsOf(own);
  const otherWords = wordsOf(other);
  const ours = alignWords(words, words).matches;
  const { matches, recuts } = alignWords(words, otherWords);
  const cut = (word: Word, ourText: string, theirText: string, recut?: Recut): Difference => ({
    word,
    name: CUT,
    ours: ourText,
    theirs: theirText,
    take: () => withRecut(own, other, recut, options),
  });
  const borders = own.length === other.length ? [] : [cut(words[0], textOfSentences(own), textOfSentences(other))];
  const inWords = words.flatMap((word, i) => {
    const here = recuts.filter(({ start }) => Math.min(start, words.length - 1) === i);
    const first = ours[i]?.values;
    const second = matches[i]?.values;
    const cells = first && second ? cellDifferences(own, word, first, second) : [];
    return [...here.map((recut) => cut(word, formsOf(recut.own), formsOf(recut.other), recut)), ...cells];
  });
  return [...borders, ...inWords];
}

function cellDifferences(own: readonly Sentence[], word: Word, ours: Values, theirs: Values): Difference[] {
  const { row } = word;
  const differs = (column: keyof Values): boolean =>
    ours[column] !== undefined && theirs[column] !== undefined && ours[column] !== theirs[column];
  const cells = CELL_COLUMNS.filter(differs).map((column) => ({
    word,
    name: column.toUpperCase(),
    ours: ours[column] ?? '_',
    theirs: theirs[column] ?? '_',
    take: () => edited(own, word, setCell(row, column, theirs[column] ?? '_')),
  }));
  if (!differs('head') && !differs('deprel')) return cells;
  const arc = {
    word,
    name: ARC,
    ours: arcText(word, ours.head, ours.deprel),
    theirs: arcText(word, theirs.head, theirs.deprel),
    take: () => edited(own, word, setArc(row, theirs.head ?? row.head, theirs.deprel ?? row.deprel)),
  };
  return [arc, ...cells];
}
