import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { createFile, replaceFile } from '../../../server/src/host/node/write-file';
import type { Platform } from './platform';
import { createInWorkspace } from './workspace-files';

export const platform: Platform = {
  isBrowser: false,
  createClient: (context, options) => {
    const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
    return new LanguageClient('headway', 'Headway', server, options);
  },
  pathOf: (uri) => (uri.scheme === 'file' ? uri.fsPath : undefined),
  createFile: async (uri, text) =>
    uri.scheme === 'file' ? createFile(uri.fsPath, text) : createInWorkspace(uri, text),
  replaceFile: async (uri, bytes) =>
    uri.scheme === 'file' ? replaceFile(uri.fsPath, bytes) : vscode.workspace.fs.writeFile(uri, bytes),
};
