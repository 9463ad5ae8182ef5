/** Files on any of VS Code's file systems. */
import * as vscode from 'vscode';
import { codeOf } from '../../../server/src/base/attempt';
import { InputError } from '../../../server/src/base/input-error';

export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch (error) {
    if (codeOf(error) === 'FileNotFound') return undefined;
    throw error;
  }
}

export async function createInWorkspace(uri: vscode.Uri, text: string): Promise<void> {
  if (await statOf(uri)) throw new InputError(`cannot write ${uri.path}: it exists already`);
  await vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));
}

/** Empty if there is no such folder. */
export async function namesIn(folder: vscode.Uri): Promise<string[]> {
  return (await statOf(folder)) ? (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name) : [];
}
