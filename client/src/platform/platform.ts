/** What differs between a desktop and a browser. The client gets it as `#platform`, which package.json maps to one. */
import type * as vscode from 'vscode';
import type { BaseLanguageClient, LanguageClientOptions } from 'vscode-languageclient';

export interface Platform {
  readonly isBrowser: boolean;
  createClient(context: vscode.ExtensionContext, options: LanguageClientOptions): BaseLanguageClient;
  /** The server's name for that file. */
  pathOf(uri: vscode.Uri): string | undefined;
  /** Fails rather than replace a file. */
  createFile(uri: vscode.Uri, text: string): Promise<void>;
  replaceFile(uri: vscode.Uri, bytes: Uint8Array): Promise<void>;
}
