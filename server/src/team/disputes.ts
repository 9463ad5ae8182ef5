/** The values on which two versions of a passage differ, by the names that `Disputed` gives them. */
import { disputedIn, withDisputed } from '../conllu/disputed';
import { applyEdits, setCell } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { attributesIn, keyedComments } from '../merging/merge-values';
import {
  alignWords,
  ANNOTATED_COLUMNS,
  type AnnotatedColumn,
  type Match,
  tokenOf,
  type Word,
  wordsOf,
} from './aligned-words';
import { commentLinesOf } from './consensus';
import { disputeName, type ItemKind, type Items } from './items';

/** For each word of a passage. */
export type Disputes = readonly (readonly string[])[];

/** These follow from the words, or only name the sentence. */
const NEVER_DISPUTED = /^(Spaces?(After|Before|InToken)|HeadProb|Disputed|text|sent_id)$/;

export const disputesIn = (sentences: readonly Sentence[]): Disputes =>
  wordsOf(sentences).map(({ row }) => disputedIn(row.misc));

/** The MISC items and comments that a passage has. */
export const itemsIn = (sentences: readonly Sentence[]): Disputes =>
  wordsOf(sentences).map(({ row, sentence }) => [
    ...differingItems('misc', attributesIn(row.misc), new Map()),
    ...(row.position === 1 ? differingItems('comment', keyedComments([commentLinesOf(sentence)])[0], new Map()) : []),
  ]);

export function withDisputes(sentences: readonly Sentence[], disputes: Disputes): Sentence[] {
  const words = wordsOf(sentences);
  return sentences.map((sentence) => {
    const edits = words.flatMap(({ row, sentence: own }, i) =>
      own === sentence ? setCell(row, 'misc', withDisputed(row.misc, [...new Set(disputes[i])])) : [],
    );
    return edits.length === 0 ? sentence : readSentence(applyEdits(sentence.text, edits), sentence.layout);
  });
}

/** What the own version has otherwise than the other. An empty cell is a value like any other. */
export function differencesFrom(own: readonly Sentence[], other: readonly Sentence[]): Disputes {
  const words = wordsOf(own);
  const ours = alignWords(words, words).matches;
  const { matches, recuts } = alignWords(words, wordsOf(other));
  const hasOtherBorders = own.length !== other.length;
  const inComments = ({ sentence }: Word): string[] => {
    const [first, second] = keyedComments([sentence, other[own.indexOf(sentence)]].map(commentLinesOf));
    return differingItems('comment', first, second);
  };
  return words.map((word, i) => {
    const match = matches[i];
    const isBeforeNew = recuts.some(
      ({ start, own: cut }) => cut.length === 0 && Math.min(start, words.length - 1) === i,
    );
    const cells = match
      ? [
          ...ANNOTATED_COLUMNS.filter((column) => differs(column, ours[i], match)),
          ...(tokenOf(word)?.misc === tokenOf(match.word)?.misc ? [] : ['token']),
          ...differingItems('misc', attributesIn(word.row.misc), attributesIn(match.word.row.misc)),
        ]
      : [];
    const hasOtherCut = !match || isBeforeNew || (i === 0 && hasOtherBorders);
    const comments = word.row.position === 1 && !hasOtherBorders ? inComments(word) : [];
    return [...(hasOtherCut ? ['form'] : []), ...cells, ...comments];
  });
}

/** A head that lies among words which the own version lacks has no number there, but is still a head. */
function differs(column: AnnotatedColumn, own: Match | undefined, other: Match): boolean {
  const lacksHead = column === 'head' && own?.word.row.head === '_' && other.word.row.head !== '_';
  return lacksHead || (own?.values[column] ?? '_') !== (other.values[column] ?? '_');
}

function differingItems(kind: ItemKind, own: Items, other: Items): string[] {
  return [...new Set([...own.keys(), ...other.keys()])]
    .filter((name) => !NEVER_DISPUTED.test(name) && own.get(name) !== other.get(name))
    .map((name) => disputeName(kind, name));
}

/** Disputes about the words of `from`, on the words of `to` that stand in their place. */
export function movedTo(to: readonly Sentence[], from: readonly Sentence[], disputes: Disputes): Disputes {
  const words = wordsOf(to);
  const others = wordsOf(from);
  const moved = words.map((): string[] => []);
  if (disputes.every(({ length }) => length === 0)) return moved;
  const { matches, recuts } = alignWords(words, others);
  const of = (word: Word): readonly string[] => disputes[others.indexOf(word)];
  for (const [i, match] of matches.entries()) if (match) moved[i].push(...of(match.word));
  for (const { start, own, other } of recuts) {
    const names = other.flatMap(of);
    // A word that is only spelled in another way still has its cells.
    const kept = own.length === 1 && other.length === 1 ? names : names.slice(0, 1).map(() => 'form');
    moved[Math.min(start, words.length - 1)].push(...kept);
  }
  return moved;
}

export const joinedDisputes = (...all: readonly Disputes[]): Disputes =>
  all[0].map((_, i) => all.flatMap((disputes) => disputes[i]));

export const withoutThose = (disputes: Disputes, others: Disputes): Disputes =>
  disputes.map((names, i) => names.filter((name) => !others[i].includes(name)));

export const onlyThose = (disputes: Disputes, others: Disputes): Disputes =>
  disputes.map((names, i) => names.filter((name) => others[i].includes(name)));
