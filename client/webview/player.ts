/** Plays a stretch of a recording. */
import { t } from '@vscode/l10n';
import type { ToPage } from '../src/pages/page-protocol';

export class Player {
  readonly element = document.createElement('audio');
  private stretch = { begin: 0, end: 0 };
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly warn: (message: string) => void) {
    this.element.addEventListener('playing', () => this.stopAtEnd());
  }

  /** Asking for the stretch that is being played stops it. */
  play({ begin, end, bytes }: Extract<ToPage, { type: 'play' }>): void {
    const { element, stretch } = this;
    const isRepeated = !bytes && !element.paused && stretch.begin === begin && stretch.end === end;
    clearTimeout(this.timer);
    element.pause();
    if (isRepeated) return;
    if (bytes) {
      URL.revokeObjectURL(element.src);
      element.src = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
    }
    this.stretch = { begin, end };
    void this.start();
  }

  private async start(): Promise<void> {
    const { element, stretch } = this;
    try {
      if (element.readyState === 0 && !element.error)
        await new Promise((resolve) => {
          element.onloadedmetadata = resolve;
          element.onerror = resolve;
        });
      if (stretch.begin / 1000 >= element.duration)
        return this.warn(t('The recording ends before this time. Is it the right recording?'));
      element.currentTime = stretch.begin / 1000;
      await element.play();
    } catch (error) {
      // A newer request has paused this one.
      if (error instanceof DOMException && error.name === 'AbortError') return;
      this.warn(t('This recording cannot be played. Save it as .wav, .mp3 or .ogg.'));
    }
  }

  /** The element reports its time only four times a second, which is longer than many words. */
  private stopAtEnd(): void {
    clearTimeout(this.timer);
    const left = this.stretch.end - 1000 * this.element.currentTime;
    if (left < 5 || this.element.ended) this.element.pause();
    else this.timer = setTimeout(() => this.stopAtEnd(), left);
  }
}
