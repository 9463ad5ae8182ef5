/** A spreadsheet that comes back to the treebank that it was made from. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { type ReturnedSheet, returnedSheet } from '../formats/sheets/returned';
import { openSource } from '../formats/source';
import type { Pausable } from '../host/slices';
import { readBytes, textOf, toInput } from '../io/files';
import { mergeSheet } from '../operations/merge-sheet';
import type { ChangeSet } from '../service/document/change-set';
import type { Session } from './session';
import { pathOf } from './uris';

async function readSheet({ workspace: { fs } }: Session, uri: string): Promise<ReturnedSheet> {
  const path = pathOf(uri);
  if (path === undefined) throw new InputError(t('Save the spreadsheet in the open folder first.'));
  await fs.load([path]);
  const bytes = readBytes(fs, path);
  return returnedSheet(await openSource(bytes, () => textOf(toInput(path, bytes)), {}));
}

/** The sheet is read once. The treebank is taken anew each time that the preview is made. */
export function mergingSheet(
  session: Session,
  request: { uri: string; sheet: string },
): () => Promise<Pausable<ChangeSet>> {
  let sheet: ReturnedSheet | undefined;
  return async () => {
    sheet ??= await readSheet(session, request.sheet);
    return mergeSheet(session.file(request.uri), sheet);
  };
}
