import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import type { GitAccess } from '../../../server/src/protocol/settings';

interface GitExtension {
  getAPI(version: 1): { readonly git: { readonly path: string } };
}

/** The program that VS Code's git extension has found, and then those that the `git.path` setting names. */
export function gitAccess(): GitAccess {
  if (!vscode.workspace.isTrusted) return { isTrusted: false };
  const configured = vscode.workspace.getConfiguration('git').get<string | string[] | null>('path') ?? [];
  return { isTrusted: true, gitPaths: [foundByExtension(), configured].flat() };
}

function foundByExtension(): string[] {
  try {
    const extension = vscode.extensions.getExtension<GitExtension>('vscode.git');
    return extension?.isActive ? [extension.exports.getAPI(1).git.path] : [];
  } catch (error) {
    // It is switched off, or has found none.
    logFailure(error);
    return [];
  }
}
