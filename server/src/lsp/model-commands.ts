/** The long jobs of a model: reviewing a whole treebank, and learning from one. */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { isInside } from '../io/identity';
import { chooseModel, saveModel } from '../io/project-files';
import { exampleOf } from '../parser/models/tokens';
import { holdOut } from '../parser/training/training';
import type { OpenFile } from '../service/document/open-file';
import { jobFor } from '../service/parsing/parser-tasks';
import { hintsFor } from '../service/parsing/review';
import { requireJob } from '../service/parsing/suggestions';
import type { LearningOutcome, ResultList } from '../service/protocol';
import { listOf, resultAt } from '../service/treebank/results';
import type { Session } from './session';
import { pathOf } from './uris';

const BATCH_SIZE = 40;

export function reviewTreebank(session: Session, current: OpenFile): Promise<ResultList | null> {
  requireJob(current);
  return session.inOwnThread(t('Review'), async (thread, watcher) => {
    const tutor = session.tutors.of(current);
    await tutor?.studies.run(true);
    await tutor?.pupil.equip(thread, tutor.pupil.newest.adaptation);
    const files = (await session.corpus.treebankOf(current)).filter(
      ({ setup }) => setup.treebank?.sources === current.setup.treebank?.sources,
    );
    const total = files.reduce((sum, { document }) => sum + document.blocks.length, 0);
    const found = [];
    let done = 0;
    for (const file of files) {
      const [job, dismissals] = [jobFor(file), session.reviewer.dismissalsFor(file)];
      for (let start = 0; job && start < file.document.blocks.length; start += BATCH_SIZE, done += BATCH_SIZE) {
        const batch = Array.from({ length: BATCH_SIZE }, (_, i) => file.sentence(start + i) ?? []).flat();
        const doubts = await thread.ask(
          'review',
          job,
          batch.map(({ sentence }) => sentence.text),
        );
        watcher.report(Math.min(1, done / total));
        for (const [i, located] of batch.entries()) {
          for (const { problem, doubt } of hintsFor(located.sentence, doubts[i], file.options, dismissals)) {
            const { word, alternative, suspicion } = doubt;
            const fix = alternative && {
              title: problem.fixes?.at(0)?.title ?? '',
              action: { type: 'arcs' as const, arcs: [alternative] },
            };
            found.push({
              suspicion,
              result: { ...resultAt(file, located, [word], fix), label: problem.message, highlights: [] },
            });
          }
        }
      }
    }
    return listOf(
      t('Review'),
      found.sort((a, b) => b.suspicion - a.suspicion).map(({ result }) => result),
    );
  });
}

export function learnFromWorkspace(session: Session, current: OpenFile): Promise<LearningOutcome | null> {
  return session.inOwnThread(t('Learning from this workspace'), async (thread) => {
    const { workspace } = session;
    const { model, settings, project } = current.setup;
    const files = await session.corpus.treebankOf(current);
    const examples = files.flatMap((file) =>
      file.document.blocks
        .flatMap((_, index) => file.sentence(index) ?? [])
        .flatMap(({ sentence }) => exampleOf(sentence) ?? []),
    );
    if (holdOut(examples).heldOut.length === 0) {
      throw new InputError(
        t('{0} finished sentences are too few to learn from and to test on. About 50 are needed.', examples.length),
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
    const saved = saveModel(folder, settings.language, file);
    // A project file would give this model to the folder's other languages and schemes too.
    const hasOthers = (await session.corpus.files()).some(
      (other) => !files.includes(other) && other.setup.project === project && isInside(other.name, folder),
    );
    if (!hasOthers) chooseModel(folder, saved);
    session.reconfigure();
    return { before, after, model: saved, isInProject: !hasOthers, uris: files.map(({ uri }) => uri) };
  });
}
