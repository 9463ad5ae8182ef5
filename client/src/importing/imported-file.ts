/** Where an import goes: into a new file beside its source if the user agrees, and otherwise into an unsaved tab. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { platform } from '#platform';
import { messageOf } from '../../../server/src/base/input-error';
import { statOf } from '../platform/workspace-files';
import type { ActiveTreebank } from '../window/active-editor';
import { plain, warn } from '../window/notify';
import { LANGUAGE_ID } from '../connection/server';

/** The first of `news.conllu`, `news-2.conllu` and so on that is free. */
async function freeNameBeside(source: vscode.Uri): Promise<vscode.Uri> {
  const { name } = posix.parse(source.path);
  for (let number = 1; ; number++) {
    const uri = vscode.Uri.joinPath(source, '..', `${name}${number > 1 ? `-${number}` : ''}.conllu`);
    if (!(await statOf(uri))) return uri;
  }
}

async function savedBeside(source: vscode.Uri, text: string): Promise<vscode.TextDocument | undefined> {
  const uri = await freeNameBeside(source);
  const save = {
    label: plain(vscode.l10n.t('Save as {0}', posix.basename(uri.path))),
    description: vscode.l10n.t('beside the source'),
  };
  const picked = await vscode.window.showQuickPick([save, { label: vscode.l10n.t('Open without saving') }], {
    ignoreFocusOut: true,
  });
  if (picked !== save) return undefined;
  try {
    await platform.createFile(uri, text);
    return await vscode.workspace.openTextDocument(uri);
  } catch (error) {
    warn(messageOf(error));
    return undefined;
  }
}

export async function openImported(
  text: string,
  source: vscode.Uri | undefined,
  active: ActiveTreebank,
): Promise<void> {
  const saved = source && platform.pathOf(source) ? await savedBeside(source, text) : undefined;
  const document = saved ?? (await vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content: text }));
  const editor = await vscode.window.showTextDocument(document, {
    viewColumn: active.editor?.viewColumn,
    preview: false,
  });
  active.moveTo(document.positionAt(Math.max(0, document.getText().search(/^\d/m))).line, editor);
  await vscode.commands.executeCommand('headway.focusDiagram');
}
