/** Copies or saves the rows of a list. */
import * as vscode from 'vscode';
import type { Server } from '../connection/server';

/** Gives what to tell the user. */
export async function exportCsv(
  server: Server,
  { to, csv }: { to: 'clipboard' | 'file'; csv: string },
): Promise<string> {
  if (to === 'clipboard') {
    await vscode.env.clipboard.writeText(csv);
    return vscode.l10n.t('The rows are copied.');
  }
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  const target = await vscode.window.showSaveDialog({
    title: vscode.l10n.t('Save as CSV…'),
    defaultUri: folder && vscode.Uri.joinPath(folder, 'results.csv'),
    filters: { CSV: ['csv'] },
  });
  if (!target) return '';
  // Without the byte-order mark, Excel misreads Korean and Vietnamese.
  await server.request('headway/saveTable', { target: target.toString(), text: `\ufeff${csv}` });
  return vscode.l10n.t('Saved in {0}.', vscode.workspace.asRelativePath(target));
}
