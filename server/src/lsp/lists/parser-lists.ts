/** The lists that need the parser: problems with their repairs, the review, drafts and inconsistencies. */
import { t } from '@vscode/l10n';
import { logFailure } from '../../base/failure-log';
import { consistencyList, contradictionsIn, judged } from '../../operations/consistency';
import { draftList, rateDrafts } from '../../operations/drafts';
import { Predictions } from '../../operations/predictions';
import { ProblemLister, problemsIn } from '../../operations/problem-list';
import { type InBatches, type ToParse, TreebankReview } from '../../operations/review';
import { reviewList } from '../../operations/review-list';
import type { AskParser } from '../../service/checking/remedies';
import type { OpenFile } from '../../service/document/open-file';
import { EMPTY_STATE } from '../../service/learning/adaptation-state';
import { jobFor } from '../../service/parsing/parser-tasks';
import { requireJob } from '../../service/parsing/suggestions';
import { refuseIfBlind } from '../../service/team/blind';
import type { Session } from '../session';
import { Cancelled, type Lister } from './lister';

const BATCH_SIZE = 40;

/** A batch has the sentences of one job. */
function batchesOf(sentences: readonly ToParse[]): ToParse[][] {
  const batches: ToParse[][] = [];
  for (const sentence of sentences) {
    const last = batches.at(-1);
    if (last && last.length < BATCH_SIZE && last[0].job === sentence.job) last.push(sentence);
    else batches.push([sentence]);
  }
  return batches;
}

/** Many sentences get a thread of their own, once the treebank of that file has been learnt from. */
function inBatchesNear(session: Session, title: string, near: () => OpenFile | undefined): InBatches {
  return async (sentences, work) => {
    const all = async (
      parser: Session['parser'],
      report?: (done: number) => void,
    ): Promise<Awaited<ReturnType<typeof work>>> => {
      const results = [];
      for (const batch of batchesOf(sentences)) {
        results.push(
          ...(await work(
            parser,
            batch[0].job,
            batch.map(({ text }) => text),
          )),
        );
        report?.(results.length / sentences.length);
      }
      return results;
    };
    const file = near();
    const learning = file && session.treebanks.of(file)?.session;
    if (sentences.length === 0 || (learning && sentences.length <= BATCH_SIZE && file.setup.learnt))
      return all(session.parser);
    let state = (): typeof EMPTY_STATE => EMPTY_STATE;
    const results = await session.inOwnThread(
      title,
      async (thread, watcher) => {
        await learning?.adapter.run(true);
        state = (await learning?.stateForJob('newest')) ?? state;
        return all(thread.ask, (done) => watcher.report(done));
      },
      () => state(),
    );
    if (!results) throw new Cancelled();
    return results;
  };
}

export function problemLister(session: Session, near: string | undefined): Lister {
  const parserFor =
    (file: OpenFile): AskParser =>
    async ({ text }, fault) => {
      const job = jobFor(file);
      return (
        (job && (await session.treebanks.of(file)?.session.ask('repairs', job, text, fault).catch(logFailure))) ?? []
      );
    };
  const problems = new ProblemLister(parserFor);
  return async (run) => problems.placesOf(await run(problemsIn(await session.scopes.filesToChange(near))));
}

export function reviewLister(session: Session, uri: string): Lister {
  const review = new TreebankReview();
  const inBatches = inBatchesNear(session, t('Review'), () => session.file(uri));
  return async () => {
    const file = session.file(uri);
    requireJob(file);
    const opinion = await session.opinions.of(file);
    const files = await session.treebanks.filesWith(file);
    const cells = await session.treebanks.of(file)?.cellReview();
    const hints = await review.hintsIn(files, {
      inBatches,
      opinion,
      cells,
      dismissalsFor: (each) => session.reviewer.dismissalsFor(each),
    });
    return reviewList(hints, opinion?.name, review.remarksOn(files));
  };
}

export function draftLister(session: Session, uri: string): Lister {
  const predictions = new Predictions(inBatchesNear(session, t('Drafts'), () => session.file(uri)));
  return async () => {
    const file = session.file(uri);
    requireJob(file);
    return draftList(
      await rateDrafts(await session.treebanks.filesWith(file), predictions, await session.opinions.of(file)),
    );
  };
}

export function consistencyLister(session: Session, near: string | undefined): Lister {
  const open = (): OpenFile | undefined => session.workspace.openFiles.get(near ?? '');
  const predictions = new Predictions(inBatchesNear(session, t('Consistency'), open));
  return async (run) => {
    refuseIfBlind(open());
    const found = await run(
      contradictionsIn(await session.scopes.filesNear(near), (file) => session.reviewer.dismissalsFor(file)),
    );
    return consistencyList(await judged(found, predictions));
  };
}
