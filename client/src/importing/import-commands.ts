/** Imports open as new documents, and exports go to a file of their own. The source is only ever read. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import type { ImportOutcome, ImportRequest } from '../../../server/src/protocol/importing';
import type { Annotator } from '../editing/annotator';
import { openImported } from './imported-file';
import { mention, warn } from '../window/notify';
import { soundFor } from '../../../server/src/conllu/times';
import type { PlacesPages } from '../places/places-pages';
import { namesIn } from '../platform/workspace-files';
import { askCut, askLabels, askOrigin, askParts } from './import-questions';

/** VS Code hands no document over 50 MB to extensions, and a result can be several times its source. */
const LARGEST_SOURCE_MEGABYTES = 8;

const EXPORTS = [
  { label: 'Excel', to: 'xlsx', extension: 'xlsx' },
  { label: 'KLUE-DP', to: 'klue', extension: 'tsv' },
  { label: 'NIKL JSON', to: 'nikl', extension: 'json' },
  { label: 'CoNLL-X', to: 'conllx', extension: 'conllx' },
] as const;

type Failures = ImportOutcome['failures'];

interface Origin {
  readonly source?: vscode.Uri;
  /** The name of a format, if that is not to be detected. */
  readonly from?: string;
  /** Whether the bytes are that whole file, as it is saved. */
  readonly isFile?: boolean;
}

export function registerImportCommands({ server, active }: Annotator, places: PlacesPages): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  let log: vscode.OutputChannel | undefined;

  const list = (name: string, summary: string, remarks: Failures, message = summary): void => {
    log ??= vscode.window.createOutputChannel(vscode.l10n.t('Headway Import'));
    log.replace([summary, ...remarks.map(({ line, cause }) => `${name}:${line}: ${cause}`), ''].join('\n'));
    log.show(true);
    warn(message);
  };
  const report = (name: string, converted: number, failures: Failures, warnings: Failures = []): void => {
    const summary = vscode.l10n.t('Sentences converted: {0}. Failed: {1}.', converted, failures.length);
    if (failures.length > 0) list(name, summary, [...failures, ...warnings]);
    else if (warnings.length > 0) list(name, summary, warnings, `${name}:${warnings[0].line}: ${warnings[0].cause}`);
    else if (converted > 0) mention(summary);
    else warn(summary);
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
  const mergeSheet = async (sheet: vscode.Uri, treebank: vscode.Uri, failures: Failures): Promise<void> => {
    const name = vscode.workspace.asRelativePath(sheet);
    await vscode.window.showTextDocument(treebank, { viewColumn: active.editor?.viewColumn, preview: false });
    await places.preview(vscode.l10n.t('Changes from {0}', name), {
      uri: treebank.toString(),
      sheet: sheet.toString(),
    });
    if (failures.length > 0)
      list(name, vscode.l10n.t('Parts of the sheet are left out, and stay as the treebank has them.'), failures);
  };
  const importBytes = async (name: string, bytes: Uint8Array, { source, from, isFile }: Origin = {}): Promise<void> => {
    if (bytes.length > LARGEST_SOURCE_MEGABYTES * 1e6)
      return warn(
        vscode.l10n.t('{0} is larger than {1} MB. Use "headway convert" for it.', name, LARGEST_SOURCE_MEGABYTES),
      );
    const fileName = isFile && source ? posix.basename(source.path) : undefined;
    let request: ImportRequest = {
      name,
      from,
      fileName,
      sound: source && fileName && soundFor(fileName, await namesIn(vscode.Uri.joinPath(source, '..'))),
      base64: Buffer.from(bytes).toString('base64'),
      near: source?.toString() ?? active.place?.uri ?? 'untitled:',
      mayMerge: isFile,
    };
    const askAgain = async (answer: Partial<ImportRequest> | undefined): Promise<ImportOutcome | null> => {
      request = { ...request, ...answer };
      return answer ? server.request('headway/import', request) : null;
    };
    let outcome = await askAgain({});
    if (outcome?.origins && source) {
      const origin = await askOrigin(outcome.origins);
      if (origin instanceof vscode.Uri) return mergeSheet(source, origin, outcome.failures);
      outcome = await askAgain(origin && { mayMerge: false });
    }
    if (outcome?.parts) outcome = await askAgain(await askParts(outcome.parts));
    if (outcome && outcome.text === undefined) outcome = await askAgain(await askLabels(outcome.format));
    const cut = outcome?.mayKeepEojeols ? await askCut() : 'apart';
    if (cut !== 'apart') outcome = await askAgain(cut && { words: 'spaces', scheme: 'klue' });
    if (!outcome) return;
    const { text, converted, failures, warnings = [] } = outcome;
    if (converted > 0) await openImported(text ?? '', source, active);
    report(name, converted, failures, warnings);
  };
  const importFile = async (given?: vscode.Uri, from?: string): Promise<void> => {
    const uri = given instanceof vscode.Uri ? given : (await vscode.window.showOpenDialog())?.at(0);
    if (uri)
      await importBytes(vscode.workspace.asRelativePath(uri), await vscode.workspace.fs.readFile(uri), {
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
          { source: document.uri },
        );
    }),
    guarded('headway.importClipboard', async () =>
      importBytes(vscode.l10n.t('the clipboard'), Buffer.from(await vscode.env.clipboard.readText())),
    ),
  );
}
