/** Opening the diagram. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { DiagramPanel } from './panel';
import { diagramColumn, diagramTabs, uncoverDiagram, VIEW_TYPE } from './placement';
import { exportSentence } from './export-sentence';
import { warn } from '../window/notify';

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
    const viewColumn = diagramColumn(annotator.active.editor);
    const tabs = diagramTabs();
    // The tab of a panel that has just been made is not listed yet.
    if (current && (tabs.length === 0 || tabs[0].group.viewColumn === viewColumn)) {
      current.panel.reveal(undefined, preserveFocus);
      return current;
    }
    // A new tab takes the old one's place. A restored tab may have no panel to reveal, and a tab that is revealed in
    // another column becomes a preview, which the next file would replace.
    const panel = vscode.window.createWebviewPanel(
      VIEW_TYPE,
      vscode.l10n.t('Diagram'),
      { viewColumn, preserveFocus },
      { retainContextWhenHidden: true },
    );
    current?.panel.dispose();
    if (tabs.length > 0) vscode.window.tabGroups.close(tabs, true).then(undefined, logFailure);
    return adopt(panel);
  };
  const show = async (preserveFocus: boolean): Promise<void> => {
    await uncoverDiagram(annotator.active.editor);
    // In a browser, a page that starts to load while another is loading may stay blank. So callers can wait for this one.
    await open(preserveFocus).ready;
  };
  const restore = (panel: vscode.WebviewPanel): void => {
    if (current) panel.dispose();
    else adopt(panel);
  };
  // Once for a window, so that a diagram that was closed stays closed.
  const firstCheck = annotator.server.onDidCheck(({ uri }) => {
    if (uri !== annotator.active.place?.uri) return;
    firstCheck.dispose();
    const isRestored = diagramTabs().length > 0;
    if (!isRestored && vscode.workspace.getConfiguration('headway').get('showDiagramAtStart')) open(true);
  });
  return vscode.Disposable.from(
    firstCheck,
    vscode.commands.registerCommand('headway.showDiagram', () => show(true)),
    vscode.commands.registerCommand('headway.focusDiagram', () => show(false)),
    vscode.commands.registerCommand('headway.showDerivation', () => open(false).press('Y')),
    vscode.commands.registerCommand('headway.exportSentence', () =>
      exportSentence(annotator, () => open(true)).catch((error: unknown) => warn(messageOf(error))),
    ),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel) => Promise.resolve(restore(panel)),
    }),
  );
}
