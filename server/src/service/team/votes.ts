/** Who chose what, where adjudication has left a value open. The votes are read from the annotators' own files. */
import { groupBy } from '../../base/tally';
import { itemsOf, joinItems, splitItem, withItems } from '../../conllu/attributes';
import { nameOfComment, setComment } from '../../conllu/comments';
import { disputedIn } from '../../conllu/disputed';
import { setCell } from '../../conllu/edits';
import type { Comment, Sentence } from '../../conllu/sentence';
import { alignWords, type Match, type Word, wordsOf } from '../../team/aligned-words';
import { arcText, CELL_COLUMNS, CUT, differencesBetween, edited } from '../../team/differences';
import { disputeName } from '../../team/items';
import { sentencesOf } from '../../alignment/passages';
import { pairingOf } from '../comparing/pairing';
import type { LocatedSentence, OpenFile } from '../document/open-file';

export interface Candidate {
  readonly value: string;
  readonly annotators: readonly string[];
  /** The blocks that `take` gives new text for. */
  readonly index: number;
  readonly count: number;
  readonly take: () => string;
}

/** A word's first open value. */
export interface Ballot {
  /** Within the sentence's block. */
  readonly line: number;
  readonly column: string;
  /** The one with the most votes first. */
  readonly candidates: readonly Candidate[];
}

type Vote = Omit<Candidate, 'annotators'> & { readonly annotator: string };

/** The cut comes first, since it decides what the other columns are about. */
const ORDER = ['form', 'head', 'deprel', ...CELL_COLUMNS];

export function ballotsIn(file: OpenFile, { sentence, index }: LocatedSentence): Ballot[] {
  const open = sentence.rows.flatMap((row) => {
    const columns = disputedIn(row.misc);
    const column = ORDER.find((each) => columns.includes(each)) ?? columns.at(0);
    return column === undefined ? [] : { line: row.index, column };
  });
  const copies = open.length > 0 ? file.surroundings.copies() : [];
  const versions = copies.flatMap(({ annotator, document }) => {
    const pair = pairingOf(file.document, document).byIndex.get(index);
    return pair?.theirs.length
      ? { annotator, pair, ours: sentencesOf(pair.ours), theirs: sentencesOf(pair.theirs) }
      : [];
  });
  return open.map(({ line, column }) => {
    const votes = versions.flatMap(({ annotator, pair, ours, theirs }): Vote[] => {
      const own = ours[pair.ours.findIndex((entry) => entry.index === index)];
      const words = wordsOf(ours);
      const place = words.findIndex((word) => word.sentence === own && word.row.index === line);
      const choice = place < 0 ? undefined : choiceOf(file, column, ours, theirs, place);
      return choice ? [{ ...choice, annotator, index: pair.ours[0].index, count: ours.length }] : [];
    });
    const candidates = groupBy(votes, ({ value }) => value).map(([, same]) => ({
      ...same[0],
      annotators: same.map(({ annotator }) => annotator),
    }));
    return { line, column, candidates: withFullCuts(column, candidates) };
  });
}

const AS_IT_IS = '';

/** Whoever agrees with the present cut has no stretch of their own to show. */
function withFullCuts(column: string, candidates: readonly (Candidate & { ours?: string })[]): Candidate[] {
  const ours = candidates.find(({ value }) => value !== AS_IT_IS)?.ours ?? candidates.at(0)?.ours ?? '';
  return candidates.map((each) => (column === 'form' && each.value === AS_IT_IS ? { ...each, value: ours } : each));
}

function choiceOf(
  { options }: OpenFile,
  column: string,
  ours: readonly Sentence[],
  theirs: readonly Sentence[],
  place: number,
): (Pick<Vote, 'value' | 'take'> & { ours?: string }) | undefined {
  const words = wordsOf(ours);
  const word = words[place];
  const { matches, recuts } = alignWords(words, wordsOf(theirs));
  if (column.includes(':')) return itemChoice(ours, theirs, word, matches[place]?.word, column);
  if (column !== 'form') return cellChoice(ours, word, column, matches[place]);
  const first = recuts.find(({ own }) => own.includes(word))?.own[0] ?? word;
  const cut = differencesBetween(ours, theirs, options).find(
    (each) => each.name === CUT && each.word.row === first.row,
  );
  return cut
    ? { value: cut.theirs, ours: cut.ours, take: cut.take }
    : { value: AS_IT_IS, ours: word.row.form, take: () => edited(ours, word, []) };
}

function cellChoice(
  ours: readonly Sentence[],
  word: Word,
  name: string,
  match: Match | undefined,
): Pick<Vote, 'value' | 'take'> | undefined {
  const column = (['head', 'deprel', ...CELL_COLUMNS] as const).find((each) => each === name);
  const values = match && { ...match.values, head: match.nearestHead };
  const value = column && values?.[column];
  if (!column || value === undefined) return undefined;
  const { row } = word;
  const label = column === 'head' && row.deprel === '_' ? values?.deprel : undefined;
  const edits = [...setCell(row, column, value), ...(label ? setCell(row, 'deprel', label) : [])];
  return { value: column === 'head' ? arcText(word, value, label) : value, take: () => edited(ours, word, edits) };
}

/** For a dispute about a MISC item or a comment. An annotator who does not have it votes for deleting it. */
function itemChoice(
  ours: readonly Sentence[],
  theirs: readonly Sentence[],
  word: Word,
  partner: Word | undefined,
  dispute: string,
): Pick<Vote, 'value' | 'take'> | undefined {
  const { row, sentence } = word;
  if (dispute.startsWith('comment:')) {
    const find = ({ comments }: Sentence): Comment | undefined =>
      comments.find((comment) => disputeName('comment', nameOfComment(comment)) === dispute);
    const [own, other] = [sentence, theirs.at(ours.indexOf(sentence)) ?? theirs[0]].map(find);
    const name = [own, other].flatMap((comment) => (comment ? nameOfComment(comment) : [])).at(0) ?? '';
    const value = other?.content.replace(/^[^=]*=?/, '').trim();
    return { value: value ?? '_', take: () => edited(ours, word, setComment(sentence, name, value)) };
  }
  if (!partner) return undefined;
  const isMeant = (item: string): boolean => disputeName('misc', splitItem(item)[0]) === dispute;
  const chosen = itemsOf(partner.row.misc.normalize()).filter(isMeant);
  const items = itemsOf(row.misc).flatMap((item) => (isMeant(item) ? chosen : item));
  const edits = setCell(row, 'misc', withItems(joinItems(items), chosen));
  return { value: chosen.map((item) => splitItem(item)[1]).join('|') || '_', take: () => edited(ours, word, edits) };
}
