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
      (count) =>
        t(
          'Sentences removed from the release, because the working files withhold them or no longer have them: {0}.',
          count,
        ),
    ),
    ...listed('corrected', isCorrected, (count) =>
      t(
        'Sentences that somebody corrected or deleted in the release: {0}. Those changes stay. To make them in the working files too, add --carry-back.',
        count,
      ),
    ),
    ...listed(
      'kept',
      (each) => wasThere(each) && isWaiting(each),
      (count) =>
        t(
          'Sentences that stay as they were released, although the working files would not release them now: {0}.',
          count,
        ),
    ),
    ...listed(
      'foreign',
      ({ passage, result, question }) => passage.working.length === 0 && result.length > 0 && !question,
      (count) => t('Sentences that are only in the release, and stay there: {0}.', count),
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
    'Sentences that are released twice, because another file has the same text and tree under another id: {0}.',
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
    ...listingIfAny(
      'withheld',
      unfinished,
      t('Sentences left out because they are drafts or unfinished: {0}.', unfinished.length),
    ),
    ...byStatus.flatMap(([status, sentences]) =>
      listingIfAny(
        'withheld',
        sentences.map(placeOf),
        t(
          'Sentences left out, because the status "{0}" is not among "doneStatuses" in headway.json: {1}.',
          status,
          sentences.length,
        ),
      ),
    ),
    ...listingIfAny(
      'withheld',
      doubled,
      t('Sentences that occur twice with the same id and analysis, and are released once: {0}.', doubled.length),
    ),
  ];
}

export function questionsOf(plan: Plan, collection: Collection, asksAboutNotes: boolean): Obstacle[] {
  const asked = (question: Question, message: (count: number) => string): Obstacle[] => {
    const places = outcomesOf(plan)
      .filter((each) => each.question === question)
      .flatMap(placesOf);
    const advice = t(
      'The release keeps its own version until you choose one, with --prefer working or --prefer release.',
    );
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
    ...asked('collision', (count) =>
      t('Sentences that were changed differently in the working files and in the release: {0}.', count),
    ),
    ...asked('unknown', (count) =>
      t('Sentences that are different in the release, and that Headway has no record of writing there: {0}.', count),
    ),
    ...asked('gone', (count) =>
      t(
        'Sentences that the working files withhold or no longer have, but that somebody has changed in the release: {0}.',
        count,
      ),
    ),
    ...asked('deleted', (count) =>
      t('Sentences that were deleted in the release earlier, but are in the working files again: {0}.', count),
    ),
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
        t(
          'A released sentence never moves between train, dev and test. To divide the sentences again, release into a new folder.',
        ),
      hasNamedSplits(collection.units) &&
        t('If a working file has train, dev or test in its name, its sentences stay in that split.'),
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
      t(
        'Documents that had to be divided, to reach the sizes or because one of their sentences is in another split: {0}.',
        parted,
      ),
    );
  if (plan.renamed.size > 0)
    notes.push(
      t(
        "Sentences that shared their id with another one, and now have their file's name before the id: {0}.",
        plan.renamed.size,
      ),
    );
  return notes;
}
