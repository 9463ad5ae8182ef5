import type * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import type { Server } from '../connection/server';

/** Adds the treebank's name to the page's tab, so that pages of different treebanks can be told apart. */
export function nameTreebankOf(panel: vscode.WebviewPanel, server: Server, near: string | undefined): void {
  server
    .request('headway/treebankTitle', { near })
    .then((treebank) => {
      if (treebank !== null) panel.title = `${panel.title}: ${treebank}`;
    })
    .catch(logFailure);
}
