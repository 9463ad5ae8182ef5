/** The long jobs of a model: reviewing a whole treebank, and learning from one. */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { isDraft } from '../conllu/status';
import type { ParserThread, ThreadOptions } from '../io/parser-thread';
import { membershipOf, saveModel, shareModel } from '../workspace/project-files';
import { exampleOf } from '../parser/models/tokens';
import { holdOut } from '../parser/training/training';
import type { OpenFile } from '../service/document/open-file';
import { EMPTY_STATE } from '../service/learning/adaptation-state';
import { jobFor } from '../service/parsing/parser-tasks';
import { hintsFor } from '../service/parsing/review';
import { requireJob, type Watcher } from '../service/parsing/suggestions';
import type { LearningOutcome } from '../protocol/commands';
import type { ResultList } from '../protocol/results';
import { listOf, resultAt } from '../service/treebank/results';
import type { Session } from './session';
import { pathOf } from './uris';

const BATCH_SIZE = 40;

export function reviewTreebank(session: Session, current: OpenFile): Promise<ResultList | null> {
  requireJob(current);
  const treebank = session.treebanks.of(current);
  let state: ThreadOptions['state'];
  const work = async (thread: ParserThread, watcher: Watcher): Promise<ResultList> => {
    await treebank?.session.adapter.run(true);
    state = await treebank?.session.stateForJob('newest');
    const files = await session.treebanks.filesWith(current);
    const cells = await treebank?.cellReview();
    const total = files.reduce((sum, { document }) => sum + document.blocks.length, 0);
    const found = [];
    let done = 0;
    for (const file of files) {
      const job = jobFor(file);
      const dismissals = session.reviewer.dismissalsFor(file);
      for (let start = 0; job && start < file.document.blocks.length; start += BATCH_SIZE, done += BATCH_SIZE) {
        const batch = Array.from({ length: BATCH_SIZE }, (_, i) => file.sentence(start + i) ?? []).flat();
        const doubts = await thread.ask(
          'review',
          job,
          batch.map(({ sentence }) => sentence.text),
        );
        watcher.report(Math.min(1, done / total));
        for (const [i, located] of batch.entries()) {
          const { document, options } = file;
          const hints = [
            ...hintsFor(located.sentence, doubts[i], options, dismissals),
            ...(cells?.hintsIn(document.blocks[located.index], document, options, () => dismissals) ?? []),
          ];
          for (const { problem, word, suspicion, action, key } of hints) {
            const title = problem.fixes?.at(0)?.title;
            const fix = action && title !== undefined ? { title, action } : undefined;
            found.push({
              suspicion,
              result: { ...resultAt(file, located, [word], fix), label: problem.message, highlights: [], hint: key },
            });
          }
        }
      }
    }
    return listOf(
      t('Review'),
      found.sort((a, b) => b.suspicion - a.suspicion).map(({ result }) => result),
    );
  };
  return session.inOwnThread(t('Review'), work, () => state?.() ?? EMPTY_STATE);
}

export function learnFromWorkspace(session: Session, current: OpenFile): Promise<LearningOutcome | null> {
  return session.inOwnThread(t('Learning from this workspace'), async (thread) => {
    const { workspace } = session;
    const { fs } = workspace;
    const { model, settings, treebank } = current.setup;
    const project = treebank?.project;
    const files = await session.treebanks.filesWith(current);
    const examples = files.flatMap((file) =>
      file.document.blocks
        .flatMap((_, index) => file.sentence(index) ?? [])
        .flatMap(({ sentence }) => (isDraft(sentence.text) ? [] : (exampleOf(sentence) ?? []))),
    );
    if (holdOut(examples).heldOut.length === 0) {
      throw new InputError(
        t(
          'The finished sentences ({0}) are too few to learn from and to test on. About 50 are needed.',
          examples.length,
        ),
      );
    }
    const path = pathOf(current.uri);
    const folder =
      project === undefined
        ? (workspace.folderOf(current.uri) ?? (path === undefined ? workspace.folders.at(0) : dirname(path)))
        : dirname(project);
    if (folder === undefined) throw new InputError(t('Open a folder first, so that the model can be saved in it.'));

    const { file, before, after, isBetter } = await thread.ask('learn', model, settings.language, examples);
    if (!isBetter) return { before, after };
    const saved = await saveModel(fs, folder, settings.language, file);
    if (treebank) await shareModel(fs, folder, saved, membershipOf(fs, treebank, await session.corpus.files(), folder));
    session.reconfigure();
    return { before, after, model: saved, isInProject: true, uris: files.map(({ uri }) => uri) };
  });
}
