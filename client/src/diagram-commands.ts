/** Opening the diagram, and exporting what it shows. */
import * as vscode from 'vscode';
import { messageOf } from '../../server/src/conllu/input-error';
import { EXPORTS } from '../../server/src/diagram/export';
import type { LayoutName } from '../../server/src/diagram/layouts';
import { replaceFile } from '../../server/src/io/write-file';
import type { Annotator } from './annotator';
import { DiagramPanel } from './diagram-panel';
import { mention, warn } from './notify';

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

/** Exports what the file says, without the parser's suggestions. */
async function exportSentence({ active, server }: Annotator, openPanel: () => DiagramPanel): Promise<void> {
  const { place, editor } = active;
  const view = place && (await server.request('headway/sentence', { ...place, suggest: false }));
  if (!view || !editor) return warn(vscode.l10n.t('Put the cursor in a sentence.'));
  const [saved, copied] = [vscode.l10n.t('save as a file'), vscode.l10n.t('copy to the clipboard')];
  const layouts = [
    ['arcs', vscode.l10n.t('with arcs')],
    ['rows', vscode.l10n.t('in rows')],
    ['tree', vscode.l10n.t('as a tree')],
  ] as const;
  const inLayouts = (['svg', 'png'] as const).flatMap((format) =>
    layouts.map(([layout, name]) => ({
      label: `${format.toUpperCase()}, ${name}`,
      description: saved,
      format,
      layout,
    })),
  );
  const picked = await vscode.window.showQuickPick<
    vscode.QuickPickItem & { format: keyof typeof EXPORTS | 'png'; layout?: LayoutName }
  >([
    { label: 'SVG', description: saved, format: 'svg' as const },
    { label: 'PNG', description: saved, format: 'png' as const },
    { label: 'LaTeX (tikz-dependency)', description: copied, format: 'tikz' as const },
    { label: vscode.l10n.t('Text tree'), description: copied, format: 'text' as const },
    ...inLayouts,
  ]);
  if (!picked) return;
  const { format } = picked;
  if (format === 'tikz' || format === 'text') {
    await vscode.env.clipboard.writeText(EXPORTS[format]([view.diagram]));
    return mention(vscode.l10n.t('Copied.'));
  }
  const name = `${view.id.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(0, 80) || 'sentence'}.${format}`;
  const defaultUri = editor.document.isUntitled ? undefined : vscode.Uri.joinPath(editor.document.uri, '..', name);
  const target = await vscode.window.showSaveDialog({ defaultUri, filters: { [format.toUpperCase()]: [format] } });
  if (!target) return;
  const picture = await openPanel().picture(format, view.diagram, picked.layout);
  if (target.scheme === 'file') replaceFile(target.fsPath, picture);
  else await vscode.workspace.fs.writeFile(target, picture);
}
