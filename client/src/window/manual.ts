/** Opens the manual that ships with the extension. */
import * as vscode from 'vscode';

const SHOW_RULE = 'headway.showRule';
const TUTORIALS: Partial<Record<string, string>> = { ko: 'tutorial.ko.md', vi: 'tutorial.vi.md' };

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
    registerCommand('headway.showTutorial', () => page(TUTORIALS[vscode.env.language] ?? 'tutorial.md')),
  );
}
