/** The panel that draws the sentence under the cursor. */
import * as vscode from 'vscode';
import type { ActiveTreebank } from './active-editor';
import { warn } from './notify';
import type { FromPage, ToPage } from './page-protocol';
import type { Server } from './server';

const VIEW_TYPE = 'headway.diagram';

export function registerDiagram(
  context: vscode.ExtensionContext,
  server: Server,
  active: ActiveTreebank,
): vscode.Disposable {
  let current: vscode.WebviewPanel | undefined;
  const adopt = (panel: vscode.WebviewPanel): void => {
    current = panel;
    panel.webview.options = {
      enableScripts: true,
      localResourceRoots: [vscode.Uri.joinPath(context.extensionUri, 'dist')],
    };
    const asset = (name: string): string =>
      panel.webview.asWebviewUri(vscode.Uri.joinPath(context.extensionUri, 'dist', name)).toString();
    const source = panel.webview.cspSource;
    panel.webview.html = `<!DOCTYPE html><html><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${source}; script-src ${source}"><link rel="stylesheet" href="${asset('webview.css')}"></head><body><script src="${asset('webview.js')}"></script></body></html>`;
    let latest = 0;
    const show = async (): Promise<void> => {
      const { editor } = active;
      const turn = ++latest;
      const line = editor?.selection.active.line ?? 0;
      for (const suggest of [false, true]) {
        const view = editor
          ? await server.request('headway/sentence', { uri: editor.document.uri.toString(), line, suggest })
          : null;
        if (turn === latest) void panel.webview.postMessage({ type: 'show', view, line } satisfies ToPage);
      }
    };
    const receive = async (message: FromPage): Promise<void> => {
      const { editor } = active;
      if (message.type === 'ready') return show();
      if (!editor) return;
      if (message.type === 'select') editor.selection = new vscode.Selection(message.line, 0, message.line, 0);
      else {
        const result = await server.request('headway/edit', { ...message, uri: editor.document.uri.toString() });
        if ('refusal' in result) return warn(result.refusal);
        const edit = new vscode.WorkspaceEdit();
        edit.set(editor.document.uri, await server.client.protocol2CodeConverter.asTextEdits(result.edits));
        if (editor.document.version === message.version) await vscode.workspace.applyEdit(edit);
      }
    };
    const listeners = vscode.Disposable.from(
      active.onDidMove(show),
      server.onDidCheck(show),
      panel.webview.onDidReceiveMessage(receive),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      current = undefined;
    });
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand('headway.showDiagram', () => {
      if (current) current.reveal(undefined, true);
      else
        adopt(
          vscode.window.createWebviewPanel(VIEW_TYPE, vscode.l10n.t('Diagram'), {
            viewColumn: vscode.ViewColumn.Beside,
            preserveFocus: true,
          }),
        );
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: (panel) => Promise.resolve(adopt(panel)),
    }),
  );
}
