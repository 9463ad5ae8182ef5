/** The commands that start from a ready-made rewrite. */
import * as vscode from 'vscode';
import { READY_RULES_FOLDER } from '../../../server/src/protocol/rewriting';
import type { Server } from '../connection/server';
import type { ActiveTreebank } from '../window/active-editor';
import { RULES_LANGUAGE_ID } from './language';
import type { PlacesPages } from '../places/places-pages';

export function registerRewriteCommands(
  { extensionUri }: vscode.ExtensionContext,
  active: ActiveTreebank,
  places: PlacesPages,
  server: Server,
): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand('headway.openReadyRules', () =>
      openReadyRules(vscode.Uri.joinPath(extensionUri, READY_RULES_FOLDER)),
    ),
    vscode.commands.registerCommand('headway.fillTranslit', () =>
      places.preview('Translit', { transliterate: true, near: active.place?.uri }),
    ),
    vscode.commands.registerCommand('headway.renumberSentences', () => renumber(active, places, server)),
  );
}

async function renumber({ place }: ActiveTreebank, places: PlacesPages, server: Server): Promise<void> {
  if (!place) return;
  const title = vscode.l10n.t('Renumber Sentences');
  const firstId = await vscode.window.showInputBox({
    title,
    prompt: vscode.l10n.t('Type the id of the first sentence. The other sentences are numbered from it.'),
    value: await server.request('headway/firstId', { uri: place.uri }),
  });
  if (firstId) await places.preview(title, { uri: place.uri, firstId: firstId.trim() });
}

/** Opens a copy, so that it can be changed and saved in the project. */
async function openReadyRules(folder: vscode.Uri): Promise<void> {
  const items = [];
  for (const [name] of await vscode.workspace.fs.readDirectory(folder)) {
    const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)));
    items.push({ label: name, detail: content.slice(1, content.indexOf('\n')).trim(), content });
  }
  const { content } =
    (await vscode.window.showQuickPick(items, { title: vscode.l10n.t('Which ready rules do you want to open?') })) ??
    {};
  if (content)
    await vscode.window.showTextDocument(
      await vscode.workspace.openTextDocument({ language: RULES_LANGUAGE_ID, content }),
    );
}
