import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { logFailure } from '../base/failure-log';
import { InputError, messageOf } from '../base/input-error';
import type { FileSystem } from '../host/host';
import { ParserThread, type ThreadOptions } from '../io/parser-thread';
import { latestCheck } from '../service/checking/diagnostics';
import type { OpenFile } from '../service/document/open-file';
import { jobFor, type Parser } from '../service/parsing/parser-tasks';
import type { Watcher } from '../service/parsing/suggestions';
import { DISMISSED_NOTIFICATION, type Requests, STATUS_NOTIFICATION } from '../protocol/requests';
import type { FileStatus } from '../protocol/status';
import { isBlind } from '../service/team/blind';
import { colleagueOf } from '../service/team/copies';
import type { ActionSupport } from '../service/text/code-actions';
import { Corpus } from './corpus';
import { Opinions } from './opinions';
import { Publisher } from './publisher';
import { Reviewer } from './reviewer';
import { Scopes } from './scopes';
import { Treebanks } from './treebanks';
import { EditorWorkspace } from './editor-workspace';
import { warmUpSentences } from '../service/parsing/warm-up';

/** One connection to an editor, and what its handlers share. */
export class Session implements ActionSupport {
  capabilities: ClientCapabilities = {};
  hasCommands = false;
  readonly workspace: EditorWorkspace;
  readonly publisher: Publisher;
  readonly corpus: Corpus;
  readonly scopes: Scopes;
  readonly treebanks: Treebanks;
  readonly parser: Parser;
  readonly reviewer: Reviewer;
  readonly opinions: Opinions;
  private readonly triedModels = new Set<string>();

  constructor(
    readonly connection: Connection,
    fs: FileSystem,
  ) {
    this.workspace = new EditorWorkspace(fs, {
      learningOf: (definition) => this.treebanks.serving(definition)?.session,
      documentAt: (identity) => this.corpus.fileAt(identity).document,
      closedFiles: () => this.corpus.closedFiles,
    });
    this.corpus = new Corpus(this.workspace, (message) => this.warn(message));
    this.opinions = new Opinions(this.workspace);
    this.scopes = new Scopes(this.workspace, this.corpus);
    this.treebanks = new Treebanks(this.workspace, this.corpus, (treebank, what) => {
      if (what === 'setup') return this.reconfigure();
      if (what === 'suggestions') {
        for (const file of treebank.openFiles) this.workspace.configure(file);
        this.refreshHints();
      }
      for (const file of treebank.openFiles) this.showStatus(file);
    });
    this.parser = this.treebanks.ask;
    this.reviewer = new Reviewer(this.workspace, this.treebanks, (file) => this.publisher.showHints(file));
    this.publisher = new Publisher(
      connection,
      this.workspace,
      (file) => this.showStatus(file),
      (file, line) => void this.reviewer.reviewAround(file, line),
    );
  }

  readonly workspaceEdit = ({ uri, version }: OpenFile, edits: TextEdit[]): WorkspaceEdit =>
    this.capabilities.workspace?.workspaceEdit?.documentChanges
      ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
      : { changes: { [uri]: edits } };

  /** Answers one of Headway's own requests. Bad input fails the request with its message. */
  serve<Method extends keyof Requests>(
    method: Method,
    handle: (
      request: Requests[Method][0],
      token: CancellationToken,
    ) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void {
    this.connection.onRequest(method, async (request: Requests[Method][0], token: CancellationToken) => {
      try {
        return await handle(request, token);
      } catch (error) {
        throw error instanceof InputError ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }
    });
  }

  file(uri: string): OpenFile {
    const file = this.workspace.openFiles.get(uri);
    if (!file) throw new InputError(`${uri} is not open.`);
    return file;
  }

  private showStatus(file: OpenFile): void {
    if (!this.hasCommands) return;
    const { uri, setup, isGarbled } = file;
    const check = latestCheck(file);
    const status: FileStatus = {
      uri,
      language: setup.settings.language,
      model: setup.model,
      sentences: check?.sentences ?? 0,
      finished: check?.finished ?? 0,
      isGarbled,
      isBlind: isBlind(file) || undefined,
      colleague: colleagueOf(file),
      learning: isBlind(file) ? undefined : this.treebanks.of(file)?.status,
    };
    void this.connection.sendNotification(STATUS_NOTIFICATION, status);
  }

  async dismiss(file: OpenFile, key: string, note: string): Promise<void> {
    await this.reviewer.setDismissed(file, [{ key, note }], true);
    if (this.hasCommands) void this.connection.sendNotification(DISMISSED_NOTIFICATION, key);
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
    const session = this.treebanks.of(file)?.session;
    await this.publisher.check(file);
    const job = jobFor(file);
    if (job?.model === undefined) return;
    if (!this.triedModels.has(job.model)) {
      this.triedModels.add(job.model);
      await this.parser('load', job).catch((error: unknown) => this.warn(messageOf(error)));
    }
    const check = latestCheck(file);
    if (check && check.finished < check.sentences) await session?.warmUp(job, warmUpSentences(file)).catch(logFailure);
  }

  reconfigure(): void {
    this.workspace.reconfigure();
    this.corpus.invalidate();
    this.treebanks.suspendIdle();
    for (const file of this.workspace.openFiles.values()) void this.refresh(file);
    this.refreshHints();
  }

  private refreshHints(): void {
    if (this.capabilities.workspace?.inlayHint?.refreshSupport) void this.connection.languages.inlayHint.refresh();
  }

  /** A long job gets a thread of its own, so that hints and quick fixes keep coming. Null if it is cancelled. */
  inOwnThread<Result>(
    title: string,
    work: (thread: ParserThread, watcher: Watcher) => Promise<Result>,
    state?: ThreadOptions['state'],
  ): Promise<Result | null> {
    return this.withProgress(title, async (watcher, token) => {
      const thread = new ParserThread({ onProgress: (done) => watcher.report(done), state });
      token.onCancellationRequested(() => thread.stop());
      try {
        const result = await work(thread, watcher);
        return watcher.isCancelled ? null : result;
      } catch (error) {
        if (watcher.isCancelled) return null;
        throw error;
      } finally {
        thread.stop();
      }
    });
  }

  async withProgress<Result>(
    title: string,
    work: (watcher: Watcher, token: CancellationToken) => Promise<Result>,
  ): Promise<Result> {
    const progress = await this.connection.window.createWorkDoneProgress();
    let shown = 0;
    progress.begin(title, 0, undefined, true);
    try {
      return await work(
        {
          get isCancelled() {
            return progress.token.isCancellationRequested;
          },
          report: (done) => {
            if (Math.round(100 * done) === shown) return;
            shown = Math.round(100 * done);
            progress.report(shown);
          },
        },
        progress.token,
      );
    } finally {
      progress.done();
    }
  }
}
