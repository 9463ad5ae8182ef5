/** Divides a file's sentences among annotators. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { itemsOf, joinItems, splitItem } from '../conllu/attributes';
import { BYTE_ORDER_MARK } from '../conllu/blocks';
import { headerOf, movable, setComment } from '../conllu/comments';
import { DISPUTED, hasDisputes } from '../conllu/disputed';
import type { ConlluDocument } from '../conllu/document';
import { applyEdits, deleteLine, setCell } from '../conllu/edits';
import type { Sentence } from '../conllu/sentence';
import { isDraft, isSignedOff, setStatus } from '../conllu/status';
import type { BatchMode } from '../project/config';
import { REVIEW_MARK } from '../rules/review-rules';
import { ANNOTATED_COLUMNS } from './aligned-words';
import { pairPassages, sentencesOf } from '../alignment/passages';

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

const TELLING = ['HeadProb', REVIEW_MARK, DISPUTED];

/** The shared sentences come first, so that agreement can be measured early. `earlier` are the copies that are out already. */
export function handOut(
  source: ConlluDocument,
  earlier: readonly ConlluDocument[],
  plan: BatchPlan,
): AnnotatorsShare[] {
  const { annotators, mode } = plan;
  const copies = plan.copies ?? annotators.length;
  if (copies > annotators.length || (copies < 2 && plan.copies !== undefined))
    throw new InputError(t('A shared sentence goes to at least 2 people, and to at most all {0}.', annotators.length));
  const isWanted = (sentence: Sentence): boolean =>
    mode === 'exercise'
      ? hasTree(sentence) && !isDraft(sentence.text)
      : !isSignedOff(sentence) && !hasDisputes(sentence);
  const sentences = pairPassages([[source], ...earlier.map((document) => [document])])
    .flatMap(([own, ...others]) => (others.some(({ length }) => length > 0) ? [] : sentencesOf(own)))
    .filter(isWanted)
    .slice(0, plan.count);
  if (sentences.length === 0)
    throw new InputError(
      mode === 'exercise'
        ? t('An exercise needs finished sentences as its reference, and this file has none left.')
        : t('This file has no sentence left to hand out.'),
    );

  const shared = mode === 'exercise' ? sentences.length : Math.ceil((sentences.length * plan.overlap) / 100);
  const stretchOf = (index: number, total: number): number => Math.floor((index * annotators.length) / total);
  const gets = (person: number, index: number): boolean =>
    index < shared
      ? (person - stretchOf(index, shared) + annotators.length) % annotators.length < copies
      : stretchOf(index - shared, sentences.length - shared) === person;
  const texts = sentences.map((sentence) => movable(mode ? withoutAnalysis(sentence) : sentence.text));
  const header = headerOf(source.blocks[0].text).replace(BYTE_ORDER_MARK, '');
  return annotators.flatMap((annotator, person) => {
    const own = texts.filter((_, index) => gets(person, index));
    return own.length > 0 ? { annotator, sentences: own.length, text: header + own.join('') } : [];
  });
}

const hasTree = ({ words }: Sentence): boolean => words.every(({ head }) => head !== '_');

/** The tags of a sentence without a tree were given to be worked from, and stay. */
function withoutAnalysis(sentence: Sentence): string {
  if (!isDraft(sentence.text) && sentence.words.every(({ head }) => head === '_')) return sentence.text;
  const edits = sentence.rows.flatMap((row) => {
    if (row.kind === 'empty-node') return deleteLine(sentence, row);
    const misc = joinItems(itemsOf(row.misc).filter((item) => !TELLING.includes(splitItem(item)[0])));
    return [...ANNOTATED_COLUMNS.flatMap((column) => setCell(row, column, '_')), ...setCell(row, 'misc', misc)];
  });
  return applyEdits(sentence.text, [
    ...setStatus(sentence, undefined),
    ...setComment(sentence, 'annotator', undefined),
    ...edits,
  ]);
}
