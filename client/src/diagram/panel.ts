/** The panel that draws the sentence under the cursor. */
import * as vscode from 'vscode';
import { logFailure } from '../../../server/src/base/failure-log';
import { messageOf } from '../../../server/src/base/input-error';
import type { LayoutName } from '../../../server/src/diagram/layouts';
import type { Diagram } from '../../../server/src/diagram/model';
import type { Method } from '../../../server/src/protocol/derivation';
import type { SentenceView } from '../../../server/src/protocol/sentence';
import type { Annotator } from '../editing/annotator';
import type { FromPage, PageRequest, PictureFormat, ToPage } from '../pages/page-protocol';
import { loadPage } from '../pages/page-source';
import { Redraw } from './redraw';
import { Recordings } from './recordings';

const COMMANDS = {
  precedents: 'headway.findPrecedents',
  export: 'headway.exportSentence',
  newText: 'headway.newText',
  problems: 'headway.workThroughProblems',
};

export class DiagramPanel {
  private isClosed = false;
  /** Resolves once the page has loaded, or has been closed. */
  readonly ready: Promise<void>;
  private readonly redraw: Redraw;
  private readonly recordings = new Recordings();
  private onPicture: ((dataUrl: string) => void) | undefined;

  constructor(
    readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly annotator: Annotator,
  ) {
    const { active, server } = annotator;
    loadPage(panel.webview, extensionUri, 'webview');
    this.redraw = new Redraw({
      panel,
      cursor: () => active.place && { ...active.place, version: active.editor?.document.version ?? NaN },
      askSentence: async ({ uri, line }, suggest) =>
        (await server.request('headway/sentence', { uri, line, suggest }).catch(logFailure)) ?? null,
      askNearby: (place) => server.request('headway/nearby', place),
      draw: (view, line, isComplete) => this.draw(view, line, isComplete),
      prepare: (diagrams) => this.post({ type: 'prepare', diagrams }),
    });
    const refresh = (): void => this.redraw.afterChange();
    const listeners = [
      active.onDidMove(() => this.redraw.afterMove()),
      panel.onDidChangeViewState(refresh),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('headway') && refresh()),
      vscode.workspace.onDidSaveTextDocument((document) => document === active.editor?.document && refresh()),
      server.onDidCheck(({ uri }) => uri === active.place?.uri && refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document === active.editor?.document && refresh()),
    ];
    this.ready = new Promise((resolve) => {
      listeners.push(
        panel.webview.onDidReceiveMessage((message: FromPage) => {
          this.receive(message);
          resolve();
        }),
        panel.onDidDispose(resolve),
      );
    });
    panel.onDidDispose(() => {
      this.isClosed = true;
      this.redraw.dispose();
      vscode.Disposable.from(...listeners).dispose();
    });
  }

  /** The page draws the picture, because only it can measure the fonts. */
  async picture(format: PictureFormat, diagram: Diagram, layout?: LayoutName): Promise<Buffer> {
    await this.ready;
    const dataUrl = await new Promise<string>((resolve) => {
      this.onPicture = resolve;
      this.post({ type: 'draw', format, diagram, layout });
    });
    return Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
  }

  /** Does what that key does in the page. */
  async press(key: string): Promise<void> {
    await this.ready;
    this.post({ type: 'press', key });
  }

  private post(message: ToPage): void {
    if (!this.isClosed) void this.panel.webview.postMessage(message);
  }

  private receive(message: FromPage): void {
    if (message.type === 'picture') this.onPicture?.(message.dataUrl);
    else if (message.type === 'ready') {
      this.recordings.forget();
      this.post({ type: 'start', translations: vscode.l10n.bundle, language: vscode.env.language });
      this.redraw.afterMove();
    } else {
      this.redraw.after(async () => {
        const refusal = await this.carryOut(message.request).catch(messageOf);
        if (refusal !== undefined) this.post({ type: 'refuse', message: refusal });
        this.post({ type: 'done' });
      });
    }
  }

  /** Returns why nothing was done, if so. */
  private async carryOut(request: PageRequest): Promise<string | undefined> {
    const { annotator } = this;
    const tell = (message: string): void => this.post({ type: 'say', message });
    if (request.type === 'go') return annotator.go(request.to);
    if (request.type === 'act') return annotator.act(request, tell, request.then);
    if (request.type === 'copy') {
      await vscode.env.clipboard.writeText(request.text);
      tell(vscode.l10n.t('Copied.'));
      return undefined;
    }
    if (request.type === 'select') annotator.active.moveTo(request.line);
    else if (request.type === 'play') await this.play(request.scope);
    else if (request.type === 'derive') await this.derive(request.method);
    else if (request.type === 'allowLabel') tell(await annotator.server.request('headway/allowLabel', request));
    else if (request.command === 'undo' || request.command === 'redo')
      return annotator.history.step(request.command, tell);
    else if (request.command === 'focusText') await annotator.active.focusText();
    else if (request.command === 'save') await this.save();
    else void vscode.commands.executeCommand(COMMANDS[request.command]);
    return undefined;
  }

  private async save(): Promise<void> {
    const { active, server } = this.annotator;
    const document = active.editor?.document;
    if (!document || server.statusOf(document)?.isGarbled) return;
    // The diagram does not wait for a dialog, which may never answer.
    if (document.isUntitled)
      this.saveUntitled(document).catch((error: unknown) => this.post({ type: 'refuse', message: messageOf(error) }));
    else await document.save();
  }

  /** Saving the document itself would close its tab. Saving its editor puts the new file there, but takes the focus. */
  private async saveUntitled(document: vscode.TextDocument): Promise<void> {
    const { active } = this.annotator;
    const line = active.place?.line ?? 0;
    const viewColumn = active.editor?.viewColumn;
    const saved = await vscode.workspace.save(document.uri);
    if (saved)
      active.moveTo(
        line,
        await vscode.window.showTextDocument(saved, { viewColumn, preserveFocus: true, preview: false }),
      );
    if (!this.isClosed) this.panel.reveal();
  }

  private async play(scope: 'sentence' | 'word'): Promise<void> {
    const { active, server } = this.annotator;
    const { place } = active;
    if (!place) return;
    const { begin, end, sound } = await server.request('headway/stretch', { ...place, scope });
    this.post({ type: 'play', begin, end, bytes: await this.recordings.bytesFor(vscode.Uri.parse(place.uri), sound) });
  }

  private async derive(method: Method): Promise<void> {
    const {
      active: { place },
      server,
    } = this.annotator;
    if (place)
      this.post({ type: 'derivation', derivation: await server.request('headway/derivation', { ...place, method }) });
  }

  private draw(view: SentenceView | null, line: number, isComplete: boolean): void {
    const settings = vscode.workspace.getConfiguration('headway');
    this.post({
      type: 'show',
      view,
      line,
      progress: this.annotator.progress,
      litLines: this.annotator.active.litLines,
      sure: settings.get('acceptAbove', 90) / 100,
      layout: (['arcs', 'rows', 'tree'] as const).find((name) => name === settings.get('layout')) ?? 'auto',
      isComplete,
    });
  }
}
