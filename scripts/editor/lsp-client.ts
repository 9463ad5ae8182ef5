/** A minimal editor that talks to `headway lsp` over real stdio, for the tests and the benchmark. */
import { type ChildProcess, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { pathToFileURL } from 'node:url';
import {
  type ApplyWorkspaceEditParams,
  createMessageConnection,
  type Diagnostic,
  type InitializeParams,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type Range,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { CLI } from '../paths';
import type { Viewport } from '../../server/src/protocol/requests';

export class LspClient {
  /** All that the server has sent of its own accord, but diagnostics. */
  readonly received: { method: string; parameters: unknown }[] = [];
  readonly published = new Map<string, PublishDiagnosticsParams>();
  readonly versions = new Map<string, number>();
  private readonly events = new EventEmitter();

  private constructor(
    readonly connection: MessageConnection,
    readonly process: ChildProcess | undefined,
  ) {}

  static start(parameters: Partial<InitializeParams> = {}, cli = CLI, program = process.execPath): Promise<LspClient> {
    const server = spawn(program, [cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const connection = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    // Disposing rejects the requests that are waiting, so a server that dies fails them at once.
    server.on('close', () => connection.dispose());
    return LspClient.connect(connection, parameters, server);
  }

  /** Without `server`, the server runs in this process. */
  static async connect(
    connection: MessageConnection,
    parameters: Partial<InitializeParams>,
    server?: ChildProcess,
  ): Promise<LspClient> {
    const client = new LspClient(connection, server);
    connection.onNotification('textDocument/publishDiagnostics', (published: PublishDiagnosticsParams) => {
      client.published.set(published.uri, published);
      client.events.emit(published.uri, published);
    });
    connection.onNotification((method, sent) => void client.received.push({ method, parameters: sent }));
    connection.onRequest((method, sent) => {
      client.received.push({ method, parameters: sent });
      return method === 'workspace/applyEdit' ? { applied: true } : null;
    });
    connection.listen();
    await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {}, ...parameters });
    await connection.sendNotification('initialized', {});
    return client;
  }

  static uriOf(path: string): string {
    return pathToFileURL(path).href;
  }

  get appliedEdits(): ApplyWorkspaceEditParams[] {
    return this.received
      .filter(({ method }) => method === 'workspace/applyEdit')
      .map(({ parameters }) => parameters as ApplyWorkspaceEditParams);
  }

  /** Sends a notification, and returns the next diagnostics of the file. */
  async notify(uri: string, method: string, parameters: object): Promise<Diagnostic[]> {
    const next = once(this.events, uri) as Promise<[PublishDiagnosticsParams]>;
    await this.connection.sendNotification(method, parameters);
    return (await next)[0].diagnostics;
  }

  open(uri: string, text: string): Promise<Diagnostic[]> {
    this.versions.set(uri, 1);
    return this.notify(uri, 'textDocument/didOpen', { textDocument: { uri, languageId: 'conllu', version: 1, text } });
  }

  /** Returns the diagnostics that it brings. */
  async checkViewport(viewport: Viewport | undefined): Promise<Diagnostic[]> {
    if (!viewport) throw new Error('The file is too small for a viewport check');
    await this.request('headway/glimpse', viewport);
    return this.published.get(viewport.uri)?.diagnostics ?? [];
  }

  change(uri: string, range: Range | undefined, text: string): Promise<Diagnostic[]> {
    const version = (this.versions.get(uri) ?? 0) + 1;
    this.versions.set(uri, version);
    return this.notify(uri, 'textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text }],
    });
  }

  request<Result>(method: string, parameters: object): Promise<Result> {
    return this.connection.sendRequest(method, parameters);
  }

  async stop(): Promise<void> {
    await this.connection.sendRequest('shutdown');
    if (!this.process) return;
    const exited = once(this.process, 'exit');
    await this.connection.sendNotification('exit');
    await exited;
    this.connection.dispose();
  }
}
