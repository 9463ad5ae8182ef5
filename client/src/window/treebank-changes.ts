import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { LANGUAGE_ID } from '../connection/server';

const QUIET_MILLISECONDS = 600;

/** Calls the listener once a treebank has changed, in the editor or on disk, and the changes have paused. */
export function afterTreebankChanges(listener: () => void): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const later = (): void => {
    clearTimeout(timer);
    timer = setTimeout(listener, QUIET_MILLISECONDS);
  };
  const onDisk = (uri: vscode.Uri): void => {
    // Saving an open file changes no text.
    if (!vscode.workspace.textDocuments.some((document) => document.uri.toString() === uri.toString())) later();
  };
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.{conllu,conll,conllup,cupt}');
  return vscode.Disposable.from(
    watcher,
    watcher.onDidChange(onDisk),
    watcher.onDidCreate(later),
    watcher.onDidDelete(later),
    vscode.workspace.onDidDeleteFiles(later),
    vscode.workspace.onDidRenameFiles(later),
    vscode.workspace.onDidChangeTextDocument(
      ({ document, contentChanges }) => document.languageId === LANGUAGE_ID && contentChanges.length > 0 && later(),
    ),
    { dispose: () => clearTimeout(timer) },
  );
}

/** A hidden page needs no update, since it loads again when it comes into view. */
export function keepUpToDate(panel: vscode.WebviewPanel, update: () => Promise<void>): void {
  const following = afterTreebankChanges(() => panel.visible && void update().catch(logFailure));
  panel.onDidDispose(() => void following.dispose());
}
