/** Turns a search into a check in the project's guideline file. */
import * as vscode from 'vscode';
import type { Server } from '../connection/server';
import { applyGuarded } from '../editing/guarded-edits';
import { warn } from '../window/notify';

const NAME = /^[A-Za-z_][\w-]*$/;

export async function makeRule(server: Server, search: { query: string; near?: string }): Promise<void> {
  const ask = (title: string, options: vscode.InputBoxOptions): Thenable<string | undefined> =>
    vscode.window.showInputBox({ title, ignoreFocusOut: true, ...options });
  const message = await ask(vscode.l10n.t('Each result will be shown as an error. What should it say?'), {
    placeHolder: vscode.l10n.t('A word with an object particle is an object.'),
  });
  if (!message) return;
  const name = await ask(vscode.l10n.t('Name the rule'), {
    placeHolder: 'object_particle',
    validateInput: (typed) =>
      NAME.test(typed) ? undefined : vscode.l10n.t('Use the letters A to Z, digits, _ and -.'),
  });
  if (!name) return;
  const commands = await ask(vscode.l10n.t('The commands of its quick fix, if it has one'), {
    placeHolder: 'e.label = obj',
  });
  if (commands === undefined) return;
  const rule = await server.requestWithProgress('headway/makeRule', { ...search, name, message, commands });
  if (!rule) return;

  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(rule.uri));
  const { end } = document.lineAt(document.lineCount - 1).range;
  const gap = document.getText().trim() === '' ? '' : '\n'.repeat(end.character === 0 ? 1 : 2);
  const refusal = await applyGuarded(document, document.version, [vscode.TextEdit.insert(end, gap + rule.text)]);
  if (refusal) return warn(refusal);
  await vscode.window.showTextDocument(document, { selection: new vscode.Range(end, end), preview: false });
  await document.save();
}
