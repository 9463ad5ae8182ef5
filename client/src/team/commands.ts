/** The commands of a project's lead and of its annotators. */
import * as vscode from 'vscode';
import type { Annotator } from '../editing/annotator';
import { changeFilesGuarded, outdatedMessage } from '../editing/guarded-edits';
import { offerRemedy } from '../text/encoding-commands';
import { inform, plain, warn } from '../window/notify';
import { showAgreement } from './agreement-panel';
import { handOut, takeBack } from './hand-out';
import { WrongFileWarning } from './wrong-file';
import type { PlacesPages } from '../places/places-pages';
import type { Contexts } from '../window/contexts';

export function registerTeamCommands(
  { extensionUri }: vscode.ExtensionContext,
  annotator: Annotator,
  places: PlacesPages,
  contexts: Contexts,
): vscode.Disposable {
  const { registerCommand } = vscode.commands;
  const wrongFile = new WrongFileWarning(annotator);
  let agreement: vscode.Disposable | undefined;
  return vscode.Disposable.from(
    registerCommand('headway.handOut', () => handOut(annotator).finally(() => contexts.refresh())),
    registerCommand('headway.takeBack', () => takeBack(annotator)),
    wrongFile,
    registerCommand('headway.chooseName', () => chooseName(annotator)),
    registerCommand('headway.showAgreement', async () => {
      const previous = agreement;
      agreement = await showAgreement(extensionUri, annotator, places);
      previous?.dispose();
    }),
    registerCommand('headway.adjudicate', () => adjudicate(annotator, places, wrongFile)),
  );
}

async function chooseName({ server }: Annotator): Promise<void> {
  const files = (await server.request('headway/overview', null)) ?? [];
  const names = [...new Set(files.flatMap(({ annotator }) => annotator ?? []))];
  const title = vscode.l10n.t('Who are you?');
  const items = [
    ...names.map((name) => ({ label: plain(name), name })),
    {
      label: vscode.l10n.t('Somebody else…'),
      description: vscode.l10n.t('such as a lead who does not annotate'),
      name: undefined,
    },
  ];
  const picked = await vscode.window.showQuickPick(items, { title });
  const name = picked && (picked.name ?? (await vscode.window.showInputBox({ title })));
  if (name !== undefined)
    await vscode.workspace.getConfiguration('headway').update('annotator', name, vscode.ConfigurationTarget.Global);
}

/** The change is one step to undo, and is not saved. */
async function adjudicate(annotator: Annotator, places: PlacesPages, wrongFile: WrongFileWarning): Promise<void> {
  const { active, server } = annotator;
  const near = active.place?.uri;
  const result = await server.requestWithProgress('headway/adjudicate', { near });
  if (!result) return;
  const { files, tally, late, warnings, isIncomplete } = result;
  const open = result.disputedIn ?? files.at(0)?.uri;
  if (open !== undefined) wrongFile.excuse(open);
  const change = files.length > 0 ? await changeFilesGuarded(files, server.client) : undefined;
  if (change?.outcome === 'misread') return offerRemedy(change.document, change.encoding);
  if (change && change.outcome !== 'made')
    return warn(change.outcome === 'refused' ? change.refusal : outdatedMessage());
  const counts = vscode.l10n.t(
    'Sentences for you to decide: {2}. Settled by a majority: {0}. From one annotator: {1}. Not finished yet: {3}.',
    tally.reviewed,
    tally.annotated,
    tally.disputed,
    tally.waiting,
  );
  inform(late > 0 ? `${counts} ${vscode.l10n.t('Corrected since the last adjudication: {0}.', late)}` : counts);
  if (warnings.length > 0) warn(warnings.join(' '));
  const listRest = async (): Promise<void> =>
    void (isIncomplete ? await places.show({ kind: 'awaited', near }) : places.close('awaited'));
  // What has to be done first ends up in front.
  if (tally.disputed > 0) await listRest();
  const viewColumn = active.editor?.viewColumn ?? vscode.ViewColumn.One;
  if (open !== undefined)
    active.moveTo(0, await vscode.window.showTextDocument(vscode.Uri.parse(open), { viewColumn }));
  if (tally.disputed === 0) return listRest();
  await annotator.go('difference');
  await vscode.commands.executeCommand('headway.focusDiagram');
}
