/** Tells the user what a release does to each sentence, and asks what it cannot decide. */
import { t } from '@vscode/l10n';
import { groupBy } from '../base/tally';
import { type Collection, placeOf, type Reason, type Working } from './collect';
import { textOfBlocks } from './data-file';
import { withoutMarks } from './layout';
import { bySplit, SPLITS } from './name';
import type { Outcome, Plan } from './plan';
import { type Change, listingIfAny, type Obstacle, type Place } from './report';
import type { Question } from './settle';
import type { Shares } from './shares';
import { totalOf } from './sizes';
import { hasNamedSplits } from './splits';

/** A split that is this many percentage points off has to be explained. */
const NOTICEABLE_POINTS = 3;

const outcomesOf = ({ outcomes }: Plan): Outcome[] => SPLITS.flatMap((split) => outcomes[split]);

/** Whether the release has a version of its own, which the working files could take over. */
export function isCorrected({ passage, question, result, written }: Outcome): boolean {
  const differs = result !== written && withoutMarks(textOfBlocks(result)) !== withoutMarks(textOfBlocks(written));
  return differs && written.length > 0 && question === undefined && passage.base.length + passage.published.length > 0;
}

/** In the working files if it is there, and else in the release. */
function placesOf({ passage: { working, published, base } }: Outcome): Place[] {
  return working.length > 0
    ? working.map(placeOf)
    : (published.length > 0 ? published : base).map(({ place }) => place);
}

export function changesOf(plan: Plan, collection: Collection): Change[] {
  const all = outcomesOf(plan);
  const listed = (
    kind: Change['kind'],
    test: (outcome: Outcome) => boolean,
    message: (count: number) => string,
  ): Change[] => {
    const places = all.filter(test).flatMap(placesOf);
    return listingIfAny(kind, places, message(places.length));
  };
  const wasThere = ({ passage }: Outcome): boolean => passage.published.length > 0;
  const isChanged = ({ passage, result }: Outcome): boolean =>
    textOfBlocks(result) !== textOfBlocks(passage.published.map(({ block }) => block));
  const isWaiting = ({ passage: { working }, result, question }: Outcome): boolean =>
    working.some(({ leftOut }) => leftOut !== undefined) && result.length > 0 && !question;
  return [
    ...listed(
      'added',
      (each) => !wasThere(each) && each.result.length > 0,
      (count) => t('Added: {0}.', count),
    ),
    ...listed(
      'changed',
      (each) => wasThere(each) && each.result.length > 0 && isChanged(each),
      (count) => t('Changed: {0}.', count),
    ),
    ...listed(
      'removed',
      (each) => wasThere(each) && each.result.length === 0,
      (count) => t('Removed, because the working files withhold them or no longer have them: {0}.', count),
    ),
    ...listed('corrected', isCorrected, (count) =>
      t(
        'Corrected or deleted in the release, and left so: {0}. To make the same changes in the working files, add --carry-back.',
        count,
      ),
    ),
    ...listed(
      'kept',
      (each) => wasThere(each) && isWaiting(each),
      (count) => t('Left as they were released, although the working files do not give them now: {0}.', count),
    ),
    ...listed(
      'foreign',
      ({ passage, result, question }) => passage.working.length === 0 && result.length > 0 && !question,
      (count) => t('In the release but not in the working files, and left as they are: {0}.', count),
    ),
    ...repeatedIn(collection),
    ...leftOutOf(collection),
  ];
}

/** An old copy of a file, with other ids, would double its sentences without a sign. */
function repeatedIn({ sentences }: Collection): Change[] {
  const first = new Map<string, Working>();
  const repeated = sentences.filter((sentence) => {
    if (sentence.leftOut) return false;
    const earlier = first.get(sentence.prepared.letters);
    if (!earlier) first.set(sentence.prepared.letters, sentence);
    return (
      earlier !== undefined &&
      earlier.unit.file !== sentence.unit.file &&
      earlier.prepared.rows === sentence.prepared.rows
    );
  });
  const message = t(
    'Released twice, because another file has the same text and tree under another id: {0}.',
    repeated.length,
  );
  return listingIfAny('repeated', repeated.map(placeOf), message);
}

function leftOutFor(reason: Reason, { sentences }: Collection): Working[] {
  return sentences.filter(({ leftOut }) => leftOut === reason);
}

function leftOutOf(collection: Collection): Change[] {
  const [unfinished, doubled] = (['unfinished', 'double'] as const).map((reason) =>
    leftOutFor(reason, collection).map(placeOf),
  );
  const byStatus = groupBy(leftOutFor('status', collection), ({ prepared, original }) =>
    (original?.prepared ?? prepared).statuses.join(', '),
  );
  return [
    ...listingIfAny('withheld', unfinished, t('Left out as drafts or unfinished: {0}.', unfinished.length)),
    ...byStatus.flatMap(([status, sentences]) =>
      listingIfAny(
        'withheld',
        sentences.map(placeOf),
        t(
          'Left out, because the status "{0}" is not among "doneStatuses" in headway.json: {1}.',
          status,
          sentences.length,
        ),
      ),
    ),
    ...listingIfAny(
      'withheld',
      doubled,
      t('Stood twice with the same id and analysis, and are released once: {0}.', doubled.length),
    ),
  ];
}

export function questionsOf(plan: Plan, collection: Collection, asksAboutNotes: boolean): Obstacle[] {
  const asked = (question: Question, message: (count: number) => string): Obstacle[] => {
    const places = outcomesOf(plan)
      .filter((each) => each.question === question)
      .flatMap(placesOf);
    const advice = t('The release keeps its own until you choose, with --prefer working or --prefer release.');
    return listingIfAny('questions', places, `${message(places.length)} ${advice}`).map((each) => ({
      ...each,
      answeredBy: 'prefer',
    }));
  };
  const rivals = groupBy(leftOutFor('rival', collection), ({ prepared }) => prepared.id).flatMap(([, each]) =>
    each.map(placeOf),
  );
  const noted = asksAboutNotes
    ? collection.sentences.filter(({ leftOut, prepared }) => !leftOut && prepared.notes.length > 0)
    : [];
  return [
    ...asked('collision', (count) => t('Changed differently in the working files and in the release: {0}.', count)),
    ...asked('unknown', (count) =>
      t('Different in the release, where Headway has no record of writing them: {0}.', count),
    ),
    ...asked('gone', (count) =>
      t('Withheld or gone in the working files, but not as Headway wrote them in the release: {0}.', count),
    ),
    ...asked('deleted', (count) => t('Deleted in the release earlier, but back in the working files: {0}.', count)),
    ...listingIfAny(
      'questions',
      rivals,
      t(
        'Different analyses of one sentence, which are all left out: {0}. Delete the wrong one of each, or give it the status "rejected".',
        rivals.length,
      ),
    ),
    ...listingIfAny(
      'questions',
      noted.map(placeOf),
      t(
        'Sentences with a hand-typed note, such as "{0}": {1}. The notes are left out until you choose, with --notes keep or --notes drop.',
        noted.at(0)?.prepared.notes[0] ?? '',
        noted.length,
      ),
    ).map((each): Obstacle => ({ ...each, answeredBy: 'notes' })),
  ];
}

export function notesOn(plan: Plan, collection: Collection, shares: Shares | undefined): string[] {
  const blocks = bySplit((split) => plan.outcomes[split].flatMap(({ result }) => result));
  const words = bySplit((split) => blocks[split].reduce((sum, block) => sum + block.words, 0));
  const notes = SPLITS.map((split) =>
    t('Sentences in {0}: {1}, with {2} words.', split, blocks[split].length, words[split]),
  );
  const reached = SPLITS.map((split) => Math.round((100 * words[split]) / totalOf(words)));
  if (shares?.some((share, i) => Math.abs(share - reached[i]) > NOTICEABLE_POINTS)) {
    const causes = [
      outcomesOf(plan).some(({ passage }) => passage.published.length > 0) &&
        t('A released sentence never changes its split. To divide anew, release into a new folder.'),
      hasNamedSplits(collection.units) && t('Working files that are named as splits keep them.'),
    ];
    const cause = causes.find(Boolean) || t('Documents stay whole where they can.');
    notes.push(`${t('The split is {0}, and not {1}.', reached.join(), shares.join())} ${cause}`);
  }
  const documents = SPLITS.flatMap((split) => [
    ...new Set(plan.outcomes[split].flatMap(({ passage }) => passage.working.map(({ unit }) => unit))),
  ]);
  const parted = documents.length - new Set(documents).size;
  if (parted > 0)
    notes.push(
      t('Documents that had to be parted, for the sizes or because a text stands in another split: {0}.', parted),
    );
  if (plan.renamed.size > 0)
    notes.push(t("Had another sentence's id, and got their file's name before it: {0}.", plan.renamed.size));
  return notes;
}
