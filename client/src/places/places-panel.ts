/** One page with a list of places. It follows the text, and carries out its requests one after another. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { ListKind, ListRequest, PlaceList } from '../../../server/src/protocol/places';
import type { Server } from '../connection/server';
import { columnOf } from '../diagram/placement';
import type { Annotator } from '../editing/annotator';
import type { FromPlaces, ListButton, PlacesRequest, ToPlaces } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { afterTreebankChanges } from '../window/treebank-changes';
import { exportCsv } from './export-csv';
import { ListEdits, type Outcome } from './list-edits';

/** The places of these lists are worked on in the diagram. */
const FOR_DIAGRAM: readonly ListKind[] = ['drafts', 'comparison', 'awaited'];

/** A `quiet` refresh is one that nobody has asked for, so it shows neither progress nor failure. */
export async function fetchList(
  server: Server,
  request: ListRequest,
  mode: 'new' | 'refresh' | 'quiet',
): Promise<PlaceList | null> {
  // After a reload, a file whose tab lies behind the page is not open yet.
  const about = request.kind === 'preview' ? request.rewrite : request;
  if ('uri' in about && !('strategy' in about)) await server.ensureOpen(about.uri).catch(logFailure);
  return server.requestList('headway/list', { request, isRefresh: mode !== 'new' }, mode === 'quiet');
}

function buttonsFor(kind: ListKind): ListButton[] {
  if (kind === 'comparison') return [{ command: 'headway.stopComparing', title: vscode.l10n.t('Stop Comparing') }];
  if (kind === 'release')
    return [{ command: 'headway.workThroughProblems', title: vscode.l10n.t('Work Through Problems') }];
  if (kind !== 'search') return [];
  return [
    { command: 'headway.search', title: vscode.l10n.t('Edit the Search') },
    { command: 'headway.countResults', title: vscode.l10n.t('Count By…') },
    { command: 'headway.changeResults', title: vscode.l10n.t('Change All…') },
    { command: 'headway.makeRule', title: vscode.l10n.t('Make It a Rule…') },
  ];
}

export class PlacesPanel {
  /** A new list that the page has yet to see. */
  private unseen: PlaceList | undefined;
  private isReady = false;
  private isClosed = false;
  private work = Promise.resolve();
  private readonly edits: ListEdits;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    public request: ListRequest,
    extensionUri: vscode.Uri,
    private readonly annotator: Annotator,
  ) {
    const { server } = annotator;
    const { kind } = request;
    this.edits = new ListEdits(server, kind);
    const follow = (): void => void (panel.visible && this.inTurn(() => this.update('quiet')));
    const listeners = vscode.Disposable.from(afterTreebankChanges(follow), server.onDidDismiss(follow));
    panel.onDidDispose(() => {
      this.isClosed = true;
      listeners.dispose();
      void server.request('headway/closeList', { kind }).catch(logFailure);
    });
    // A hidden page is thrown away, and loads again when it comes into view.
    panel.onDidChangeViewState(() => {
      this.isReady &&= panel.visible;
    });
    panel.webview.onDidReceiveMessage((message: FromPlaces) => this.receive(message));
    loadPage(panel.webview, extensionUri, 'places');
  }

  start(request: ListRequest, list: PlaceList, preserveFocus: boolean): void {
    this.request = request;
    this.unseen = list;
    this.panel.title = list.title;
    this.panel.reveal(undefined, preserveFocus);
    this.inTurn(() => this.update('refresh'));
  }

  close(): void {
    this.panel.dispose();
  }

  private receive(message: FromPlaces): void {
    if (message.type === 'select') void this.showDetail(message.key).catch(logFailure);
    else if (message.type === 'request') this.inTurn(() => this.answer(message.request));
    else if (message.type === 'run') {
      if (buttonsFor(this.request.kind).some(({ command }) => command === message.command))
        void vscode.commands.executeCommand(message.command);
    } else {
      this.isReady = true;
      this.post({ type: 'start', translations: vscode.l10n.bundle });
      this.inTurn(() => this.update('refresh'));
    }
  }

  private inTurn(task: () => Promise<void>): void {
    this.work = this.work.then(task).catch(logFailure);
  }

  private post(message: ToPlaces): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  private async update(mode: 'refresh' | 'quiet', select?: readonly string[]): Promise<void> {
    const { request, unseen } = this;
    if (!this.isReady || this.isClosed) return;
    this.unseen = undefined;
    const isNew = unseen !== undefined;
    const list = unseen ?? (await fetchList(this.annotator.server, request, mode));
    if (request !== this.request) return;
    if (!list) return mode === 'refresh' ? this.close() : undefined;
    this.post({ type: 'list', request, list, isNew, select, buttons: buttonsFor(request.kind) });
  }

  private async showDetail(key: string): Promise<void> {
    const detail = await this.annotator.server.request('headway/place', { kind: this.request.kind, key });
    if (detail) this.post({ type: 'detail', key, detail });
  }

  private async answer(request: PlacesRequest): Promise<void> {
    const { message, keys, files } = await this.carryOut(request).catch((error: unknown): Outcome => ({
      message: messageOf(error),
    }));
    if (request.type === 'take' && request.isLast && message === '') {
      this.close();
      // Undo works from any of the changed files.
      const [first] = files ?? [];
      if (files?.length) await this.reveal(first.uri, [first.edits[0].range.start.line]);
      return;
    }
    if (!['open', 'save', 'export'].includes(request.type)) await this.update('quiet', keys);
    this.post({ type: 'done', message });
  }

  private async carryOut(request: PlacesRequest): Promise<Outcome> {
    if (request.type === 'take') return this.edits.take(request.taken);
    if (request.type === 'dismiss') return this.edits.dismiss(request.keys);
    if (request.type === 'export') return { message: await exportCsv(this.annotator.server, request) };
    if (request.type === 'open') return this.open(request.key);
    return request.type === 'save' ? this.edits.save() : this.edits.step(request.type);
  }

  private async open(key: string): Promise<Outcome> {
    const { kind } = this.request;
    const detail = await this.annotator.server.request('headway/place', { kind, key });
    if (detail?.uri === undefined) return { message: vscode.l10n.t('This row leads to no sentence.') };
    await this.reveal(detail.uri, detail.lines);
    if (FOR_DIAGRAM.includes(kind)) await vscode.commands.executeCommand('headway.focusDiagram');
    return { message: '' };
  }

  private async reveal(uri: string, lines: readonly number[]): Promise<void> {
    const { active } = this.annotator;
    const viewColumn =
      (active.editor && columnOf(active.editor)) ?? (this.isClosed ? undefined : this.panel.viewColumn);
    active.moveTo(lines[0], await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn }), lines);
  }
}
