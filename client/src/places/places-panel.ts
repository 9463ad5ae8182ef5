/** The one page for lists of places. It follows the text, and carries out its requests one after another. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { ListRequest } from '../../../server/src/protocol/places';
import type { Annotator } from '../editing/annotator';
import type { FromPlaces, PlacesRequest, ToPlaces } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { afterTreebankChanges } from '../window/treebank-changes';
import { ListEdits, type Outcome } from './list-edits';

const VIEW_TYPE = 'headway.places';

export class PlacesPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private request: ListRequest | undefined;
  /** Whether the page has yet to see a list for this request. */
  private isNew = false;
  private isReady = false;
  private work = Promise.resolve();
  private readonly edits: ListEdits;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly annotator: Annotator,
  ) {
    this.edits = new ListEdits(annotator.server);
    this.listeners = vscode.Disposable.from(
      afterTreebankChanges(() => this.panel?.visible && this.inTurn(() => this.update(true))),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, state: { request?: ListRequest } | undefined) => {
          if (this.panel ?? !state?.request) panel.dispose();
          else {
            this.request = state?.request;
            this.adopt(panel);
          }
          return Promise.resolve();
        },
      }),
    );
  }

  show(request: ListRequest): void {
    this.request = request;
    this.isNew = true;
    // The page shows its own trees, and needs the width more than a view of the text.
    const column = this.annotator.active.editor?.viewColumn ?? vscode.ViewColumn.Active;
    if (!this.panel) return this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, 'Headway', column));
    this.panel.reveal();
    this.inTurn(() => this.update(false));
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    this.isReady = false;
    panel.onDidDispose(() => {
      this.panel = undefined;
    });
    // A hidden page is thrown away, and loads again when it comes into view.
    panel.onDidChangeViewState(() => {
      this.isReady &&= panel.visible;
    });
    panel.webview.onDidReceiveMessage((message: FromPlaces) => {
      if (message.type === 'select') void this.showDetail(message.key).catch(logFailure);
      else if (message.type === 'request') this.inTurn(() => this.answer(message.request));
      else {
        this.isReady = true;
        this.post({ type: 'start', translations: vscode.l10n.bundle });
        this.inTurn(() => this.update(false));
      }
    });
    loadPage(panel.webview, this.extensionUri, 'places');
  }

  private inTurn(task: () => Promise<void>): void {
    this.work = this.work.then(task).catch(logFailure);
  }

  private post(message: ToPlaces): void {
    void this.panel?.webview.postMessage(message);
  }

  private async update(isQuiet: boolean, select?: readonly string[]): Promise<void> {
    const { request, isNew } = this;
    if (!request || !this.isReady) return;
    const list = await this.annotator.server.requestList('headway/list', { request, isRefresh: !isNew }, isQuiet);
    if (!this.panel || request !== this.request) return;
    if (!list) return isNew ? void this.panel.dispose() : undefined;
    this.isNew = false;
    this.panel.title = list.title;
    this.post({ type: 'list', request, list, isNew, select });
  }

  private async showDetail(key: string): Promise<void> {
    const detail = await this.annotator.server.request('headway/place', { key });
    if (detail) this.post({ type: 'detail', key, detail });
  }

  private async answer(request: PlacesRequest): Promise<void> {
    const { message, keys } = await this.carryOut(request).catch((error: unknown): Outcome => ({
      message: messageOf(error),
    }));
    if (request.type !== 'open' && request.type !== 'save') await this.update(true, keys);
    this.post({ type: 'done', message });
  }

  private async carryOut(request: PlacesRequest): Promise<Outcome> {
    if (request.type === 'take') return this.edits.take(request.taken);
    if (request.type === 'open') return this.open(request.key);
    return request.type === 'save' ? this.edits.save() : this.edits.step(request.type);
  }

  private async open(key: string): Promise<Outcome> {
    const { active, server } = this.annotator;
    const detail = await server.request('headway/place', { key });
    if (!detail) return { message: vscode.l10n.t('This place is gone.') };
    const viewColumn = active.editor?.viewColumn ?? this.panel?.viewColumn;
    const editor = await vscode.window.showTextDocument(vscode.Uri.parse(detail.uri), { viewColumn });
    active.moveTo(detail.lines[0], editor, detail.lines);
    return { message: '' };
  }
}
