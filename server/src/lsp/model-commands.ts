/** Training a model on a whole treebank. */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { isDraft } from '../conllu/status';
import { membershipOf, saveModel, shareModel } from '../workspace/project-files';
import { exampleOf } from '../parser/models/tokens';
import { holdOut } from '../parser/training/training';
import type { OpenFile } from '../service/document/open-file';
import type { LearningOutcome } from '../protocol/commands';
import type { Session } from './session';
import { pathOf } from './uris';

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
        t('There are too few finished sentences to learn from ({0}). Headway needs about 50.', examples.length),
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
