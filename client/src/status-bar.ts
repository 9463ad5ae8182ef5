/** Shows the file's progress, language and model, and changes the last two. */
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { BUNDLED_MODELS } from '../../server/src/parser/models/bundled';
import type { ActiveTreebank } from './active-editor';
import { plain } from './notify';
import type { Server } from './server';

const SELECT = 'headway.selectLanguageOrModel';

interface Option extends vscode.QuickPickItem {
  readonly value: string | undefined;
}

function languageName(code: string): string {
  return code === 'ud'
    ? vscode.l10n.t('No language')
    : (new Intl.DisplayNames([vscode.env.language, 'en'], { type: 'language' }).of(code) ?? code);
}

export function registerStatusBar(server: Server, active: ActiveTreebank): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('headway.model', vscode.StatusBarAlignment.Right, 100);
  item.name = item.tooltip = vscode.l10n.t('Headway: language and model');
  item.command = SELECT;
  const progress = vscode.window.createStatusBarItem('headway.progress', vscode.StatusBarAlignment.Right, 101);
  progress.name = progress.tooltip = vscode.l10n.t('Headway: finished sentences. Click for the next unfinished word.');
  progress.command = 'headway.nextUnfinishedWord';
  const update = (): void => {
    const { editor } = active;
    const status =
      editor && vscode.window.visibleTextEditors.includes(editor) ? server.statusOf(editor.document) : undefined;
    for (const each of [item, progress]) each[status ? 'show' : 'hide']();
    if (!status) return;
    item.text = `$(type-hierarchy) ${languageName(status.language)} · ${plain(basename(status.model ?? vscode.l10n.t('no model')))}`;
    progress.text = `$(pass) ${status.finished}/${status.sentences}`;
  };
  const onFile = (
    id: string,
    select: (server: Server, document: vscode.TextDocument) => Promise<void>,
  ): vscode.Disposable =>
    vscode.commands.registerCommand(id, () => active.editor && select(server, active.editor.document));
  return vscode.Disposable.from(
    item,
    progress,
    server.onDidCheck(update),
    active.onDidMove(update),
    onFile('headway.selectLanguage', selectLanguage),
    onFile('headway.selectModel', selectModel),
    onFile(SELECT, selectEither),
  );
}

async function selectEither(server: Server, document: vscode.TextDocument): Promise<void> {
  const status = server.statusOf(document);
  const picked = await vscode.window.showQuickPick([
    {
      label: vscode.l10n.t('Select language'),
      description: languageName(status?.language ?? 'ud'),
      select: selectLanguage,
    },
    { label: vscode.l10n.t('Select model'), description: plain(status?.model ?? ''), select: selectModel },
  ]);
  await picked?.select(server, document);
}

const automatic = (): Option => ({ label: vscode.l10n.t('Automatic'), value: undefined });

async function selectLanguage(server: Server, document: vscode.TextDocument): Promise<void> {
  const codes = new Set(['ko', 'vi', 'ud', ...(await server.request('headway/languages', null))]);
  const options = Array.from(codes, (code): Option => ({ label: languageName(code), description: code, value: code }));
  const picked = await vscode.window.showQuickPick([automatic(), ...options], {
    title: vscode.l10n.t('Language of this file'),
    matchOnDescription: true,
  });
  if (picked)
    await server.choose({ [document.uri.toString()]: { ...server.choiceFor(document), language: picked.value } });
}

async function selectModel(server: Server, document: vscode.TextDocument): Promise<void> {
  const browse: Option = { label: vscode.l10n.t('A model file…'), value: undefined };
  const bundled = BUNDLED_MODELS.map((name): Option => ({
    label: name,
    description: languageName(name.slice(0, 2)),
    value: name,
  }));
  const picked = await vscode.window.showQuickPick([automatic(), ...bundled, browse], {
    title: vscode.l10n.t('Model for this file'),
  });
  const model = picked === browse ? (await vscode.window.showOpenDialog())?.at(0)?.fsPath : picked?.value;
  if (picked && (picked !== browse || model)) await server.chooseModel([document.uri.toString()], model);
}
