/** Where an import goes: into a new file beside its source if the user agrees, and otherwise into an unsaved tab. */
import { existsSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../../server/src/base/input-error';
import { createFile } from '../../../server/src/host/node/write-file';
import type { ActiveTreebank } from '../window/active-editor';
import { plain, warn } from '../window/notify';
import { LANGUAGE_ID } from '../connection/server';

/** The first of `news.conllu`, `news-2.conllu` and so on that is free. */
function freeNameBeside(source: string): string {
  const { dir, name } = parse(source);
  for (let number = 1; ; number++) {
    const path = join(dir, `${name}${number > 1 ? `-${number}` : ''}.conllu`);
    if (!existsSync(path)) return path;
  }
}

async function savedBeside(source: string, text: string): Promise<vscode.TextDocument | undefined> {
  const path = freeNameBeside(source);
  const save = {
    label: plain(vscode.l10n.t('Save as {0}', basename(path))),
    description: vscode.l10n.t('beside the source'),
  };
  const picked = await vscode.window.showQuickPick([save, { label: vscode.l10n.t('Open without saving') }], {
    ignoreFocusOut: true,
  });
  if (picked !== save) return undefined;
  try {
    createFile(path, text);
    return await vscode.workspace.openTextDocument(vscode.Uri.file(path));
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
  const saved = source?.scheme === 'file' ? await savedBeside(source.fsPath, text) : undefined;
  const document = saved ?? (await vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content: text }));
  const editor = await vscode.window.showTextDocument(document, {
    viewColumn: active.editor?.viewColumn,
    preview: false,
  });
  active.moveTo(document.positionAt(Math.max(0, document.getText().search(/^\d/m))).line, editor);
  await vscode.commands.executeCommand('headway.focusDiagram');
}
