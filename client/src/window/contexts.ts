/** Tells VS Code what the open folders hold, so that it offers a command only where the command can work. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { LANGUAGE_ID, type Server } from '../connection/server';

const QUIET_MILLISECONDS = 200;

export function setContext(name: string, value: boolean): void {
  void vscode.commands.executeCommand('setContext', `headway.${name}`, value);
}

export class Contexts implements vscode.Disposable {
  private readonly parts: vscode.Disposable[];
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    const treebanks = vscode.workspace.createFileSystemWatcher('**/*.{conllu,conll,conllup,cupt}', false, true);
    const projects = vscode.workspace.createFileSystemWatcher('**/headway.json');
    const later = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), QUIET_MILLISECONDS);
    };
    this.parts = [
      ...[treebanks, projects].flatMap((each) => [
        each,
        each.onDidCreate(later),
        each.onDidChange(later),
        each.onDidDelete(later),
      ]),
      vscode.workspace.onDidChangeWorkspaceFolders(later),
      vscode.workspace.onDidOpenTextDocument(({ languageId }) => languageId === LANGUAGE_ID && later()),
    ];
  }

  async refresh(): Promise<void> {
    const holdings = await this.server.request('headway/holdings', null).catch(logFailure);
    if (!holdings) return;
    setContext('hasTreebank', holdings.hasTreebank);
    setContext('hasNoTeam', !holdings.hasTeam);
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(...this.parts).dispose();
  }
}
