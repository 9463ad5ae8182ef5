/** Keeps a wrongly decoded file from being saved. Ctrl+S writes even an unchanged file, so only a read-only editor is safe. */
import * as vscode from 'vscode';
import type { FileStatus } from '../../../server/src/protocol/status';
import { LANGUAGE_ID, type Server } from '../connection/server';

const { executeCommand } = vscode.commands;
const SHOW_REMEDIES = 'headway.showEncodingRemedies';

export class EncodingGuard implements vscode.Disposable {
  private readonly locked = new Set<string>();
  private readonly seen = new WeakSet<vscode.TextDocument>();
  private readonly item = vscode.window.createStatusBarItem('headway.encoding', vscode.StatusBarAlignment.Right, 102);
  private readonly listeners: vscode.Disposable[];

  constructor(private readonly server: Server) {
    this.item.name = vscode.l10n.t('Opened in the wrong encoding');
    this.item.text = `$(lock) ${this.item.name}`;
    this.item.backgroundColor = new vscode.ThemeColor('statusBarItem.errorBackground');
    this.item.command = SHOW_REMEDIES;
    this.listeners = [
      server.onDidCheck((status) => Promise.all([this.update(), this.applyDefault(status)])),
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.commands.registerCommand(SHOW_REMEDIES, () => this.showRemedies()),
    ];
  }

  dispose(): void {
    vscode.Disposable.from(this.item, ...this.listeners).dispose();
  }

  /** A file that opens with the window is decoded before VS Code knows that this language defaults to UTF-8. */
  private async applyDefault({ uri, isGarbled }: FileStatus): Promise<void> {
    const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
    if (!document || this.seen.has(document)) return;
    this.seen.add(document);
    const settings = vscode.workspace.getConfiguration('files', document);
    const hasGeneralEncoding =
      document.encoding === vscode.workspace.getConfiguration('files', document.uri).get('encoding');
    if (isGarbled && !document.isDirty && hasGeneralEncoding && document.encoding !== settings.get('encoding'))
      await vscode.workspace.openTextDocument(document.uri, { encoding: settings.get('encoding') });
  }

  /** VS Code can lock only the active editor, which is also the only one that takes keys. */
  private async update(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && this.server.statusOf(document);
    const isGarbled = status?.isGarbled === true;
    this.item[isGarbled ? 'show' : 'hide']();
    void executeCommand('setContext', 'headway.isGarbled', isGarbled);
    if (!status || isGarbled === this.locked.has(status.uri)) return;
    if (isGarbled) this.locked.add(status.uri);
    else this.locked.delete(status.uri);
    await setReadOnly(isGarbled);
  }

  /** VS Code's own quick-fix menu opens only in an editor that can be written to. */
  private async showRemedies(): Promise<void> {
    const uri = vscode.window.activeTextEditor?.document.uri;
    if (!uri) return;
    const start = new vscode.Range(0, 0, 0, 0);
    const actions = await executeCommand<vscode.CodeAction[]>(
      'vscode.executeCodeActionProvider',
      uri,
      start,
      'quickfix',
    );
    const remedies = actions.flatMap(({ title, command }) =>
      command?.command.startsWith('headway.') ? { label: title, command } : [],
    );
    if (remedies.length === 0) return executeCommand('workbench.action.editor.changeEncoding');
    const { command } = (await vscode.window.showQuickPick(remedies, { title: this.item.name })) ?? {};
    if (command) await executeCommand(command.command, ...((command.arguments ?? []) as unknown[]));
  }
}

async function setReadOnly(isReadOnly: boolean): Promise<void> {
  await executeCommand(`workbench.action.files.${isReadOnly ? 'set' : 'reset'}ActiveEditorReadonlyInSession`);
  // An editor that was shown while read-only asks for no more quick fixes until their providers change.
  if (!isReadOnly)
    vscode.languages.registerCodeActionsProvider(LANGUAGE_ID, { provideCodeActions: () => [] }).dispose();
}
