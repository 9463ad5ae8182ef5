/** Imports open as new documents. The source is only ever read. */
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import type { Annotator } from '../editing/annotator';
import { openImported } from './imported-file';
import { mention, warn } from '../window/notify';

/** VS Code hands no document over 50 MB to extensions, and a result can be several times its source. */
const LARGEST_SOURCE_MEGABYTES = 8;

export function registerImportCommands({ server, active }: Annotator): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  let log: vscode.OutputChannel | undefined;

  const importBytes = async (name: string, bytes: Uint8Array, source?: vscode.Uri, from?: string): Promise<void> => {
    if (bytes.length > LARGEST_SOURCE_MEGABYTES * 1e6)
      return warn(
        vscode.l10n.t('{0} is larger than {1} MB. Use "headway convert" for it.', name, LARGEST_SOURCE_MEGABYTES),
      );
    const request = {
      name,
      from,
      base64: Buffer.from(bytes).toString('base64'),
      near: source?.toString() ?? active.place?.uri ?? 'untitled:',
    };
    let outcome = await server.request('headway/import', request);
    if (outcome && outcome.text === undefined) {
      const choices = [
        { label: vscode.l10n.t('Keep its own labels'), ud: false },
        {
          label: vscode.l10n.t('Make a first draft in UD'),
          description: vscode.l10n.t('guesses are marked for review'),
          ud: true,
        },
      ];
      const picked = await vscode.window.showQuickPick(choices, {
        title: vscode.l10n.t('Import as {0}', outcome.format),
      });
      outcome = picked ? await server.request('headway/import', { ...request, ud: picked.ud }) : null;
    }
    if (!outcome) return;
    const { text, converted, failures } = outcome;
    if (converted > 0) await openImported(text ?? '', source, active);
    const summary = vscode.l10n.t('Sentences converted: {0}. Failed: {1}.', converted, failures.length);
    if (failures.length === 0) return converted > 0 ? mention(summary) : warn(summary);
    log ??= vscode.window.createOutputChannel(vscode.l10n.t('Headway Import'));
    log.replace([summary, ...failures.map(({ line, cause }) => `${name}:${line}: ${cause}`), ''].join('\n'));
    log.show(true);
    warn(summary);
  };
  const importFile = async (given?: vscode.Uri, from?: string): Promise<void> => {
    const uri = given instanceof vscode.Uri ? given : (await vscode.window.showOpenDialog())?.at(0);
    if (uri)
      await importBytes(vscode.workspace.asRelativePath(uri), await vscode.workspace.fs.readFile(uri), uri, from);
  };
  const importFileAs = async (given?: vscode.Uri): Promise<void> => {
    const formats = await server.request('headway/formats', {});
    const picked = await vscode.window.showQuickPick(
      formats.map(({ name, title }) => ({ label: title, description: name })),
      { title: vscode.l10n.t('Which format does the file have?'), matchOnDescription: true },
    );
    if (picked) await importFile(given, picked.description);
  };
  const guarded = <Parameter>(id: string, run: (parameter?: Parameter) => Promise<void>): vscode.Disposable =>
    registerCommand(id, (parameter?: Parameter) => run(parameter).catch((error: unknown) => warn(messageOf(error))));

  return vscode.Disposable.from(
    { dispose: () => log?.dispose() },
    guarded('headway.importFile', importFile),
    guarded('headway.importFileAs', importFileAs),
    // A context menu leaves out the category, so its entry has a title of its own.
    guarded('headway.importFromExplorer', importFile),
    guarded('headway.importSelection', async () => {
      const { document, selection } = vscode.window.activeTextEditor ?? {};
      if (document)
        await importBytes(
          vscode.l10n.t('the selection'),
          Buffer.from(document.getText(selection?.isEmpty ? undefined : selection)),
          document.uri,
        );
    }),
    guarded('headway.importClipboard', async () =>
      importBytes(vscode.l10n.t('the clipboard'), Buffer.from(await vscode.env.clipboard.readText())),
    ),
  );
}
