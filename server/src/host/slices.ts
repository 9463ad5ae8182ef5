/** Long work on the main thread, in slices between which other requests are answered. */
import { host } from '#host';

const SLICE_MILLISECONDS = 10;

export class Slices {
  /** When the present slice is used up. */
  deadline: number;

  constructor(private readonly milliseconds = SLICE_MILLISECONDS) {
    this.deadline = performance.now() + milliseconds;
  }

  get isUsedUp(): boolean {
    return performance.now() >= this.deadline;
  }

  async next(): Promise<void> {
    await host.yieldToEvents();
    this.deadline = performance.now() + this.milliseconds;
  }
}

/** Yields wherever it may be held up. */
export type Pausable<Outcome> = Generator<void, Outcome>;

export function inSlices<Outcome>(work: Pausable<Outcome>): Promise<Outcome>;
export function inSlices<Outcome>(work: Pausable<Outcome>, isCancelled: () => boolean): Promise<Outcome | null>;
export async function inSlices<Outcome>(work: Pausable<Outcome>, isCancelled?: () => boolean): Promise<Outcome | null> {
  const slices = new Slices();
  while (!isCancelled?.()) {
    const { done, value } = work.next();
    if (done) return value;
    if (slices.isUsedUp) await slices.next();
  }
  return null;
}

/** For a command, which has nothing else to do. */
export function atOnce<Outcome>(work: Pausable<Outcome>): Outcome {
  let step = work.next();
  while (!step.done) step = work.next();
  return step.value;
}
