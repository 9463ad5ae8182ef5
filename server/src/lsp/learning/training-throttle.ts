/** Holds training back while the annotator is at work. On a small machine, even its low priority slows the editor. */
import { host } from '#host';

/** Two cores often show as four. */
const FEW_CORES = 4;
const QUIET_MILLISECONDS = 1000;
/** The first part of each period is training's in any case, so that it also ends for someone who never pauses. */
const PERIOD_MILLISECONDS = 4000;
const OWN_MILLISECONDS = 1000;

export class TrainingThrottle {
  private workedAt = -Infinity;

  constructor(private readonly cores = host.cores) {}

  noteWork(now = performance.now()): void {
    this.workedAt = now;
  }

  /** For how many milliseconds training must wait before it asks again. Zero lets it go on. */
  delay(now = performance.now()): number {
    const intoPeriod = now % PERIOD_MILLISECONDS;
    if (this.cores > FEW_CORES || intoPeriod < OWN_MILLISECONDS) return 0;
    const untilQuiet = this.workedAt + QUIET_MILLISECONDS - now;
    return Math.max(0, Math.min(untilQuiet, PERIOD_MILLISECONDS - intoPeriod));
  }
}

/** One for all treebanks, as they share the machine. */
export const trainingThrottle = new TrainingThrottle();
