/** A source and its copies look alike, but an annotator's work counts only in their own copy. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import type { FileStatus } from '../../../server/src/protocol/status';
import type { Annotator } from '../editing/annotator';
import { myName, sourcesOfMyWork } from '../treebank/home-entries';
import { warn } from '../window/notify';

/** Once for each file, as soon as it is the one that keys go to. */
export function warnOfWrongFile({ active, server }: Annotator): vscode.Disposable {
  const seen = new Set<string>();
  const warningFor = async ({ uri, colleague }: FileStatus): Promise<string | undefined> => {
    if (colleague !== undefined)
      return vscode.l10n.t('This is the copy of {0}. Your own files are under My work in the side bar.', colleague);
    const files = myName() === '' ? [] : await server.request('headway/overview', null);
    return sourcesOfMyWork(files ?? []).includes(uri)
      ? vscode.l10n.t('This is the original file. Annotate your own copy, which is under My work in the side bar.')
      : undefined;
  };
  const look = (): void => {
    const status = active.editor && server.statusOf(active.editor.document);
    const key = JSON.stringify([status?.uri, status?.colleague, myName()]);
    if (!status || seen.has(key)) return;
    seen.add(key);
    warningFor(status).then((warning) => warning && warn(warning), logFailure);
  };
  return vscode.Disposable.from(server.onDidCheck(look), active.onDidMove(look));
}
