/** Starts the server's web worker, and the parsers' that it orders. */
import { createBirpc } from 'birpc';
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import {
  type MirrorUpdate,
  type ExtensionSide,
  type ParserEnd,
  type ParserOrder,
  portOf,
  type Role,
  type Start,
  type WorkerSide,
} from '../../../server/src/host/web/messages';
import type { WebFiles } from './web-files';

const SERVER_ID = 0;

/** A parser asks for the few files that it needs. */
const withoutBytes = (entries: MirrorUpdate): MirrorUpdate =>
  new Map(Array.from(entries, ([path, entry]) => [path, entry && { ...entry, bytes: undefined }]));

export class WebWorkers implements vscode.Disposable {
  private readonly running = new Map<number, () => void>();
  private script: string | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly files: WebFiles,
  ) {}

  /** The port is the language client's. */
  async startServer(): Promise<MessagePort> {
    this.dispose();
    const { port1, port2 } = new MessageChannel();
    const [script] = await Promise.all([this.script ?? this.loadScript(), this.files.readAll()]);
    this.script = script;
    const server = this.start(script, SERVER_ID, 'server', port2);
    server.onerror = ({ message }) => logFailure(new Error(message));
    server.onmessage = ({ data: { id, role, port } }: MessageEvent<ParserOrder>) => {
      if (!role || !port) return this.end(id);
      const parser = this.start(script, id, role, port);
      parser.onerror = ({ message }) => server.postMessage({ id, cause: message } satisfies ParserEnd);
    };
    return port1;
  }

  /** A worker cannot start from the address of an extension that is installed on a server. */
  private async loadScript(): Promise<string> {
    const bytes = await vscode.workspace.fs.readFile(
      vscode.Uri.joinPath(this.context.extensionUri, 'dist/web/worker.js'),
    );
    return URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'text/javascript' }));
  }

  private start(script: string, id: number, role: Role, port: MessagePort): Worker {
    const { files } = this;
    const worker = new Worker(script, { name: `Headway ${role}` });
    const { port1, port2 } = new MessageChannel();
    const own: ExtensionSide = { load: (path) => files.load(path), change: (change) => files.change(change) };
    const rpc = createBirpc<WorkerSide, ExtensionSide>(own, { ...portOf(port1), timeout: -1 });
    const forRole = (entries: MirrorUpdate): MirrorUpdate => (role === 'server' ? entries : withoutBytes(entries));
    // A parser may be busy for minutes, so only the server is waited for.
    const listener = (entries: MirrorUpdate): Promise<unknown> =>
      role === 'server' ? rpc.update(entries) : rpc.update.asEvent(forRole(entries));
    files.listeners.add(listener);
    const { installedFolder, userFolder } = files;
    const entries = forRole(files.entries);
    const start: Start = {
      role,
      locale: vscode.env.language,
      installedFolder,
      userFolder,
      entries,
      filesPort: port2,
      port,
    };
    worker.postMessage(start, [port2, port]);
    this.running.set(id, () => {
      files.listeners.delete(listener);
      rpc.$close();
      port1.close();
      worker.terminate();
    });
    return worker;
  }

  private end(id: number): void {
    this.running.get(id)?.();
    this.running.delete(id);
  }

  dispose(): void {
    for (const id of this.running.keys()) this.end(id);
  }
}
