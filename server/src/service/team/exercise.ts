/** An exercise: once a sentence is handed in, the student sees how it differs from the reference. */
import { t } from '@vscode/l10n';
import { commentValue, setComment } from '../../conllu/comments';
import type { Edit } from '../../conllu/edits';
import type { Sentence } from '../../conllu/sentence';
import { isSignedOff } from '../../conllu/status';
import { formatShare } from '../../base/share';
import { ARC } from '../../merging/differences';
import { nameOf } from '../../rules/words';
import { wordsOf } from '../../team/aligned-words';
import { sentencesOf } from '../../alignment/passages';
import { SharesCount } from '../../team/shares';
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

/** The score is written down when the sentence is handed in, so that correcting it afterwards does not raise it. */
export function scoreEdits(file: OpenFile, index: number, sentence: Sentence): Edit[] {
  const compared = commentValue(sentence, 'score') === undefined ? againstReference(file, index) : undefined;
  if (!compared) return [];
  const count = new SharesCount();
  count.addVersions(wordsOf([sentence]), wordsOf(sentencesOf(compared.pair.theirs)));
  return setComment(sentence, 'score', `${count.cells.same}/${count.cells.all}`);
}

export interface Feedback {
  readonly compared: Compared;
  readonly notice: string;
  readonly problems: readonly ViewProblem[];
}

export function feedbackOn(file: OpenFile, { sentence, index }: LocatedSentence): Feedback | undefined {
  const compared = isSignedOff(sentence) ? againstReference(file, index) : undefined;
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
