/** Shows the file's progress, language and model, and changes the last two. */
import { basename } from 'node:path';
import * as vscode from 'vscode';
import { platform } from '#platform';
import { formatShare } from '../../../server/src/base/share';
import { LANGUAGES } from '../../../server/src/languages/table';
import { BUNDLED_MODELS, isBundled } from '../../../server/src/parser/models/bundled';
import type { FileStatus, LearningStatus } from '../../../server/src/protocol/status';
import type { ActiveTreebank } from '../window/active-editor';
import { plain } from '../window/notify';
import type { Server } from '../connection/server';

const SELECT = 'headway.selectLanguageOrModel';

interface Option extends vscode.QuickPickItem {
  readonly value: string | undefined;
}

function languageName(code: string): string {
  return code === 'ud'
    ? vscode.l10n.t('No language')
    : (new Intl.DisplayNames([vscode.env.language, 'en'], { type: 'language' }).of(code) ?? code);
}

/** The model's name, and how its suggestions have fared. */
export function modelSummary({ model, learning, isBlind }: FileStatus): string[] {
  if (isBlind) return [vscode.l10n.t('Blind')];
  const name = model ?? (learning?.sentences ? vscode.l10n.t('learnt') : vscode.l10n.t('no model'));
  const kept = learning?.keptShares.at(-1);
  return [basename(name), ...(kept === undefined ? [] : [vscode.l10n.t('{0} of suggestions kept', formatShare(kept))])];
}

export function learningSummary(learning: LearningStatus | undefined): string[] {
  const { sentences = 0, keptShares = [], isStudying = false } = learning ?? {};
  const shares = keptShares.map(formatShare).join(', ');
  return [
    sentences === 1 ? vscode.l10n.t('Suggestions are adapted to one finished sentence.') : [],
    sentences > 1 ? vscode.l10n.t('Suggestions are adapted to {0} finished sentences.', sentences) : [],
    isStudying ? vscode.l10n.t('Learning in the background.') : [],
    shares === '' ? [] : vscode.l10n.t('Suggested cells that you kept, from earlier work to the latest: {0}.', shares),
  ].flat();
}

export function registerStatusBar(server: Server, active: ActiveTreebank): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('headway.model', vscode.StatusBarAlignment.Right, 100);
  item.name = vscode.l10n.t('Headway: language and model');
  item.command = SELECT;
  const progress = vscode.window.createStatusBarItem('headway.progress', vscode.StatusBarAlignment.Right, 101);
  progress.name = vscode.l10n.t('Headway: finished sentences. Click for the next unfinished word.');
  progress.tooltip = progress.name;
  progress.command = 'headway.nextUnfinishedWord';
  let shown: FileStatus | undefined;
  const update = (): void => {
    const { editor } = active;
    const status =
      editor && vscode.window.visibleTextEditors.includes(editor) ? server.statusOf(editor.document) : undefined;
    // Every change to an item makes the window lay itself out again, and this runs on each move of the cursor.
    if (status === shown) return;
    shown = status;
    for (const each of [item, progress]) each[status ? 'show' : 'hide']();
    if (!status) return;
    const { learning } = status;
    const parts = [languageName(status.language), ...modelSummary(status).map(plain)];
    // A spinning icon would keep the window repainting for as long as adapting lasts.
    item.text = `${learning?.isStudying ? '$(sync)' : '$(type-hierarchy)'} ${parts.join(' · ')}`;
    item.tooltip = [item.name, ...learningSummary(learning)].join('\n');
    progress.text = `$(pass) ${status.finished}/${status.sentences}`;
  };
  const onFile = (
    id: string,
    select: (server: Server, editor: vscode.TextEditor) => Promise<void>,
  ): vscode.Disposable => vscode.commands.registerCommand(id, () => active.editor && select(server, active.editor));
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

async function selectEither(server: Server, editor: vscode.TextEditor): Promise<void> {
  const status = server.statusOf(editor.document);
  const picked = await vscode.window.showQuickPick(
    [
      {
        label: vscode.l10n.t('Select language'),
        description: languageName(status?.language ?? 'ud'),
        select: selectLanguage,
      },
      { label: vscode.l10n.t('Select model'), description: plain(status?.model ?? ''), select: selectModel },
    ],
    { title: vscode.l10n.t('Language and model') },
  );
  await picked?.select(server, editor);
}

const automatic = (): Option => ({ label: vscode.l10n.t('Automatic'), value: undefined });

async function selectLanguage(server: Server, { document }: vscode.TextEditor): Promise<void> {
  const codes = new Set([
    ...LANGUAGES.map(({ code }) => code),
    'ud',
    ...(await server.request('headway/languages', null)),
  ]);
  const options = Array.from(codes, (code): Option => ({ label: languageName(code), description: code, value: code }));
  const picked = await vscode.window.showQuickPick([automatic(), ...options], {
    title: vscode.l10n.t('Language of this file'),
    matchOnDescription: true,
  });
  if (picked)
    await server.choose({ [document.uri.toString()]: { ...server.choiceFor(document), language: picked.value } });
}

/** Shows the sentence at the cursor in each bundled model's conventions. The choice holds for the whole treebank. */
async function selectModel(server: Server, { document, selection }: vscode.TextEditor): Promise<void> {
  const uri = document.uri.toString();
  const browse: Option = { label: vscode.l10n.t('A model file…'), value: undefined };
  const inUse = server.statusOf(document)?.model;
  const conventions = server.request('headway/conventions', { uri, line: selection.active.line });
  const options = conventions.then(({ models }) => {
    const bundled = BUNDLED_MODELS.map((name): Option => {
      const sample = models.find(({ model }) => model === name)?.sample;
      return { label: name, description: languageName(name.slice(0, 2)), detail: sample && plain(sample), value: name };
    });
    const own =
      inUse === undefined || isBundled(inUse)
        ? []
        : [{ label: plain(basename(inUse)), description: vscode.l10n.t('in use'), value: inUse }];
    return [automatic(), ...own, ...bundled, browse];
  });
  const picked = await vscode.window.showQuickPick(options, { title: vscode.l10n.t('Model for this treebank') });
  const file =
    picked === browse
      ? (await vscode.window.showOpenDialog({ title: vscode.l10n.t('Choose a model file') }))?.at(0)
      : undefined;
  const model = file ? platform.pathOf(file) : picked?.value;
  if (picked && (picked !== browse || model)) await server.chooseModel([uri, ...(await conventions).uris], model);
}
