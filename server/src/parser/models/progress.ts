/** How a long training reports and keeps its progress. */

/** Called with the share of the work that is done. */
export type Progress = (done: number) => void;

/** Called between small steps of long work, which may be held up there. */
export type Pause = () => void;

/** Where a long training keeps its state. `save` may decline to call `state`, which is costly. */
export interface Checkpoints {
  load(): Buffer | undefined;
  save(state: () => Buffer): void;
}
