/** Copies look alike, and work that is typed into a colleague's collides with theirs. */
import * as vscode from 'vscode';
import type { Annotator } from '../editing/annotator';
import { warn } from '../window/notify';

/** Once for each file, as soon as it is the one that keys go to. */
export function warnOfColleaguesCopies({ active, server }: Annotator): vscode.Disposable {
  const warned = new Set<string>();
  const look = (): void => {
    const status = active.editor && server.statusOf(active.editor.document);
    if (status?.colleague === undefined || warned.has(status.uri)) return;
    warned.add(status.uri);
    warn(vscode.l10n.t('This is the copy of {0}. Your own files are under My work in the side bar.', status.colleague));
  };
  return vscode.Disposable.from(server.onDidCheck(look), active.onDidMove(look));
}
