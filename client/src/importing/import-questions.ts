/** What the user is asked before a source is converted. Each function gives undefined if they cancel. */
import * as vscode from 'vscode';
import type { ImportOutcome, ImportRequest } from '../../../server/src/protocol/importing';
import { plain } from '../window/notify';

type Answer = Partial<ImportRequest> | undefined;

export async function askParts({ kind, list }: NonNullable<ImportOutcome['parts']>): Promise<Answer> {
  const items = list.map(({ name, example, isChosen }) => ({
    name,
    label: plain(name),
    description: plain(example),
    picked: isChosen,
  }));
  if (kind === 'column') {
    const picked = await vscode.window.showQuickPick(items, {
      title: vscode.l10n.t('Which column has the texts?'),
      ignoreFocusOut: true,
    });
    return picked && { parts: [picked.name] };
  }
  const picked = await vscode.window.showQuickPick(items, {
    title: vscode.l10n.t('Which tiers have the sentences?'),
    canPickMany: true,
    ignoreFocusOut: true,
  });
  return picked?.length ? { parts: picked.map(({ name }) => name) } : undefined;
}

export async function askLabels(format: string): Promise<Answer> {
  const choices = [
    { label: vscode.l10n.t('Keep its own labels'), ud: false },
    {
      label: vscode.l10n.t('Make a first draft in UD'),
      description: vscode.l10n.t('guesses are marked for review'),
      ud: true,
    },
  ];
  const picked = await vscode.window.showQuickPick(choices, { title: vscode.l10n.t('Import as {0}', format) });
  return picked && { ud: picked.ud };
}

export async function askCut(): Promise<'apart' | 'whole' | undefined> {
  const ways = [
    {
      label: vscode.l10n.t('Punctuation apart'),
      description: vscode.l10n.t('as in Universal Dependencies; choose this if you are not sure'),
      detail: '비가 | 온다 | .',
      cut: 'apart' as const,
    },
    {
      label: vscode.l10n.t('Whole eojeols'),
      description: vscode.l10n.t('as in KLUE and NIKL, with their labels'),
      detail: '비가 | 온다.',
      cut: 'whole' as const,
    },
  ];
  return (
    await vscode.window.showQuickPick(ways, {
      title: vscode.l10n.t('How should the sentences be cut into words?'),
      ignoreFocusOut: true,
    })
  )?.cut;
}

export function askOrigin(origins: readonly string[]): Promise<vscode.Uri | 'new file' | undefined> {
  const merges = origins.map((origin) => {
    const uri = vscode.Uri.parse(origin);
    const label = plain(vscode.l10n.t('Merge into {0}', vscode.workspace.asRelativePath(uri)));
    return { label, description: vscode.l10n.t('you see the changes first'), uri };
  });
  return askAboutKnownSentences(merges);
}

export function askAboutEarlierImport(uri: vscode.Uri): Promise<vscode.Uri | 'new file' | undefined> {
  const label = plain(vscode.l10n.t('Open {0}', vscode.workspace.asRelativePath(uri)));
  return askAboutKnownSentences([{ label, uri }]);
}

type FileItem = vscode.QuickPickItem & { readonly uri?: vscode.Uri };

/** The answer is one of the files that have the sentences, or a new file. */
async function askAboutKnownSentences(files: readonly FileItem[]): Promise<vscode.Uri | 'new file' | undefined> {
  const newFile: FileItem = {
    label: vscode.l10n.t('Import as a new file'),
    description: vscode.l10n.t('each sentence will be there twice'),
  };
  const picked = await vscode.window.showQuickPick([...files, newFile], {
    title: vscode.l10n.t('A treebank has these sentences already'),
    ignoreFocusOut: true,
  });
  return picked && (picked.uri ?? 'new file');
}
