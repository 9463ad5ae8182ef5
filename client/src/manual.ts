/** Opens a rule's entry in the manual that ships with the extension. */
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

export function registerManual(context: vscode.ExtensionContext): vscode.Disposable {
  return vscode.commands.registerCommand(SHOW_RULE, (rule: string) =>
    vscode.commands.executeCommand(
      'markdown.showPreviewToSide',
      vscode.Uri.joinPath(context.extensionUri, 'docs/rules.md').with({ fragment: rule }),
    ),
  );
}
