/** The panel that draws the sentence under the cursor. */
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { logFailure } from '../../server/src/conllu/failure-log';
import { messageOf } from '../../server/src/conllu/input-error';
import type { LayoutName } from '../../server/src/diagram/layouts';
import type { Diagram } from '../../server/src/diagram/model';
import type { Method } from '../../server/src/service/parsing/derivation';
import type { SentenceView } from '../../server/src/service/protocol';
import type { Annotator } from './annotator';
import { NearbyViews } from './nearby-views';
import type { FromPage, PageRequest, PictureFormat, ToPage } from './page-protocol';
import { loadPage } from './page-source';

/** If the parser takes longer than this, the sentence is drawn without it first. */
const PATIENCE_MILLISECONDS = 20;
const REST_MILLISECONDS = 150;

type Show = Extract<ToPage, { type: 'show' }>;

const isFinished = ({ diagram }: SentenceView): boolean => !diagram.nodes.some(({ unfinished }) => unfinished);

export class DiagramPanel {
  private received = 0;
  private answered = 0;
  private latestView = 0;
  private shown: Show | undefined;
  private isClosed = false;
  private queue = Promise.resolve();
  private readonly ready: Promise<void>;
  private readonly nearby = new NearbyViews((place) => this.annotator.server.request('headway/nearby', place));
  private onPicture: ((dataUrl: string) => void) | undefined;

  constructor(
    readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly annotator: Annotator,
  ) {
    const { active, server } = annotator;
    loadPage(panel.webview, extensionUri, 'webview');
    const refresh = (): void => {
      this.nearby.forget();
      void this.show();
    };
    const listeners = [
      active.onDidMove(() => void this.show()),
      panel.onDidChangeViewState(refresh),
      vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration('headway') && refresh()),
      server.onDidCheck(({ uri }) => uri === active.place?.uri && refresh()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => document === active.editor?.document && refresh()),
    ];
    this.ready = new Promise((resolve) => {
      listeners.push(
        panel.webview.onDidReceiveMessage((message: FromPage) => {
          this.receive(message);
          resolve();
        }),
      );
    });
    panel.onDidDispose(() => {
      this.isClosed = true;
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
      this.received = 0;
      this.answered = 0;
      this.post({ type: 'start', translations: vscode.l10n.bundle, language: vscode.env.language });
      void this.show();
    } else {
      this.received = message.number;
      this.queue = this.queue.then(async () => {
        const outcome = await this.carryOut(message.request).catch(messageOf);
        if (outcome !== undefined) this.post({ type: 'say', message: outcome });
        this.answered = message.number;
        void this.show();
      });
    }
  }

  private async carryOut(request: PageRequest): Promise<string | undefined> {
    const { annotator } = this;
    if (request.type === 'go') return annotator.go(request.to);
    if (request.type === 'act') {
      const refusal = await annotator.act(request, (message) => this.post({ type: 'say', message }));
      return refusal ?? (request.then && annotator.go(request.then));
    }
    if (request.type === 'copy') {
      await vscode.env.clipboard.writeText(request.text);
      return vscode.l10n.t('Copied.');
    }
    if (request.type === 'select') annotator.active.moveTo(request.line);
    else if (request.type === 'derive') await this.derive(request.method);
    else if (request.command === 'undo' || request.command === 'redo') return annotator.history.step(request.command);
    else if (request.command === 'precedents') void vscode.commands.executeCommand('headway.findPrecedents');
    else if (request.command === 'export') void vscode.commands.executeCommand('headway.exportSentence');
    else if (request.command === 'focusText') await annotator.active.focusText();
    else await this.save();
    return undefined;
  }

  private async save(): Promise<void> {
    const { active, server } = this.annotator;
    const document = active.editor?.document;
    if (document && !server.statusOf(document)?.isGarbled) await document.save();
  }

  private async derive(method: Method): Promise<void> {
    const {
      active: { place },
      server,
    } = this.annotator;
    if (place)
      this.post({ type: 'derivation', derivation: await server.request('headway/derivation', { ...place, method }) });
  }

  /** Another sentence, to whose drawing the parser has nothing to add. */
  private isWorthShowingAtOnce(view: SentenceView | null): boolean {
    return view !== null && view.firstLine !== this.shown?.view?.firstLine && isFinished(view);
  }

  private async show(): Promise<void> {
    const { active, server } = this.annotator;
    const turn = ++this.latestView;
    const known = active.place && this.nearby.at(active.place, active.editor?.document.version ?? NaN);
    // Lets a change reach the server first, and a burst of events count as one.
    if (!known) await sleep(0);
    const isCurrent = (): boolean => turn === this.latestView && this.answered === this.received;
    if (!isCurrent() || this.isClosed || !this.panel.visible) return;
    const { place } = active;
    const ask = async (suggest: boolean): Promise<Show> => {
      const view = place ? await server.request('headway/sentence', { ...place, suggest }).catch(logFailure) : null;
      return this.messageFor(view ?? null, place?.line ?? 0, suggest);
    };
    const plain = known ? Promise.resolve(this.messageFor(known, place?.line ?? 0, false)) : ask(false);
    if (!this.panel.active && (await this.showsAlone(await plain, isCurrent))) return;
    const complete = ask(true);
    const patience = sleep(PATIENCE_MILLISECONDS);
    const first = await Promise.race([
      complete,
      plain.then((message) => (this.isWorthShowingAtOnce(message.view) ? message : patience.then(() => message))),
    ]);
    if (isCurrent() && first !== this.shown) this.draw(first);
    const last = await complete;
    if (isCurrent() && last !== first) this.draw(last);
    if (isCurrent() && last.view) await this.prepareAround(last.view);
  }

  private async prepareAround(view: SentenceView): Promise<void> {
    const neighbours = await this.nearby.fetchAround(view);
    if (neighbours.length > 0) this.post({ type: 'prepare', diagrams: neighbours.map(({ diagram }) => diagram) });
  }

  private messageFor(view: SentenceView | null, line: number, isComplete: boolean): Show {
    const settings = vscode.workspace.getConfiguration('headway');
    return {
      type: 'show',
      view,
      line,
      litLines: this.annotator.active.litLines,
      sure: settings.get('acceptAbove', 90) / 100,
      layout: (['arcs', 'rows', 'tree'] as const).find((name) => name === settings.get('layout')) ?? 'auto',
      answers: this.answered,
      isComplete,
    };
  }

  /** While the cursor runs through finished sentences in the text, the parser's choices can wait until it rests. */
  private async showsAlone(message: Show, isCurrent: () => boolean): Promise<boolean> {
    if (!message.view || !isFinished(message.view)) return !isCurrent();
    if (isCurrent()) this.draw(message);
    await sleep(REST_MILLISECONDS);
    return !isCurrent();
  }

  private draw(message: Show): void {
    this.shown = message;
    this.post(message);
  }
}
