/** Opening the diagram. */
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { DiagramPanel } from './panel';
import { exportSentence } from './export-sentence';
import { warn } from '../window/notify';

const VIEW_TYPE = 'headway.diagram';

export function registerDiagram({ extensionUri }: vscode.ExtensionContext, annotator: Annotator): vscode.Disposable {
  let current: DiagramPanel | undefined;
  const adopt = (panel: vscode.WebviewPanel): DiagramPanel => {
    panel.onDidDispose(() => {
      if (current?.panel === panel) current = undefined;
    });
    current = new DiagramPanel(panel, extensionUri, annotator);
    return current;
  };
  const open = (preserveFocus: boolean): DiagramPanel => {
    current?.panel.reveal(undefined, preserveFocus);
    const position = { viewColumn: vscode.ViewColumn.Beside, preserveFocus };
    return (
      current ??
      adopt(
        vscode.window.createWebviewPanel(VIEW_TYPE, vscode.l10n.t('Diagram'), position, {
          retainContextWhenHidden: true,
        }),
      )
    );
  };
  // Once for a window, so that a diagram that was closed stays closed.
  const firstCheck = annotator.server.onDidCheck(({ uri }) => {
    if (uri !== annotator.active.place?.uri) return;
    firstCheck.dispose();
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const isRestored = tabs.some(
      ({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE),
    );
    if (!isRestored && vscode.workspace.getConfiguration('headway').get('showDiagramAtStart')) open(true);
  });
  return vscode.Disposable.from(
    firstCheck,
    vscode.commands.registerCommand('headway.showDiagram', () => void open(true)),
    vscode.commands.registerCommand('headway.focusDiagram', () => void open(false)),
    vscode.commands.registerCommand('headway.showDerivation', () => open(false).press('Y')),
    vscode.commands.registerCommand('headway.exportSentence', () =>
      exportSentence(annotator, () => open(true)).catch((error: unknown) => warn(messageOf(error))),
    ),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel) => Promise.resolve(void adopt(panel)),
    }),
  );
}
