import {
  type ClientCapabilities,
  type Connection,
  MessageType,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { InputError, messageOf } from '../conllu/input-error';
import type { ActionSupport } from '../service/code-actions';
import type { OpenFile } from '../service/open-file';
import { jobFor } from '../service/parser-tasks';
import type { Watcher } from '../service/suggestions';
import { ParserThread } from './parser-thread';
import { Publisher } from './publisher';
import { Workspace } from './workspace';

/** One connection to an editor, and what its handlers share. */
export class Session implements ActionSupport {
  capabilities: ClientCapabilities = {};
  hasCommands = false;
  readonly workspace = new Workspace();
  readonly publisher: Publisher;
  readonly parser = new ParserThread().ask;
  private readonly triedModels = new Set<string>();

  constructor(readonly connection: Connection) {
    this.publisher = new Publisher(connection, this.workspace, () => this.hasCommands);
  }

  readonly workspaceEdit = ({ uri, version }: OpenFile, edits: TextEdit[]): WorkspaceEdit =>
    this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };

  file(uri: string): OpenFile {
    const file = this.workspace.files.get(uri);
    if (!file) throw new InputError(`${uri} is not open.`);
    return file;
  }

  warn(message: string): void {
    // VS Code turns [text](target) in a notification into a link.
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message: message.replaceAll('](', '] ('),
    });
  }

  /** Checks the file, then loads its model so that the first suggestion is quick and a bad model is reported once. */
  async refresh(file: OpenFile): Promise<void> {
    await this.publisher.check(file);
    const job = jobFor(file);
    if (!job || this.triedModels.has(job.model)) return;
    this.triedModels.add(job.model);
    await this.parser('load', job).catch((error: unknown) => this.warn(messageOf(error)));
  }

  reconfigure(): void {
    this.workspace.reconfigure();
    for (const file of this.workspace.files.values()) void this.refresh(file);
    if (this.capabilities.workspace?.inlayHint?.refreshSupport) void this.connection.languages.inlayHint.refresh();
  }

  async withProgress<Result>(title: string, work: (watcher: Watcher) => Promise<Result>): Promise<Result> {
    const progress = await this.connection.window.createWorkDoneProgress();
    progress.begin(title, 0, undefined, true);
    try {
      return await work({
        get isCancelled() {
          return progress.token.isCancellationRequested;
        },
        report: (done) => progress.report(Math.round(100 * done)),
      });
    } finally {
      progress.done();
    }
  }
}
