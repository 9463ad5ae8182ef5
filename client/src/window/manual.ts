/** Opens the manual and the examples that ship with the extension. */
import * as vscode from 'vscode';

const SHOW_RULE = 'headway.showRule';

/** A plain link would open the page's source at its top, so the rule's link becomes a command. */
export function linkToManual(diagnostic: vscode.Diagnostic): vscode.Diagnostic {
  const { code } = diagnostic;
  if (typeof code === 'object') {
    diagnostic.code = {
      value: code.value,
      target: vscode.Uri.from({ scheme: 'command', path: SHOW_RULE, query: JSON.stringify([code.value]) }),
    };
  }
  return diagnostic;
}

export function registerManual({ extensionUri }: vscode.ExtensionContext): vscode.Disposable {
  const { executeCommand, registerCommand } = vscode.commands;
  const page = (name: string, fragment = ''): Thenable<unknown> =>
    executeCommand('markdown.showPreviewToSide', vscode.Uri.joinPath(extensionUri, 'docs', name).with({ fragment }));
  return vscode.Disposable.from(
    registerCommand(SHOW_RULE, (rule: string) => page('rules.md', rule)),
    registerCommand('headway.showGuide', () => page('annotating.md')),
    registerCommand('headway.openExample', async (language: unknown) => {
      const name = (language ?? vscode.env.language) === 'vi' ? 'vietnamese' : 'korean';
      const content = Buffer.from(
        await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, `examples/${name}.conllu`)),
      ).toString();
      await vscode.window.showTextDocument(
        await vscode.workspace.openTextDocument({ language: 'conllu', content }),
        vscode.ViewColumn.One,
      );
      await executeCommand('headway.showDiagram');
    }),
  );
}
