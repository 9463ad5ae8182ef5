/** Divides a file's sentences among annotators. */
import { t } from '@vscode/l10n';
import { pairPassages, sentencesOf } from '../alignment/passages';
import { InputError } from '../base/input-error';
import { itemsOf, joinItems, splitItem } from '../conllu/attributes';
import { BYTE_ORDER_MARK } from '../conllu/blocks';
import { headerOf, movable, setComment } from '../conllu/comments';
import { DISPUTED, hasDisputes } from '../conllu/disputed';
import type { ConlluDocument } from '../conllu/document';
import { applyEdits, deleteLine, setCell } from '../conllu/edits';
import { hasGaps } from '../conllu/finished';
import type { Sentence } from '../conllu/sentence';
import { ADJUDICATED, holdAsDraft, isDraft, isSignedOff, setStatus } from '../conllu/status';
import type { BatchMode } from '../project/config';
import { REVIEW_MARK } from '../rules/review-rules';
import { ANNOTATED_COLUMNS } from './aligned-words';
import { type Assignment, isAwaited } from './assignments';
import { digestsIn } from './marks';
import type { HandedSentence } from './records';

export interface BatchPlan {
  readonly annotators: readonly string[];
  /** The percentage of the sentences that several people annotate. */
  readonly overlap: number;
  /** How many get each of those. All, if left out. */
  readonly copies?: number;
  /** The most sentences to hand out. */
  readonly count?: number;
  readonly mode?: BatchMode;
}

export interface AnnotatorsShare {
  readonly annotator: string;
  readonly sentences: number;
  readonly text: string;
}

/** A sentence that may be handed out, and those of the plan who do not have it yet. */
interface FreeSentence {
  readonly sentence: Sentence;
  readonly takers: readonly string[];
}

export const SPELLING_THE_LEMMA = ['LTranslit', 'OrigLemma', 'MSeg', 'MGloss'];
const TELLING = ['HeadProb', REVIEW_MARK, DISPUTED];

/** The shared sentences come first, so that agreement can be measured early. `earlier` is what is out already. */
export function handOut(
  source: ConlluDocument,
  earlier: readonly Assignment[],
  plan: BatchPlan,
): { shares: AnnotatorsShare[]; record: HandedSentence[] } {
  const { annotators, mode } = plan;
  const copies = plan.copies ?? annotators.length;
  if (copies > annotators.length || (copies < 2 && plan.copies !== undefined))
    throw new InputError(t('A shared sentence must go to at least 2 people, and to at most {0}.', annotators.length));
  const free = freeSentences(source, earlier, plan).slice(0, plan.count);
  if (free.length === 0)
    throw new InputError(
      mode === 'exercise'
        ? t('An exercise needs finished sentences as its reference, and this file has none left.')
        : t('This file has no sentence left to hand out.'),
    );

  const shared = mode === 'exercise' ? free.length : Math.ceil((free.length * plan.overlap) / 100);
  const stretchOf = (index: number, total: number): number => Math.floor((index * annotators.length) / total);
  const gets = (person: number, index: number): boolean =>
    index < shared
      ? (person - stretchOf(index, shared) + annotators.length) % annotators.length < copies
      : stretchOf(index - shared, free.length - shared) === person;
  const header = headerOf(source.blocks[0].text).replace(BYTE_ORDER_MARK, '');
  const record = free.map(({ sentence, takers }, index) => {
    const due = annotators.filter((name, person) => gets(person, index) && takers.includes(name));
    return {
      to: due.length > 0 ? due : takers.slice(0, 1),
      text: (index === 0 ? header : '') + movable(sentence.text),
    };
  });
  const texts = free.map(({ sentence }) => movable(textForCopy(sentence, mode)));
  const shares = annotators.flatMap((annotator) => {
    const own = texts.filter((_, index) => record[index].to.includes(annotator));
    return own.length > 0 ? { annotator, sentences: own.length, text: header + own.join('') } : [];
  });
  return { shares, record };
}

/** A sentence that was taken back from somebody is free again. Each student may do an exercise that others have done. */
function freeSentences(source: ConlluDocument, earlier: readonly Assignment[], plan: BatchPlan): FreeSentence[] {
  const isExercise = plan.mode === 'exercise';
  const isWanted = (sentence: Sentence): boolean =>
    isExercise
      ? hasTree(sentence) && !isDraft(sentence.text)
      : !isSignedOff(sentence) && !hasDisputes(sentence) && digestsIn([sentence]).length === 0;
  const byIndex = new Map(earlier.flatMap((each) => each.source.map(({ index }) => [index, each] as const)));
  return pairPassages([[source]]).flatMap(([own]) => {
    const { seats = [], wanted = 1 } = byIndex.get(own[0].index) ?? {};
    const holders = seats.filter((seat) => seat.isFinished || isAwaited(seat)).map(({ copy }) => copy.annotator);
    const takers = plan.annotators.filter((name) => !holders.includes(name));
    const isFree = takers.length > 0 && (isExercise || holders.length < wanted);
    return isFree
      ? sentencesOf(own)
          .filter(isWanted)
          .map((sentence) => ({ sentence, takers }))
      : [];
  });
}

const hasTree = ({ words }: Sentence): boolean => words.every(({ head }) => head !== '_');

/** A filled sentence goes out as a draft, since the annotator has not read it yet. */
export function textForCopy(sentence: Sentence, mode: BatchMode | undefined): string {
  if (mode) return withoutAnalysis(sentence);
  const mark = hasGaps(sentence, { needsUpos: false }) ? [] : holdAsDraft(sentence);
  return applyEdits(sentence.text, [...mark, ...setComment(sentence, 'annotator', undefined)]);
}

/** The tags of a sentence without a tree were given to be worked from, and stay. */
function withoutAnalysis(sentence: Sentence): string {
  const keepsTags = !isDraft(sentence.text) && sentence.words.every(({ head }) => head === '_');
  const edits = sentence.rows.flatMap((row) => {
    const telling = keepsTags && row.lemma !== '_' ? TELLING : [...TELLING, ...SPELLING_THE_LEMMA];
    const misc = joinItems(itemsOf(row.misc).filter((item) => !telling.includes(splitItem(item)[0])));
    if (keepsTags) return setCell(row, 'misc', misc);
    if (row.kind === 'empty-node') return deleteLine(sentence, row);
    return [...ANNOTATED_COLUMNS.flatMap((column) => setCell(row, column, '_')), ...setCell(row, 'misc', misc)];
  });
  const marks = ['annotator', 'score', ADJUDICATED].flatMap((name) => setComment(sentence, name, undefined));
  return applyEdits(sentence.text, [...setStatus(sentence, undefined), ...marks, ...edits]);
}
