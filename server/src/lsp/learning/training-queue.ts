/** All treebanks take turns, so that learning never uses more than one core. Long work gives way to quick work. */
import pLimit from 'p-limit';
import { logFailure } from '../../base/failure-log';

/** The signal tells it to give way. */
type LongTask = (signal: AbortSignal) => Promise<void>;

export class TrainingQueue {
  private readonly inTurn = pLimit(1);
  private readonly waiting = new Map<object, LongTask>();
  private quickTasks = 0;
  private running: AbortController | undefined;

  /** Interrupts the long task that is running, and goes before those that wait. */
  async first(task: () => Promise<void>): Promise<void> {
    this.quickTasks++;
    this.running?.abort();
    try {
      await this.inTurn(task);
    } finally {
      this.quickTasks--;
      this.goOn();
    }
  }

  /** An owner has one long task waiting at most. An interrupted one is not run again unless its owner asks. */
  later(owner: object, task: LongTask): void {
    this.waiting.set(owner, task);
    this.goOn();
  }

  private goOn(): void {
    void this.inTurn(async () => {
      const next = [...this.waiting].at(0);
      if (!next || this.quickTasks > 0) return;
      const [owner, task] = next;
      this.waiting.delete(owner);
      this.running = new AbortController();
      await task(this.running.signal).catch(logFailure);
      this.running = undefined;
      this.goOn();
    });
  }
}

export const trainingQueue = new TrainingQueue();
