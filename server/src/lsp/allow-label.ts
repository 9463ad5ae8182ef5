/** Lets a treebank use a label that UD has not registered for its language. */
import { dirname } from 'node:path';
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { OpenFile } from '../service/document/open-file';
import { allowLabel, membershipOf } from '../workspace/project-files';
import type { Session } from './session';

/** Gives the notice for the user. */
export async function allowLabelIn(session: Session, file: OpenFile, label: string): Promise<string> {
  const { workspace } = session;
  const { treebank } = file.setup;
  const folder = treebank?.project === undefined ? workspace.folderOf(file.uri) : dirname(treebank.project);
  if (!treebank || folder === undefined) throw new InputError(t('Save this file in the open folder first.'));
  const membership = membershipOf(workspace.fs, treebank, await session.corpus.files(), folder);
  await allowLabel(workspace.fs, folder, label, membership);
  session.reconfigure();
  return t(
    '{0} is now allowed in this treebank, through the file headway.json. For a UD release, UD has to allow it too.',
    label,
  );
}
