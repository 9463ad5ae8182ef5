/** Makes a UD release step by step, or checks one. Escape at any step writes nothing. */
import * as vscode from 'vscode';
import type { ReleaseChoices } from '../../../server/src/release/documents';
import { faultInName, languageNameOf } from '../../../server/src/release/name';
import { linesOfReport } from '../../../server/src/release/obstacles';
import { faultInShares, USUAL_SHARES } from '../../../server/src/release/shares';
import type { Requests } from '../../../server/src/protocol/requests';
import { LANGUAGE_ID } from '../connection/server';
import type { Annotator } from '../editing/annotator';
import { inform, plain, warn } from '../window/notify';

type Request = Requests['headway/release'][0];

const LAST_FOLDER = 'releaseFolder';
const LAST_SPLIT = 'releaseSplit';

export function registerReleaseCommands(
  { workspaceState }: vscode.ExtensionContext,
  { active, server }: Annotator,
): vscode.Disposable {
  let log: vscode.OutputChannel | undefined;

  const workingFolder = (): vscode.Uri | undefined => {
    const own = active.editor && vscode.workspace.getWorkspaceFolder(active.editor.document.uri);
    const folder = (own ?? vscode.workspace.workspaceFolders?.at(0))?.uri;
    const isUnsaved = vscode.workspace.textDocuments.some(
      ({ isDirty, languageId }) => isDirty && languageId === LANGUAGE_ID,
    );
    if (!folder) warn(vscode.l10n.t('Open a folder first.'));
    else if (isUnsaved) warn(vscode.l10n.t('A treebank has unsaved changes. Save it first.'));
    return isUnsaved ? undefined : folder;
  };
  const run = async (request: Request): Promise<boolean> => {
    const report = await server.requestWithProgress('headway/release', request);
    if (!report) return false;
    log ??= vscode.window.createOutputChannel(vscode.l10n.t('Headway Release'));
    log.replace([vscode.Uri.parse(request.out ?? request.folder).fsPath, ...linesOfReport(report), ''].join('\n'));
    log.show(true);
    if (request.out)
      inform(
        vscode.l10n.t(
          'The release is in {0}. The output lists what is left to do.',
          vscode.Uri.parse(request.out).fsPath,
        ),
      );
    return true;
  };
  const release = async (): Promise<void> => {
    const folder = workingFolder();
    if (!folder) return;
    const language = (active.editor && server.statusOf(active.editor.document)?.language) ?? 'ko';
    const name = await vscode.window.showInputBox({
      title: vscode.l10n.t("The release's name. It is written beside this folder."),
      value: workspaceState.get(LAST_FOLDER, `UD_${languageNameOf(language)}-`),
      ignoreFocusOut: true,
      validateInput: (typed) => plain(faultInName(typed) ?? '') || undefined,
    });
    if (name === undefined) return;
    const out = vscode.Uri.joinPath(folder, '..', name);
    // The other answers stand in the release's own files.
    const isAgain = workspaceState.get(LAST_FOLDER) === name;
    const choices = isAgain ? { split: workspaceState.get<string>(LAST_SPLIT) } : await askChoices();
    if (!choices || !(await run({ folder: folder.toString(), out: out.toString(), ...choices }))) return;
    await workspaceState.update(LAST_FOLDER, name);
    await workspaceState.update(LAST_SPLIT, choices.split);
  };
  return vscode.Disposable.from(
    { dispose: () => log?.dispose() },
    vscode.commands.registerCommand('headway.release', release),
    vscode.commands.registerCommand('headway.checkRelease', async () => {
      const folder = workingFolder();
      if (folder) await run({ folder: folder.toString() });
    }),
  );
}

async function askChoices(): Promise<ReleaseChoices | undefined> {
  const questions = [
    ['split', vscode.l10n.t('The percentages of train, dev and test'), USUAL_SHARES],
    ['license', vscode.l10n.t('The licence'), 'CC BY-SA 4.0'],
    ['contributors', vscode.l10n.t('The contributors'), 'Last, First; Last, First'],
    ['contact', vscode.l10n.t("The maintainer's e-mail address"), ''],
    ['genre', vscode.l10n.t('The genres'), 'news fiction'],
  ] as const;
  const answers: Partial<Record<(typeof questions)[number][0], string>> = {};
  for (const [field, title, example] of questions) {
    const isSplit = field === 'split';
    const answer = await vscode.window.showInputBox({
      title,
      value: isSplit ? example : '',
      placeHolder: example,
      prompt: isSplit ? undefined : vscode.l10n.t('Leave it empty to fill it in later.'),
      ignoreFocusOut: true,
      validateInput: isSplit ? faultInShares : undefined,
    });
    if (answer === undefined) return undefined;
    answers[field] = answer.trim() || undefined;
  }
  const ways = [
    { label: vscode.l10n.t('Only the release'), workflow: false },
    { label: vscode.l10n.t('Also a workflow that checks each pull request'), workflow: true },
  ];
  const picked = await vscode.window.showQuickPick(ways, { ignoreFocusOut: true });
  return picked && { ...answers, workflow: picked.workflow };
}
