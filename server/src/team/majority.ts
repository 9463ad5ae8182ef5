/** The analysis that a majority of annotators agrees on. The rest stays `_`, and is marked as disputed. */
import { tally } from '../base/tally';
import { joinItems } from '../conllu/attributes';
import { withDisputed } from '../conllu/disputed';
import { applyEdits, type Edit, setCell } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { attributesIn } from '../merging/merge-values';
import { checkSentence, errorsIn } from '../rules/check-sentence';
import type { CheckOptions } from '../rules/options';
import type { Problem } from '../rules/rule';
import { alignWords, ANNOTATED_COLUMNS, type AnnotatedColumn, type Match, tokenOf, type Word } from './aligned-words';
import { disputeName, type Items, voteOnItems, withBothNotes } from './items';

/** One annotator's analysis of a passage. */
export interface Analysis {
  readonly sentences: readonly Sentence[];
  readonly words: readonly Word[];
}

/** The result of the vote on one cell. */
interface Decision {
  readonly word: Word;
  readonly column: AnnotatedColumn;
  readonly value: string;
  readonly votes: number;
  readonly isUnanimous: boolean;
  isOpen: boolean;
}

interface DecidedWord {
  readonly word: Word;
  readonly decisions: readonly Decision[];
  readonly misc: string;
  /** The MISC of the multiword token that starts here. */
  readonly tokenMisc: string | undefined;
  /** The MISC items without a majority, as `Disputed` names them. */
  readonly tied: readonly string[];
  /** Whether no majority has cut the text into this word. */
  readonly hasOtherCut: boolean;
}

/** These follow from the text, or from a parser. */
const NOT_SHARED = /^(Spaces?(After|Before|InToken)|HeadProb|Disputed)$/;

/** `frame` is the version whose words and comments the result has. `handedOut` are the words that all started from. */
export function majorityOf(
  frame: Analysis,
  versions: readonly Analysis[],
  handedOut: readonly Word[],
  options: CheckOptions,
): Sentence[] {
  const words = decideWords(frame, versions, handedOut);
  const errors = new Map<Sentence, Problem[]>();
  const errorsOf = (sentence: Sentence): Problem[] => {
    const found = errors.get(sentence) ?? errorsIn(checkSentence(sentence, options));
    errors.set(sentence, found);
    return found;
  };
  const isKeptBySomebody = ({ rule }: Problem): boolean =>
    versions.some(({ sentences }) => !sentences.some((each) => errorsOf(each).some((error) => error.rule === rule)));

  return frame.sentences.map((sentence) => {
    const own = words.filter(({ word }) => word.sentence === sentence);
    const doubtful = decisionsWhere(own, ({ isUnanimous }) => !isUnanimous);
    openCycles(decisionsWhere(own, ({ column, isOpen }) => column === 'head' && !isOpen));
    // Each majority may be another one, and together their values may break a rule that each annotator kept.
    for (;;) {
      const result = written(sentence, own, versions);
      const contested = doubtful.filter(({ isOpen }) => !isOpen);
      const error = contested.length > 0 ? errorsOf(result).find(isKeptBySomebody) : undefined;
      if (!error) return result;
      const atError = contested.filter(({ word }) => word.row.index === error.span.line);
      for (const decision of atError.length > 0 ? atError : contested) decision.isOpen = true;
    }
  });
}

function decideWords(frame: Analysis, versions: readonly Analysis[], handedOut: readonly Word[]): DecidedWord[] {
  const { words, sentences } = frame;
  const alignments = versions.map((version) => alignWords(words, version.words));
  const recuts = alignments.flatMap((alignment) => alignment.recuts);
  const origins = handedOut.length > 0 ? alignWords(words, handedOut).matches : [];
  const insertions = recuts.filter(({ own }) => own.length === 0);
  const otherBorders = versions.filter((version) => version.sentences.length !== sentences.length).length;
  // What stands on a word that lost the vote on the cut goes to the first word in its place.
  const outvoted = (word: Word): Word[] => recuts.flatMap(({ own, other }) => (own.at(0) === word ? other : []));
  return words.map((word, index) => {
    const matches = alignments.map((each) => each.matches[index]).filter((match) => match !== undefined);
    const inserting = insertions.filter(({ start }) => Math.min(start, words.length - 1) === index).length;
    const agreeing = matches.length - Math.max(inserting, index === 0 ? otherBorders : 0);
    return {
      word,
      decisions: decide(word, matches),
      ...miscOf(
        word,
        origins.at(index)?.word,
        matches.map((match) => match.word),
        outvoted(word),
      ),
      tokenMisc: tokenMiscOf(word, origins.at(index)?.word, matches),
      hasOtherCut: 2 * agreeing <= versions.length,
    };
  });
}

function decide(word: Word, matches: readonly Match[]): Decision[] {
  const decisions: Decision[] = [];
  for (const column of ANNOTATED_COLUMNS) {
    const values: string[] = [];
    for (const match of matches) {
      const value = column === 'head' ? match.nearestHead : match.values[column];
      if (value !== undefined) values.push(value);
    }
    if (values.length === 0) continue;
    const isUnanimous = values.every((value) => value === values[0]);
    const [value, votes] = isUnanimous ? [values[0], values.length] : [...tally(values)][0];
    decisions.push({ word, column, value, votes, isUnanimous, isOpen: 2 * votes <= values.length });
  }
  return decisions;
}

function decisionsWhere(words: readonly DecidedWord[], test: (decision: Decision) => boolean): Decision[] {
  const found: Decision[] = [];
  for (const { decisions } of words) for (const decision of decisions) if (test(decision)) found.push(decision);
  return found;
}

/** The result is mostly what one of the annotators wrote, and then need not be read or checked again. */
function written(sentence: Sentence, words: readonly DecidedWord[], versions: readonly Analysis[]): Sentence {
  const edits: Edit[] = [];
  for (const { word, decisions, misc, tied, tokenMisc, hasOtherCut } of words) {
    const token = tokenMisc === undefined ? undefined : tokenOf(word);
    if (token) edits.push(...setCell(token, 'misc', tokenMisc ?? '_'));
    const open: string[] = hasOtherCut ? ['form'] : [];
    for (const { column, value, isOpen } of decisions) {
      if (isOpen) open.push(column);
      if (isOpen || value !== word.row.raw(column)) edits.push(...setCell(word.row, column, isOpen ? '_' : value));
    }
    edits.push(...setCell(word.row, 'misc', withDisputed(misc, [...open, ...tied])));
  }
  if (edits.length === 0) return sentence;
  const text = applyEdits(sentence.text, edits);
  const same = versions.flatMap(({ sentences }) => sentences).find((each) => each.text === text);
  return same ?? readSentence(text, sentence.layout);
}

/** Takes the heads with the most votes first, and leaves open each that would close a cycle or be a second root. */
function openCycles(taken: readonly Decision[]): void {
  const heads = new Map<string, string>();
  let hasRoot = false;
  for (const decision of taken.toSorted((a, b) => b.votes - a.votes)) {
    const { id } = decision.word.row;
    let ancestor: string | undefined = decision.value;
    while (ancestor !== undefined && ancestor !== id) ancestor = heads.get(ancestor);
    decision.isOpen = ancestor === id || (decision.value === '0' && hasRoot);
    if (decision.isOpen) continue;
    heads.set(id, decision.value);
    hasRoot ||= decision.value === '0';
  }
}

/** A word that lost the vote on the cut can add an item, but not delete one. */
function miscOf(
  { row }: Word,
  origin: Word | undefined,
  partners: readonly Word[],
  outvoted: readonly Word[],
): Pick<DecidedWord, 'misc' | 'tied'> {
  if ([...partners, ...outvoted].every((word) => word.row.misc === row.misc)) return { misc: row.misc, tied: [] };
  const sharedOf = (word: Word | undefined): Items =>
    new Map([...attributesIn(word?.row.misc ?? '_')].filter(([name]) => !NOT_SHARED.test(name)));
  const frame = attributesIn(row.misc);
  const handedOut = sharedOf(origin);
  const added = outvoted.map((word) => new Map([...handedOut, ...sharedOf(word)]));
  const { items, tied } = voteOnItems(frame, handedOut, [...partners.map(sharedOf), ...added]);
  const names = [...new Set([...frame.keys(), ...items.keys()])];
  const misc = joinItems(names.flatMap((name) => (NOT_SHARED.test(name) ? frame : items).get(name) ?? []));
  return { misc, tied: tied.map((name) => disputeName('misc', name)) };
}

/** A multiword token cannot be disputed, so values without a majority are all kept, as notes are. */
function tokenMiscOf(word: Word, origin: Word | undefined, matches: readonly Match[]): string | undefined {
  const token = word.key.includes('\t') ? tokenOf(word) : undefined;
  if (!token) return undefined;
  const itemsOf = (each: Word | undefined): Items => attributesIn((each && tokenOf(each))?.misc ?? '_');
  const versions = matches.map((match) => itemsOf(match.word));
  const { items, tied } = voteOnItems(itemsOf(word), itemsOf(origin), versions);
  for (const name of tied) items.set(name, versions.flatMap((each) => each.get(name) ?? []).reduce(withBothNotes));
  return joinItems([...items.values()]);
}
