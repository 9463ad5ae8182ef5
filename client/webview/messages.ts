/** What the page has to say below the diagram. */

/** A fast typist's next key comes sooner than anyone can read why the last one did nothing. */
const READING_MILLISECONDS = 4000;

export class Messages {
  /** How many requests have been refused. */
  refusalCount = 0;
  private news = '';
  private warning = '';
  private warnedAt = 0;

  get text(): string {
    return [this.warning, this.news].filter(Boolean).join(' ');
  }

  /** The message goes with the next input. */
  tell(message: string): void {
    this.news = message;
  }

  /** For input that did nothing. The message stays long enough to be read. */
  warn(message: string): void {
    this.warning = message;
    this.warnedAt = performance.now();
  }

  refuse(message: string): void {
    this.refusalCount++;
    this.warn(message);
  }

  /** `isBlocked` says that keys do nothing until the user has dealt with the warning. */
  noteInput(isBlocked = false): void {
    this.news = '';
    if (!isBlocked && performance.now() > this.warnedAt + READING_MILLISECONDS) this.warning = '';
  }

  /** For when the user has answered the warning. */
  dismiss(): void {
    this.warning = '';
  }
}
