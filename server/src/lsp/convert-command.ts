/** Stores a file as UTF-8. This changes its bytes and none of its text, so no text edit can do it. */
import { InputError } from '../base/input-error';
import { openInput, textOf } from '../io/files';
import { updateFile } from '../workspace/gate';
import { outdatedMessage } from '../service/document/refusals';
import type { Requests } from '../protocol/requests';
import type { Session } from './session';

export async function convertToUtf8(session: Session, { uri, version }: Requests['headway/convert'][0]): Promise<null> {
  const file = session.file(uri);
  const { fs } = session.workspace;
  if (version !== undefined && version !== file.version) throw new InputError(outdatedMessage());
  await updateFile(fs, file.identity, () => textOf(openInput(fs, file.identity)).replace(/^\ufeff/, ''));
  session.workspace.inspect(file);
  void session.publisher.check(file);
  return null;
}
