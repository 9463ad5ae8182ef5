/** Shows what a rewrite would change, and makes the changes that stay ticked. */
import * as vscode from 'vscode';
import { tally } from '../../../server/src/base/tally';
import type { FileRewrite, RewriteRequest } from '../../../server/src/protocol/rewriting';
import type { Server } from '../connection/server';
import { changeFilesGuarded, outdatedMessage } from '../editing/guarded-edits';
import type { FromPreview, ToPreview } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { offerRemedy } from '../text/encoding-commands';
import { mention, warn } from '../window/notify';

export class RewritePreview implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly server: Server,
  ) {}

  async show(title: string, request: RewriteRequest, onMade?: () => void): Promise<void> {
    const files = await this.server.requestWithProgress('headway/previewRewrite', request);
    if (!files) return;
    if (files.length === 0) return mention(vscode.l10n.t('There is nothing to change.'));
    this.dispose();
    // The ticks live in the page, and must survive a look at another tab.
    const panel = vscode.window.createWebviewPanel(
      'headway.preview',
      vscode.l10n.t('Preview: {0}', title),
      vscode.ViewColumn.Active,
      {
        retainContextWhenHidden: true,
      },
    );
    this.panel = panel;
    panel.webview.onDidReceiveMessage(async (message: FromPreview) => {
      if (message.type === 'ready') await panel.webview.postMessage(contentOf(files));
      else panel.dispose();
      if (message.type === 'apply' && (await this.apply(files, message.ticked))) onMade?.();
    });
    loadPage(panel.webview, this.extensionUri, 'preview');
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private async apply(files: readonly FileRewrite[], ticked: readonly (readonly number[])[]): Promise<boolean> {
    const chosen = files
      .map((file, i) => ({ ...file, edits: ticked[i].flatMap((index) => file.sentences[index].edits) }))
      .filter(({ edits }) => edits.length > 0);
    const changed = await changeFilesGuarded(chosen, this.server.client);
    if (changed.outcome === 'refused') warn(changed.refusal);
    else if (changed.outcome === 'misread' && changed.encoding) void offerRemedy(changed.document, changed.encoding);
    else if (changed.outcome !== 'made') warn(outdatedMessage());
    if (changed.outcome !== 'made' || chosen.length === 0) return false;
    // Undo works from any of the changed files.
    const { start } = chosen[0].edits[0].range;
    await vscode.window.showTextDocument(vscode.Uri.parse(chosen[0].uri), {
      selection: new vscode.Range(start.line, 0, start.line, 0),
    });
    return true;
  }
}

function contentOf(files: readonly FileRewrite[]): ToPreview {
  const sentences = files.flatMap((file) => file.sentences);
  const left = sentences.filter(({ refusal }) => refusal !== undefined).length;
  const newErrors = sentences.reduce((sum, sentence) => sum + sentence.newErrors.length, 0);
  const byRule = Array.from(tally(sentences.flatMap(({ rules }) => rules)), ([rule, count]) => `${rule}: ${count}`);
  const counts = [
    vscode.l10n.t('Sentences that change: {0}', sentences.length - left),
    ...(byRule.length > 1 ? byRule : []),
    ...(newErrors > 0 ? [vscode.l10n.t('New errors: {0}', newErrors)] : []),
  ];
  return {
    files: files.map((file) => ({ ...file, name: vscode.workspace.asRelativePath(vscode.Uri.parse(file.uri)) })),
    texts: {
      summary: [...counts, ...(left > 0 ? [vscode.l10n.t('Left alone: {0}', left)] : [])].join(' · '),
      apply: vscode.l10n.t('Change the ticked sentences ({0})', '{0}'),
      cancel: vscode.l10n.t('Cancel'),
      before: vscode.l10n.t('Before'),
      after: vscode.l10n.t('After'),
    },
  };
}
