/** The commands that import and export. */
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { warn } from '../window/notify';
import type { Importer } from './importer';

const EXPORTS = [
  { label: 'Excel', to: 'xlsx', extension: 'xlsx' },
  { label: 'KLUE-DP', to: 'klue', extension: 'tsv' },
  { label: 'NIKL JSON', to: 'nikl', extension: 'json' },
  { label: 'CoNLL-X', to: 'conllx', extension: 'conllx' },
] as const;

export function registerImportCommands({ server, active }: Annotator, importer: Importer): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const exportFile = async (): Promise<void> => {
    const document = active.editor?.document;
    const picked = document && (await vscode.window.showQuickPick(EXPORTS, { title: vscode.l10n.t('Export') }));
    if (!picked) return;
    const path = `${document.uri.path.replace(/\.[^./]*$/, '')}.${picked.extension}`;
    const target = await vscode.window.showSaveDialog({
      title: vscode.l10n.t('Where should the export be saved?'),
      defaultUri: document.isUntitled ? undefined : document.uri.with({ path }),
      // Without a filter, the dialog of Windows drops the extension when the user types another name.
      filters: { [picked.label]: [picked.extension] },
    });
    if (!target) return;
    const request = { uri: document.uri.toString(), to: picked.to, target: target.toString() };
    const { converted, failures, leftOutNote } = await server.request('headway/export', request);
    importer.report(vscode.workspace.asRelativePath(document.uri), converted, failures);
    if (leftOutNote !== undefined) warn(leftOutNote);
  };
  const importFile = async (given?: vscode.Uri, from?: string): Promise<void> => {
    const uri =
      given instanceof vscode.Uri
        ? given
        : (
            await vscode.window.showOpenDialog({
              title: vscode.l10n.t('Choose a document, a transcript or a treebank'),
            })
          )?.at(0);
    if (uri)
      await importer.run(vscode.workspace.asRelativePath(uri), await vscode.workspace.fs.readFile(uri), {
        source: uri,
        from,
        isFile: true,
      });
  };
  const importFileAs = async (given?: vscode.Uri): Promise<void> => {
    const formats = await server.request('headway/formats', {});
    const picked = await vscode.window.showQuickPick(
      formats.map(({ name, title }) => ({ label: title, description: name })),
      { title: vscode.l10n.t('Which format does the file have?'), matchOnDescription: true },
    );
    if (picked) await importFile(given, picked.description);
  };
  const guarded = <Parameter>(id: string, run: (parameter?: Parameter) => Promise<unknown>): vscode.Disposable =>
    registerCommand(id, (parameter?: Parameter) => run(parameter).catch((error: unknown) => warn(messageOf(error))));

  return vscode.Disposable.from(
    guarded('headway.importFile', importFile),
    guarded('headway.exportFile', exportFile),
    guarded('headway.importFileAs', importFileAs),
    // A context menu leaves out the category, so its entry has a title of its own.
    guarded('headway.importFromExplorer', importFile),
    guarded('headway.importSelection', async () => {
      const { document, selection } = vscode.window.activeTextEditor ?? {};
      if (document)
        await importer.run(
          vscode.l10n.t('the selection'),
          Buffer.from(document.getText(selection?.isEmpty ? undefined : selection)),
          { source: document.uri },
        );
    }),
    guarded('headway.importClipboard', async () =>
      importer.run(vscode.l10n.t('the clipboard'), Buffer.from(await vscode.env.clipboard.readText())),
    ),
  );
}
