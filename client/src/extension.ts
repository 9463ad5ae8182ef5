import type * as vscode from 'vscode';
import { ActiveTreebank } from './active-editor';
import { registerDiagram } from './diagram-panel';
import { registerFileCommands } from './file-commands';
import { registerManual } from './manual';
import { Server } from './server';
import { registerStatusBar } from './status-bar';

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  server = new Server(context);
  const active = new ActiveTreebank();
  context.subscriptions.push(
    server,
    active,
    registerManual(context),
    registerStatusBar(server, active),
    registerFileCommands(server, active),
    registerDiagram(context, server, active),
  );
  await server.client.start();
}

export async function deactivate(): Promise<void> {
  await server?.client.stop();
}
