import * as vscode from 'vscode';

const BRIEF_MILLISECONDS = 5000;

/** Keeps [text](target) and $(icon) in a user's text from becoming a link or an icon. */
export function plain(text: string): string {
  return text.replaceAll('](', ']\u200b(').replaceAll('$(', '$\u200b(');
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(plain(message));
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(plain(message));
}

/** For an outcome that needs no answer. */
export function mention(message: string): void {
  vscode.window.setStatusBarMessage(plain(message), BRIEF_MILLISECONDS);
}
