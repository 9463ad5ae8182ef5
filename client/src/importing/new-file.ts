/** Where new sentences go. They are saved before they are shown, so that they always have a name and a place. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { platform } from '#platform';
import { statOf } from '../platform/workspace-files';
import type { ActiveTreebank } from '../window/active-editor';
import { plain } from '../window/notify';

const WORDS_IN_NAME = 3;
const LONGEST_NAME = 40;
/** Whoever starts from a text works in the diagram, and arcs need the width. */
const WIDE_DIAGRAM = { orientation: 0, groups: [{ size: 0.35 }, { size: 0.65 }] };

/** Such as `text-오늘은-비가-온다`. It does not start with the text's own word, which might be taken for a language's code. */
export function nameForText(text: string): string {
  const words =
    text
      .slice(0, 200)
      .normalize()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return Array.from(['text', ...words.slice(0, WORDS_IN_NAME)].join('-'))
    .slice(0, LONGEST_NAME)
    .join('');
}

/** The folder of `source` if that is within an open folder, and otherwise the open folder itself. */
export function folderFor(source?: vscode.Uri): vscode.Uri | undefined {
  const beside = source && platform.pathOf(source) ? vscode.Uri.joinPath(source, '..') : undefined;
  const open = vscode.workspace.workspaceFolders?.at(0)?.uri;
  return source && vscode.workspace.getWorkspaceFolder(source) ? (beside ?? open) : (open ?? beside);
}

/** The first of `news.conllu`, `news-2.conllu` and so on that is free. */
export async function freeNameIn(folder: vscode.Uri, name: string): Promise<vscode.Uri> {
  for (let number = 1; ; number++) {
    const uri = vscode.Uri.joinPath(folder, `${name}${number > 1 ? `-${number}` : ''}.conllu`);
    if (!(await statOf(uri))) return uri;
  }
}

/** Undefined if the user cancels. A name that is taken gets a number, so that no treebank is replaced. */
export async function askForPlace(defaultUri: vscode.Uri | undefined): Promise<vscode.Uri | undefined> {
  const chosen = await vscode.window.showSaveDialog({
    title: vscode.l10n.t('Where should the sentences be saved?'),
    defaultUri,
    filters: { 'CoNLL-U': ['conllu'] },
  });
  return chosen && freeNameIn(vscode.Uri.joinPath(chosen, '..'), posix.basename(chosen.path, '.conllu'));
}

/** Offers a name in that folder. Undefined if the user cancels. */
export async function confirmPlace(folder: vscode.Uri | undefined, name: string): Promise<vscode.Uri | undefined> {
  if (!folder) return askForPlace(undefined);
  const uri = await freeNameIn(folder, name);
  const save = {
    label: plain(vscode.l10n.t('Save as {0}', posix.basename(uri.path))),
    description: plain(vscode.l10n.t('in the folder {0}', posix.basename(folder.path) || folder.toString())),
  };
  const picked = await vscode.window.showQuickPick([save, { label: vscode.l10n.t('Choose another name or folder…') }], {
    title: vscode.l10n.t('Where should the sentences be saved?'),
    ignoreFocusOut: true,
  });
  return picked === save ? uri : picked && askForPlace(uri);
}

/** Opens the file at its first word, with the diagram beside it. */
export async function showWithDiagram(uri: vscode.Uri, active: ActiveTreebank): Promise<void> {
  const viewColumn = active.editor?.viewColumn ?? vscode.ViewColumn.One;
  // A window that the user has divided already keeps its sizes.
  if (vscode.window.tabGroups.all.length === 1)
    await vscode.commands.executeCommand('vscode.setEditorLayout', WIDE_DIAGRAM);
  // A diagram that loses the focus and is given it again at once may not get it, so the text does not take it.
  const editor = await vscode.window.showTextDocument(uri, { viewColumn, preview: false, preserveFocus: true });
  const { document } = editor;
  active.moveTo(document.positionAt(Math.max(0, document.getText().search(/^\d/m))).line, editor);
  await vscode.commands.executeCommand('headway.focusDiagram');
}
