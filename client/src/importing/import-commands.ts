/** Imports open as new documents, and exports go to a file of their own. The source is only ever read. */
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import type { ImportOutcome } from '../../../server/src/protocol/importing';
import type { Annotator } from '../editing/annotator';
import { openImported } from './imported-file';
import { mention, warn } from '../window/notify';

/** VS Code hands no document over 50 MB to extensions, and a result can be several times its source. */
const LARGEST_SOURCE_MEGABYTES = 8;

const EXPORTS = [
  { label: 'Excel', to: 'xlsx', extension: 'xlsx' },
  { label: 'KLUE-DP', to: 'klue', extension: 'tsv' },
  { label: 'NIKL JSON', to: 'nikl', extension: 'json' },
  { label: 'CoNLL-X', to: 'conllx', extension: 'conllx' },
] as const;

type Failures = ImportOutcome['failures'];

export function registerImportCommands({ server, active }: Annotator): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  let log: vscode.OutputChannel | undefined;

  const report = (name: string, converted: number, failures: Failures, warnings: Failures = []): void => {
    const summary = vscode.l10n.t('Sentences converted: {0}. Failed: {1}.', converted, failures.length);
    const lines = [...failures, ...warnings].map(({ line, cause }) => `${name}:${line}: ${cause}`);
    if (lines.length === 0) return converted > 0 ? mention(summary) : warn(summary);
    log ??= vscode.window.createOutputChannel(vscode.l10n.t('Headway Import'));
    log.replace([summary, ...lines, ''].join('\n'));
    log.show(true);
    warn(failures.length > 0 ? summary : lines[0]);
  };
  const exportFile = async (): Promise<void> => {
    const document = active.editor?.document;
    const picked = document && (await vscode.window.showQuickPick(EXPORTS, { title: vscode.l10n.t('Export') }));
    if (!picked) return;
    const path = `${document.uri.path.replace(/\.[^./]*$/, '')}.${picked.extension}`;
    const target = await vscode.window.showSaveDialog({
      defaultUri: document.isUntitled ? undefined : document.uri.with({ path }),
      // Without a filter, the dialog of Windows drops the extension when the user types another name.
      filters: { [picked.label]: [picked.extension] },
    });
    if (!target) return;
    const request = { uri: document.uri.toString(), to: picked.to, target: target.toString() };
    const { converted, failures, leftOutNote } = await server.request('headway/export', request);
    report(vscode.workspace.asRelativePath(document.uri), converted, failures);
    if (leftOutNote !== undefined) warn(leftOutNote);
  };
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
    if (outcome?.mayKeepEojeols) {
      const ways = [
        { label: vscode.l10n.t('Punctuation apart'), description: 'Universal Dependencies', isWhole: false },
        { label: vscode.l10n.t('Whole eojeols'), description: 'KLUE, NIKL', isWhole: true },
      ];
      const picked = await vscode.window.showQuickPick(ways, { title: vscode.l10n.t('How are words cut?') });
      if (!picked) return;
      if (picked.isWhole)
        outcome = await server.request('headway/import', { ...request, words: 'spaces', scheme: 'klue' });
    }
    if (!outcome) return;
    const { text, converted, failures, warnings = [] } = outcome;
    if (converted > 0) await openImported(text ?? '', source, active);
    report(name, converted, failures, warnings);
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
    guarded('headway.exportFile', exportFile),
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
