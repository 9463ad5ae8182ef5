/** The questions of a release. Each gives undefined if the user presses Escape. */
import * as vscode from 'vscode';
import type { ReleaseChoices } from '../../../server/src/release/choices';
import { faultInGiven, GENRES, type GivenField } from '../../../server/src/release/metadata';
import { faultInName } from '../../../server/src/release/name';
import { faultInShares, UD_SPLIT } from '../../../server/src/release/shares';
import { plain } from '../window/notify';

const LICENSES = ['CC BY-SA 4.0', 'CC BY 4.0', 'CC BY-NC-SA 4.0', 'CC BY-NC 4.0', 'CC0 1.0'];

async function pick<Answer>(
  title: string,
  answers: readonly (vscode.QuickPickItem & { answer: Answer })[],
): Promise<Answer | undefined> {
  return (await vscode.window.showQuickPick(answers, { title, ignoreFocusOut: true }))?.answer;
}

export function askName(value: string): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title: vscode.l10n.t('Type the name of the release. Its folder is made beside this one.'),
    value,
    valueSelection: [value.length, value.length],
    ignoreFocusOut: true,
    validateInput: (typed) => plain(faultInName(typed) ?? '') || undefined,
  });
}

async function askSplit(): Promise<string | undefined> {
  const title = vscode.l10n.t('The percentages of train, dev and test');
  const isOwn = await pick(title, [
    { label: vscode.l10n.t("Follow UD's sizes"), answer: false },
    { label: vscode.l10n.t('Give my own percentages'), answer: true },
  ]);
  if (!isOwn) return isOwn === undefined ? undefined : UD_SPLIT;
  return vscode.window.showInputBox({ title, value: '80,10,10', ignoreFocusOut: true, validateInput: faultInShares });
}

function askText(field: GivenField, title: string, placeHolder: string): Thenable<string | undefined> {
  return vscode.window.showInputBox({
    title,
    placeHolder,
    prompt: vscode.l10n.t('Leave it empty to fill it in later.'),
    ignoreFocusOut: true,
    validateInput: (typed) => (typed.trim() && plain(faultInGiven(field, typed.trim()) ?? '')) || undefined,
  });
}

/** For the first release into a folder. Later, the answers stand in the release's own files. */
export async function askChoices(): Promise<ReleaseChoices | undefined> {
  const split = await askSplit();
  if (split === undefined) return undefined;
  const license = await pick(vscode.l10n.t('The licence'), [
    ...LICENSES.map((label) => ({ label, answer: label })),
    { label: vscode.l10n.t('Fill it in later'), answer: '' },
  ]);
  if (license === undefined) return undefined;
  const contributors = await askText('contributors', vscode.l10n.t('The contributors'), 'Last, First; Last, First');
  if (contributors === undefined) return undefined;
  const contact = await askText('contact', vscode.l10n.t("The maintainer's e-mail address"), '');
  if (contact === undefined) return undefined;
  const genres = await vscode.window.showQuickPick(GENRES, {
    title: vscode.l10n.t('The genres'),
    canPickMany: true,
    ignoreFocusOut: true,
  });
  if (genres === undefined) return undefined;
  const workflow = await pick(vscode.l10n.t('What to write'), [
    { label: vscode.l10n.t('Only the release'), answer: false },
    { label: vscode.l10n.t('Also a workflow that checks each pull request'), answer: true },
  ]);
  return workflow === undefined
    ? undefined
    : { split, license, contributors, contact, genre: genres.join(' '), workflow };
}

export function askPreference(): Promise<ReleaseChoices | undefined> {
  return pick<ReleaseChoices>(
    vscode.l10n.t('Some sentences differ between the working files and the release. The output lists them.'),
    [
      { label: vscode.l10n.t('Decide later'), answer: {} },
      { label: vscode.l10n.t('The working files are right'), answer: { prefer: 'working' } },
      { label: vscode.l10n.t('The release is right'), answer: { prefer: 'release' } },
    ],
  );
}

export function askAboutNotes(): Promise<ReleaseChoices | undefined> {
  return pick<ReleaseChoices>(vscode.l10n.t('Some sentences have hand-typed notes. The output lists them.'), [
    { label: vscode.l10n.t('Decide later'), answer: {} },
    { label: vscode.l10n.t('Leave all such notes out'), answer: { notes: 'drop' } },
    { label: vscode.l10n.t('Publish these notes'), answer: { notes: 'keep' } },
  ]);
}

/** `candidates` come first in the list, and any other folder can be browsed for. */
export async function askFolder(candidates: readonly vscode.Uri[]): Promise<vscode.Uri | undefined> {
  const title = vscode.l10n.t('The UD repository to check');
  const picked = await pick<vscode.Uri | 'other'>(title, [
    ...candidates.map((uri) => ({
      label: plain(uri.path.split('/').at(-1) ?? ''),
      description: plain(uri.fsPath),
      answer: uri,
    })),
    { label: vscode.l10n.t('Another folder…'), answer: 'other' },
  ]);
  if (picked !== 'other') return picked;
  return (await vscode.window.showOpenDialog({ title, canSelectFiles: false, canSelectFolders: true }))?.at(0);
}
