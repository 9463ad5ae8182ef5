/** The pages for lists of places. Each kind of list has one tab, so a search does not replace the review. */
import * as vscode from 'vscode';
import type { ListKind, ListRequest } from '../../../server/src/protocol/places';
import type { RewriteRequest } from '../../../server/src/protocol/rewriting';
import { columnOf } from '../diagram/placement';
import type { Annotator } from '../editing/annotator';
import { RULES_LANGUAGE_ID } from '../rewriting/language';
import { mention } from '../window/notify';
import { fetchList, PlacesPanel } from './places-panel';

const VIEW_TYPE = 'headway.places';

export class PlacesPages implements vscode.Disposable {
  private readonly panels = new Map<ListKind, PlacesPanel>();
  private readonly serializer = vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
    deserializeWebviewPanel: (panel, state: { request?: ListRequest } | undefined) => {
      if (state?.request && !this.panels.has(state.request.kind)) this.adopt(panel, state.request);
      else panel.dispose();
      return Promise.resolve();
    },
  });

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly annotator: Annotator,
  ) {}

  /** False if the list could not be made, which the user has been told. */
  async show(request: ListRequest, preserveFocus = false): Promise<boolean> {
    const list = await fetchList(this.annotator.server, request, 'new');
    if (!list) return false;
    if (request.kind === 'preview' && list.rows.length === 0) {
      this.close('preview');
      mention(vscode.l10n.t('There is nothing to change.'));
      return false;
    }
    const viewColumn = this.column();
    const page =
      this.panels.get(request.kind) ??
      this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, list.title, { viewColumn, preserveFocus }), request);
    page.start(request, list, preserveFocus);
    return true;
  }

  async preview(title: string, rewrite: RewriteRequest): Promise<void> {
    await this.show({ kind: 'preview', title, rewrite });
  }

  requestOf<Kind extends ListKind>(kind: Kind): Extract<ListRequest, { kind: Kind }> | undefined {
    return this.panels.get(kind)?.request as Extract<ListRequest, { kind: Kind }> | undefined;
  }

  close(kind: ListKind): void {
    this.panels.get(kind)?.close();
  }

  dispose(): void {
    this.serializer.dispose();
  }

  /** The page shows its own trees, and needs the width more than a view of the text. A rule file stays in view beside it. */
  private column(): vscode.ViewColumn {
    if (vscode.window.activeTextEditor?.document.languageId === RULES_LANGUAGE_ID) return vscode.ViewColumn.Beside;
    const { editor } = this.annotator.active;
    return (editor && columnOf(editor)) ?? vscode.ViewColumn.Active;
  }

  private adopt(panel: vscode.WebviewPanel, request: ListRequest): PlacesPanel {
    const page = new PlacesPanel(panel, request, this.extensionUri, this.annotator);
    this.panels.set(request.kind, page);
    if (request.kind === 'search') void vscode.commands.executeCommand('setContext', 'headway.hasSearched', true);
    panel.onDidDispose(() => this.panels.delete(request.kind));
    return page;
  }
}
