/** The analysis that a majority of annotators agrees on. The rest stays `_`, and is marked as disputed. */
import { tally } from '../base/tally';
import { itemsOf, splitItem, withItems } from '../conllu/attributes';
import { withDisputed } from '../conllu/disputed';
import { applyEdits, setCell } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { checkSentence, errorsIn } from '../rules/check-sentence';
import type { CheckOptions } from '../rules/options';
import type { Problem } from '../rules/rule';
import { alignWords, ANNOTATED_COLUMNS, type AnnotatedColumn, type Match, type Word, wordsOf } from './aligned-words';

interface Decision {
  readonly word: Word;
  readonly column: AnnotatedColumn;
  readonly value: string;
  readonly votes: number;
  readonly isUnanimous: boolean;
  isOpen: boolean;
}

/** These follow from the text, or from a parser. */
const NOT_SHARED = /^(Spaces?(After|Before|InToken)|HeadProb)$/;

/** `frame` is the version whose words and comments the result has. */
export function majorityOf(
  frame: readonly Sentence[],
  versions: readonly (readonly Sentence[])[],
  options: CheckOptions,
): string[] {
  const words = wordsOf(frame);
  const alignments = versions.map((version) => alignWords(words, wordsOf(version)));
  const matchesOf = new Map(words.map((word, i) => [word, alignments.flatMap(({ matches }) => matches[i] ?? [])]));
  const insertions = alignments.flatMap(({ recuts }) => recuts.filter(({ own }) => own.length === 0));
  const hasOtherCut = (word: Word): boolean => {
    const index = words.indexOf(word);
    const matches = matchesOf.get(word) ?? [];
    const inserting = insertions.filter(({ start }) => Math.min(start, words.length - 1) === index).length;
    const recutting = index === 0 ? versions.filter(({ length }) => length !== frame.length).length : 0;
    return 2 * (matches.length - Math.max(inserting, recutting)) <= versions.length;
  };
  const errorsOf = (sentence: Sentence): Problem[] => errorsIn(checkSentence(sentence, options));

  return frame.map((sentence) => {
    const own = words.filter((word) => word.sentence === sentence);
    const decisions = own.flatMap((word) => decide(word, matchesOf.get(word) ?? []));
    openCycles(decisions);
    const write = (): string => {
      const edits = own.flatMap((word) => {
        const made = decisions.filter((decision) => decision.word === word);
        const open = made.filter(({ isOpen }) => isOpen).map(({ column }) => column);
        const misc = withDisputed(
          miscOf(word, matchesOf.get(word) ?? []),
          hasOtherCut(word) ? ['form', ...open] : open,
        );
        const cells = made.flatMap(({ column, value, isOpen }) => setCell(word.row, column, isOpen ? '_' : value));
        return [...cells, ...setCell(word.row, 'misc', misc)];
      });
      return applyEdits(sentence.text, edits);
    };
    // Each majority may be another one, and together their values may break a rule that each annotator kept.
    for (let text = write(); ; text = write()) {
      const contested = decisions.filter(({ isOpen, isUnanimous }) => !isOpen && !isUnanimous);
      const errors = contested.length > 0 ? errorsOf(readSentence(text, sentence.layout)) : [];
      const error = errors.find(({ rule }) =>
        versions.some((version) => !version.flatMap(errorsOf).some((each) => each.rule === rule)),
      );
      if (!error) return text;
      const atError = contested.filter(({ word }) => word.row.index === error.span.line);
      for (const decision of atError.length > 0 ? atError : contested) decision.isOpen = true;
    }
  });
}

function decide(word: Word, matches: readonly Match[]): Decision[] {
  return ANNOTATED_COLUMNS.flatMap((column) => {
    const values = matches.flatMap((match) => match.values[column] ?? []);
    if (values.length === 0) return [];
    const [[value, votes]] = tally(values);
    return { word, column, value, votes, isUnanimous: votes === values.length, isOpen: 2 * votes <= values.length };
  });
}

/** Takes the heads with the most votes first, and leaves open each that would close a cycle or be a second root. */
function openCycles(decisions: readonly Decision[]): void {
  const heads = new Map<string, string>();
  const taken = decisions.filter(({ column, isOpen }) => column === 'head' && !isOpen);
  for (const decision of taken.sort((a, b) => b.votes - a.votes)) {
    const { id } = decision.word.row;
    let ancestor: string | undefined = decision.value;
    while (ancestor !== undefined && ancestor !== id) ancestor = heads.get(ancestor);
    decision.isOpen = ancestor === id || (decision.value === '0' && [...heads.values()].includes('0'));
    if (!decision.isOpen) heads.set(id, decision.value);
  }
}

/** A note or a gloss that only a colleague has written is kept too. */
function miscOf({ row }: Word, matches: readonly Match[]): string {
  let { misc } = row;
  for (const item of matches.flatMap(({ word }) => itemsOf(word.row.misc))) {
    const [name] = splitItem(item);
    if (!NOT_SHARED.test(name) && !itemsOf(misc).some((own) => splitItem(own)[0] === name))
      misc = withItems(misc, [item]);
  }
  return misc;
}
