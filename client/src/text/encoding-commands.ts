/** Reopens a wrongly decoded file, or converts it to UTF-8. */
import * as vscode from 'vscode';
import { CLIENT_COMMANDS } from '../../../server/src/protocol/commands';
import { convertGuarded, outdatedMessage, unsavedMessage } from '../editing/guarded-edits';
import { plain, warn } from '../window/notify';
import type { Server } from '../connection/server';

const { executeCommand, registerCommand } = vscode.commands;

export function registerEncodingCommands(server: Server): vscode.Disposable {
  /** Undefined if the document has unsaved changes that the user must first save. */
  const withoutChanges = async (uri: string): Promise<vscode.TextDocument | undefined> => {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    if (!document.isDirty) return document;
    if (!server.statusOf(document)?.isGarbled) return void warn(unsavedMessage());
    await setChangesAside(document);
    return document;
  };

  return vscode.Disposable.from(
    registerCommand(CLIENT_COMMANDS.reopen, async (uri: string, encoding: string) => {
      const document = await withoutChanges(uri);
      // VS Code's EUC-KR is CP949, and it knows it by the first name only.
      if (document)
        await vscode.workspace.openTextDocument(document.uri, { encoding: encoding.replace('cp949', 'euckr') });
    }),
    registerCommand(CLIENT_COMMANDS.convert, async (uri: string) => {
      const document = await withoutChanges(uri);
      const refusal = document && (await convertGuarded(document, server.client));
      if (refusal) warn(refusal);
    }),
  );
}

/** What was typed into a garbled text cannot be saved to its file, but it is the user's. */
async function setChangesAside(document: vscode.TextDocument): Promise<void> {
  const copy = await vscode.workspace.openTextDocument({ content: document.getText() });
  await vscode.window.showTextDocument(copy, { preview: false });
  await vscode.window.showTextDocument(document);
  await executeCommand('workbench.action.files.revert', document.uri);
  warn(vscode.l10n.t('The unsaved changes were made to garbled text. They are kept in a new tab.'));
}

/** For a file that the editor reads differently from the server. `encoding` names its own, unless that is UTF-8. */
export async function offerRemedy(document: vscode.TextDocument, encoding: string | undefined): Promise<void> {
  if (encoding === undefined && document.encoding.startsWith('utf8')) return warn(outdatedMessage());
  const name = vscode.workspace.asRelativePath(document.uri);
  const message = vscode.l10n.t(
    'Nothing was changed: {0} is encoded as {1}, and the editor reads it differently.',
    name,
    encoding ?? 'UTF-8',
  );
  const remedy =
    encoding === undefined
      ? vscode.l10n.t('Reopen as {0}', 'UTF-8')
      : vscode.l10n.t('Convert the file from {0} to UTF-8', encoding);
  if ((await vscode.window.showWarningMessage(plain(message), remedy)) === undefined) return;
  const uri = document.uri.toString();
  await (encoding === undefined
    ? executeCommand(CLIENT_COMMANDS.reopen, uri, 'utf8')
    : executeCommand(CLIENT_COMMANDS.convert, uri));
}
