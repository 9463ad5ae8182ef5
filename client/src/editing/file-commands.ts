/** Commands on a whole file or workspace. */
import * as vscode from 'vscode';
import { CLIENT_COMMANDS, SERVER_COMMANDS } from '../../../server/src/protocol/commands';
import type { ActiveTreebank } from '../window/active-editor';
import { applyGuarded } from './guarded-edits';
import { mention, warn } from '../window/notify';
import type { Server } from '../connection/server';

export function registerFileCommands(server: Server, active: ActiveTreebank): vscode.Disposable {
  const { executeCommand, registerCommand } = vscode.commands;
  const onEditor = (id: string, run: (editor: vscode.TextEditor) => Promise<void>): vscode.Disposable =>
    registerCommand(id, () => active.editor && run(active.editor));
  const accept = async ({ document }: vscode.TextEditor, ...lines: number[]): Promise<void> => {
    const count = await executeCommand(SERVER_COMMANDS.accept, document.uri.toString(), ...lines);
    if (count === 0) mention(vscode.l10n.t('There is no suggestion to accept here.'));
  };

  return vscode.Disposable.from(
    onEditor('headway.acceptSentence', async (editor) => {
      const view = active.place && (await server.request('headway/sentence', { ...active.place, suggest: false }));
      if (view) await accept(editor, view.firstLine, view.firstLine + view.lineCount - 1);
    }),
    onEditor('headway.acceptSelection', (editor) => {
      const { start, end } = editor.selection;
      return accept(editor, start.line, Math.max(start.line, end.line - Number(end.character === 0)));
    }),
    onEditor('headway.acceptFile', accept),
    onEditor('headway.fixFile', async ({ document }) => {
      const count = await executeCommand(SERVER_COMMANDS.fix, document.uri.toString());
      if (server.statusOf(document)?.isGarbled) return;
      if (document.eol === vscode.EndOfLine.CRLF) await useUnixLineEnds(document.uri.toString());
      else if (count === 0) mention(vscode.l10n.t('There is no safe fix to apply.'));
    }),
    registerCommand('headway.checkWorkspace', async () => {
      const count = await executeCommand<number | null>(SERVER_COMMANDS.checkWorkspace);
      if (count === null) return;
      mention(vscode.l10n.t('Files checked: {0}', count));
      await executeCommand('workbench.panel.markers.view.focus');
    }),
    registerCommand(CLIENT_COMMANDS.useUnixLineEnds, useUnixLineEnds),
  );
}

/** VS Code keeps one kind of line end for a document, which no text edit can change. */
async function useUnixLineEnds(uri: string): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  const refusal = await applyGuarded(document, document.version, [vscode.TextEdit.setEndOfLine(vscode.EndOfLine.LF)]);
  if (refusal) warn(refusal);
}
