/** An exercise: once a sentence is handed in, the student sees how it differs from the reference. */
import { t } from '@vscode/l10n';
import { commentValue, setComment } from '../../conllu/comments';
import type { Edit } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import { sentenceId } from '../../conllu/metadata';
import { formatShare } from '../../base/share';
import { ARC } from '../../merging/differences';
import { nameOf } from '../../rules/words';
import { alignWords, ANNOTATED_COLUMNS, wordsOf } from '../../team/aligned-words';
import { sentencesOf } from '../../alignment/passages';
import { lettersOfSentence } from '../../alignment/summary';
import { compare, type Compared, SENTENCE } from '../comparing/comparison';
import { pairingOf } from '../comparing/pairing';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { pageOf } from '../document/pages';
import type { ViewProblem } from '../../protocol/sentence';

const SCORE = /^# score = (\d+)\/(\d+)/m;

export function isExercise({ setup }: OpenFile): boolean {
  return setup.treebank?.copy?.mode === 'exercise';
}

function againstReference(file: OpenFile, index: number): Compared | undefined {
  const reference = isExercise(file) ? file.surroundings.reference() : undefined;
  const pair = reference && pairingOf(file.document, reference).byIndex.get(index);
  return pair?.theirs.length ? compare(file, { ...pair, before: [], after: [] }, new Map()) : undefined;
}

export const isHandedIn = (sentence: Sentence): boolean => commentValue(sentence, 'score') !== undefined;

/** The first score is also recorded outside the copy, so that neither a correction nor an undo raises it. */
export async function scoreEdits(file: OpenFile, index: number, sentence: Sentence): Promise<Edit[]> {
  const compared = isHandedIn(sentence) ? undefined : againstReference(file, index);
  if (!compared) return [];
  const reference = sentencesOf(compared.pair.theirs);
  const key = reference.map((each) => `${sentenceId(each) ?? ''} ${lettersOfSentence(each)}`).join(' ');
  return setComment(sentence, 'score', await file.surroundings.firstScore(key, scoreOf(sentence, reference)));
}

/** A cell counts where both have a value. So do FEATS where either has any, and each word that is cut in another way. */
function scoreOf(sentence: Sentence, reference: readonly Sentence[]): string {
  const words = wordsOf([sentence]);
  const ours = alignWords(words, words).matches;
  const marks = alignWords(words, wordsOf(reference)).matches.flatMap((match, i) => {
    if (!match) return false;
    const pairs = ANNOTATED_COLUMNS.map((column) => [ours[i]?.values[column], match.values[column]]);
    return pairs
      .filter((pair) => !pair.includes(undefined) && pair.some((value) => value !== '_'))
      .map(([own, right]) => own === right);
  });
  return `${marks.filter(Boolean).length}/${marks.length}`;
}

export interface Feedback {
  readonly compared: Compared;
  readonly notice: string;
  readonly problems: readonly ViewProblem[];
}

export function feedbackOn(file: OpenFile, { sentence, index }: LocatedSentence): Feedback | undefined {
  const compared = isHandedIn(sentence) ? againstReference(file, index) : undefined;
  if (!compared) return undefined;
  const differences = compared.differences.filter((each) => each.index === index && each.name !== SENTENCE);
  const problems = differences.map(({ word, name, ours, theirs }): ViewProblem => {
    const page = pageOf(file, name === ARC ? theirs.slice(theirs.lastIndexOf(' ') + 1) : theirs);
    const message = t('{0}: you have {1}, and the reference has {2}.', nameOf(word.row), ours, theirs);
    return { rule: 'exercise', severity: 'info', line: word.row.index, message, page: page?.text, fixes: [] };
  });
  const scores = file.document.blocks.flatMap(({ text }) => [SCORE.exec(text)?.slice(1).map(Number) ?? []]);
  const sum = (part: number): number => scores.reduce((total, score) => total + (score.at(part) ?? 0), 0);
  const notice = t(
    'Right cells: {0} in this sentence, and {1} so far. Press Enter to go on.',
    commentValue(sentence, 'score') ?? '–',
    formatShare(sum(0) / Math.max(1, sum(1))),
  );
  return { compared, notice, problems };
}
