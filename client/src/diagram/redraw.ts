/** Decides when the diagram is redrawn. It carries out the page's requests in order, and posts no view that is outdated. */
import { sleep } from '../../../server/src/base/sleep';
import type { Diagram } from '../../../server/src/diagram/model';
import type { LineLocation, SentenceView } from '../../../server/src/protocol/sentence';
import { NearbyViews } from './nearby-views';

/** If the parser takes longer than this, the sentence is drawn without it first. */
const PATIENCE_MILLISECONDS = 20;
/** The wait for the new suggestions after an edit, while the old ones are still drawn. */
const EDIT_PATIENCE_MILLISECONDS = 400;
const REST_MILLISECONDS = 150;

export interface Host {
  /** Where the cursor is, and the version of its document. */
  readonly cursor: () => (LineLocation & { readonly version: number }) | undefined;
  readonly panel: { readonly visible: boolean; readonly active: boolean };
  readonly askSentence: (place: LineLocation, suggest: boolean) => Promise<SentenceView | null>;
  readonly askNearby: (place: LineLocation) => Promise<SentenceView[]>;
  /** `isComplete` is false while the parser's part is still to come. */
  readonly draw: (view: SentenceView | null, line: number, isComplete: boolean) => void;
  readonly prepare: (diagrams: readonly Diagram[]) => void;
}

const isFinished = ({ diagram, isDraft }: SentenceView): boolean =>
  !isDraft && !diagram.nodes.some(({ unfinished }) => unfinished);

export class Redraw {
  private readonly nearby: NearbyViews;
  private current = new AbortController();
  /** The last of the requests that are under way. */
  private queue: Promise<void> | undefined;
  private isDisposed = false;
  private shown: SentenceView | null = null;
  private isShownComplete = false;

  constructor(private readonly host: Host) {
    this.nearby = new NearbyViews(host.askNearby);
  }

  /** Nothing is drawn until all work is done. */
  after(work: () => Promise<void>): void {
    this.current.abort();
    const queue = (this.queue ?? Promise.resolve()).then(work).finally(() => {
      if (this.queue !== queue) return;
      this.queue = undefined;
      this.afterMove();
    });
    this.queue = queue;
  }

  afterMove(): void {
    this.current.abort();
    this.current = new AbortController();
    if (!this.queue && !this.isDisposed) void this.show(this.current.signal);
  }

  /** For when the views that were fetched ahead may be outdated too. */
  afterChange(): void {
    this.nearby.forget();
    this.afterMove();
  }

  dispose(): void {
    this.isDisposed = true;
    this.current.abort();
  }

  private async show(signal: AbortSignal): Promise<void> {
    const { host } = this;
    const isCurrent = (): boolean => !signal.aborted;
    const cursor = host.cursor();
    const known = cursor && this.nearby.at(cursor, cursor.version);
    // Lets a change reach the server first, and a burst of events count as one.
    if (!known) await sleep(0);
    if (!isCurrent() || !host.panel.visible) return;
    const draw = (view: SentenceView | null, isComplete: boolean): void => {
      if (!isCurrent()) return;
      this.shown = view;
      this.isShownComplete = isComplete;
      host.draw(view, cursor?.line ?? 0, isComplete);
    };
    if (!cursor) return draw(null, true);

    const plain = known ? Promise.resolve(known) : host.askSentence(cursor, false);
    const resting = host.panel.active ? null : await plain;
    const isDrawn = resting !== null && isFinished(resting);
    // While the cursor runs through finished sentences in the text, the parser's choices can wait until it rests.
    if (isDrawn) {
      draw(resting, false);
      await sleep(REST_MILLISECONDS);
    }
    if (!isCurrent()) return;
    const complete = host.askSentence(cursor, true);
    const early = isDrawn
      ? undefined
      : await Promise.race([complete.then(() => undefined), this.whenWorthShowing(plain)]);
    if (early !== undefined) draw(early, false);
    const view = await complete;
    draw(view, true);
    const neighbours = view && isCurrent() ? await this.nearby.fetchAround(view) : [];
    if (neighbours.length > 0) host.prepare(neighbours.map(({ diagram }) => diagram));
  }

  /**
   * At once if it is another sentence, to whose drawing the parser has nothing to add. Undefined if the same text is on
   * screen with its suggestions: a drawing without them is smaller, and would lose the place that was scrolled to.
   */
  private async whenWorthShowing(plain: Promise<SentenceView | null>): Promise<SentenceView | null | undefined> {
    const patience = sleep(PATIENCE_MILLISECONDS);
    const view = await plain;
    const { shown, isShownComplete } = this;
    const isSame = view !== null && view.uri === shown?.uri && view.firstLine === shown.firstLine;
    if (isSame && isShownComplete && !isFinished(view)) {
      if (view.version === shown.version) return undefined;
      await sleep(EDIT_PATIENCE_MILLISECONDS);
    }
    if (!view || isSame || !isFinished(view)) await patience;
    return view;
  }
}
