/** The language server, and typed access to Headway's own requests. */
import * as vscode from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import { platform } from '#platform';
import { logFailure, logFailuresTo } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { Choice, InitializationOptions, Settings } from '../../../server/src/protocol/settings';
import {
  DISMISSED_NOTIFICATION,
  GIT_NOTIFICATION,
  type Requests,
  STATUS_NOTIFICATION,
  VIEW_NOTIFICATION,
} from '../../../server/src/protocol/requests';
import type { FileStatus } from '../../../server/src/protocol/status';
import { gitAccess } from '../git/git-access';
import { guardEdits } from '../editing/guarded-edits';
import { linkToManual } from '../window/manual';
import { warn } from '../window/notify';
import { checkViewportFirst } from './viewport-check';

export const LANGUAGE_ID = 'conllu';
const CHOICES_KEY = 'choices';
/** Quicker work gets no progress notice. */
const QUIET_MILLISECONDS = 500;

function lineInView(uri: string): number {
  const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
  return editor?.visibleRanges.at(0)?.start.line ?? 0;
}

export class Server implements vscode.Disposable {
  readonly client: BaseLanguageClient;
  private readonly statuses = new Map<string, FileStatus>();
  private readonly statusChanged = new vscode.EventEmitter<FileStatus>();
  private readonly listeners: vscode.Disposable[];
  readonly onDidCheck = this.statusChanged.event;
  private readonly dismissed = new vscode.EventEmitter<string>();
  readonly onDidDismiss = this.dismissed.event;

  constructor(
    private readonly context: vscode.ExtensionContext,
    onHints: (document: vscode.TextDocument, range: vscode.Range, hints: vscode.InlayHint[]) => void,
  ) {
    const initializationOptions = (): InitializationOptions => ({
      hasCommands: true,
      settings: vscode.workspace.getConfiguration().get<Settings>('headway'),
      folderSettings: Object.fromEntries(
        (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => [
          uri.toString(),
          vscode.workspace.getConfiguration(undefined, uri).get<Settings>('headway'),
        ]),
      ),
      choices: this.choices,
      ...gitAccess(),
    });
    this.client = platform.createClient(context, {
      documentSelector: [{ language: LANGUAGE_ID }],
      initializationOptions,
      middleware: {
        ...guardEdits(() => this.client),
        ...checkViewportFirst((viewport) => this.request('headway/glimpse', viewport), lineInView),
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToManual)),
        provideInlayHints: async (document, range, token, next) => {
          const hints = await next(document, range, token);
          if (hints) onHints(document, range, hints);
          return hints;
        },
      },
    });
    logFailuresTo((message) => this.client.outputChannel.appendLine(message));
    const scrolling = vscode.window.onDidChangeTextEditorVisibleRanges(
      ({ textEditor: { document }, visibleRanges }) => {
        const line = Math.floor(((visibleRanges.at(0)?.start.line ?? 0) + (visibleRanges.at(-1)?.end.line ?? 0)) / 2);
        if (document.languageId === LANGUAGE_ID)
          void this.client.sendNotification(VIEW_NOTIFICATION, { uri: document.uri.toString(), line });
      },
    );
    this.listeners = [
      scrolling,
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.updateGit()),
      vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration('git.path') && this.updateGit(),
      ),
    ];
    this.client.onNotification(DISMISSED_NOTIFICATION, (key: string) => this.dismissed.fire(key));
    this.client.onNotification(STATUS_NOTIFICATION, (status: FileStatus) => {
      this.statuses.set(status.uri, status);
      this.statusChanged.fire(status);
    });
  }

  private get choices(): Record<string, Choice> {
    return this.context.workspaceState.get(CHOICES_KEY, {});
  }

  request<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
    token?: vscode.CancellationToken,
  ): Promise<Requests[Method][1]> {
    return token ? this.client.sendRequest(method, parameters, token) : this.client.sendRequest(method, parameters);
  }

  /** For work that may take long. Null if it was cancelled, or refused with a message. */
  async requestWithProgress<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
  ): Promise<Requests[Method][1] | null> {
    const cancellation = new vscode.CancellationTokenSource();
    const outcome = this.client
      .sendRequest<Requests[Method][1]>(method, parameters, cancellation.token)
      .catch((error: unknown) => {
        if (!cancellation.token.isCancellationRequested) warn(messageOf(error));
        return null;
      });
    const notice = setTimeout(() => {
      const options = {
        location: vscode.ProgressLocation.Notification,
        title: vscode.l10n.t('Reading the treebank'),
        cancellable: true,
      };
      void vscode.window.withProgress(options, (_, token) => {
        token.onCancellationRequested(() => cancellation.cancel());
        return outcome;
      });
    }, QUIET_MILLISECONDS);
    return outcome.finally(() => clearTimeout(notice));
  }

  /** With `isQuiet`, for work that nobody has asked for: a failure is only logged. */
  requestList<Method extends keyof Requests>(
    method: Method,
    parameters: Requests[Method][0],
    isQuiet = false,
  ): Promise<Requests[Method][1] | null> {
    if (!isQuiet) return this.requestWithProgress(method, parameters);
    return this.request(method, parameters).catch((error: unknown) => logFailure(error) ?? null);
  }

  /** Ends once the server has checked the file, whether it is on screen or not. */
  async ensureOpen(uri: string): Promise<void> {
    const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    if (document.languageId !== LANGUAGE_ID || this.statuses.has(uri)) return;
    await new Promise<void>((resolve) => {
      const listener = this.onDidCheck((status) => {
        if (status.uri !== uri) return;
        listener.dispose();
        resolve();
      });
    });
  }

  updateGit(): Promise<void> {
    return this.client.sendNotification(GIT_NOTIFICATION, gitAccess());
  }

  statusOf(document: vscode.TextDocument): FileStatus | undefined {
    return this.statuses.get(document.uri.toString());
  }

  choiceFor(document: vscode.TextDocument): Choice {
    return this.choices[document.uri.toString()] ?? {};
  }

  async choose(changed: Record<string, Choice>): Promise<void> {
    // The server refuses a file that is no model.
    const refusal = await this.request('headway/choose', changed).then(() => undefined, messageOf);
    if (refusal !== undefined) return warn(refusal);
    await this.context.workspaceState.update(CHOICES_KEY, { ...this.choices, ...changed });
  }

  chooseModel(uris: readonly string[], model: string | undefined): Promise<void> {
    const { choices } = this;
    return this.choose(Object.fromEntries(uris.map((uri) => [uri, { ...choices[uri], model }])));
  }

  dispose(): void {
    vscode.Disposable.from(this.statusChanged, this.dismissed, ...this.listeners).dispose();
  }
}
