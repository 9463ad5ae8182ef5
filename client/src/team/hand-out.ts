/** Asks how the open file is to be divided among annotators, and hands it out. Escape at any step writes nothing. */
import * as vscode from 'vscode';
import { faultInNames, namesIn } from '../../../server/src/team/names';
import type { Annotator } from '../editing/annotator';
import { unsavedMessage } from '../editing/guarded-edits';
import { inform, plain, warn } from '../window/notify';

const USUAL_OVERLAP = 20;

export async function handOut({ active, server }: Annotator): Promise<void> {
  const document = active.editor?.document;
  if (!document) return warn(vscode.l10n.t('Open the file whose sentences are to be handed out.'));
  if (document.isDirty || document.isUntitled) return warn(unsavedMessage());
  const files = (await server.request('headway/overview', null)) ?? [];
  const known = [...new Set(files.flatMap(({ annotator }) => annotator ?? []))];
  const names = await vscode.window.showInputBox({
    title: vscode.l10n.t('Who annotates? Put commas between the names.'),
    value: (await server.request('headway/annotators', null)).join(', '),
    ignoreFocusOut: true,
    validateInput: (typed) => plain(faultInNames(namesIn(typed), known) ?? '') || undefined,
  });
  if (names === undefined) return;
  const annotators = namesIn(names);
  const modes = [
    { label: vscode.l10n.t('With suggestions'), description: vscode.l10n.t('the fastest way'), mode: undefined },
    { label: vscode.l10n.t('Blind'), description: vscode.l10n.t('to measure agreement'), mode: 'blind' },
    {
      label: vscode.l10n.t('As an exercise'),
      description: vscode.l10n.t("this file's finished sentences are the reference"),
      mode: 'exercise',
    },
  ] as const;
  const picked = await vscode.window.showQuickPick(modes, {
    title: vscode.l10n.t('How should the annotators work?'),
    ignoreFocusOut: true,
  });
  if (!picked) return;
  const count = await askNumber(
    vscode.l10n.t('How many sentences? Leave it empty for all that are left.'),
    '',
    Infinity,
  );
  if (count === undefined) return;
  const overlap =
    picked.mode === 'exercise' || annotators.length === 1
      ? 0
      : await askNumber(
          vscode.l10n.t('What percentage of the sentences should all annotators share?'),
          String(USUAL_OVERLAP),
          100,
        );
  if (overlap === undefined) return;
  const plan = { annotators, overlap: overlap ?? 0, count: count ?? undefined, mode: picked.mode };
  const shares = await server.requestWithProgress('headway/handOut', { uri: document.uri.toString(), plan });
  if (!shares) return;
  const list = shares.map(({ annotator, sentences }) => `${annotator} (${sentences})`).join(', ');
  inform(vscode.l10n.t('Handed out to {0}. Share the folder, or commit and push it.', list));
  await vscode.commands.executeCommand('headway.home.focus');
}

export async function takeBack({ server }: Annotator): Promise<void> {
  const names = await server.requestWithProgress('headway/annotators', null);
  if (!names) return;
  if (names.length === 0) return warn(vscode.l10n.t('No sentences have been handed out yet.'));
  const picked = await vscode.window.showQuickPick(
    names.map((name) => ({ label: plain(name), name })),
    {
      title: vscode.l10n.t('Take work back from whom?'),
      placeHolder: vscode.l10n.t(
        'Their unfinished sentences can then be handed out again. Their finished ones still count.',
      ),
    },
  );
  const freed = picked && (await server.requestWithProgress('headway/takeBack', { annotator: picked.name }));
  if (picked && typeof freed === 'number')
    inform(
      vscode.l10n.t(
        'Sentences taken back from {0}: {1}. Use Hand Out Sentences to give them to somebody else.',
        picked.name,
        freed,
      ),
    );
}

/** Null for an empty answer. */
async function askNumber(title: string, value: string, most: number): Promise<number | null | undefined> {
  const typed = await vscode.window.showInputBox({
    title,
    value,
    ignoreFocusOut: true,
    validateInput: (text) => {
      if (!/^\s*(\d+\s*%?)?\s*$/.test(text)) return vscode.l10n.t('Type a whole number.');
      return Number.parseInt(text) > most ? vscode.l10n.t('It can be {0} at most.', most) : undefined;
    },
  });
  if (typed === undefined) return undefined;
  return typed.trim() === '' ? null : Number.parseInt(typed);
}
