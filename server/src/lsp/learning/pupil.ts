/** The parser of one treebank: the thread that answers now, and one that has learnt more and waits to take over. */

import { logFailure } from '../../base/failure-log';
import { ParserThread } from '../../io/parser-thread';
import type { Listed } from '../../parser/adaptation/finished';
import type { Summary } from '../../parser/adaptation/adaptation';
import type { Outcome } from '../../parser/adaptation/precedents';
import type { Job, Parser } from '../../service/parsing/parser-tasks';

interface Generation {
  readonly thread: ParserThread;
  readonly adaptation?: Uint8Array;
  readonly summary?: Summary;
}

/** Catching up on more sentences than this is left to the next study. */
const MOST_CAUGHT_UP = 30;

export class Pupil {
  private current: Generation = { thread: new ParserThread() };
  private next: Generation | undefined;
  private corrections: readonly Outcome[] = [];
  private isStopped = false;
  private readonly rehearsed = new WeakSet<ParserThread>();

  readonly ask: Parser = (name, ...input) => this.current.thread.ask(name, ...input);

  /** Of the generation that answers now. */
  get summary(): Summary | undefined {
    return this.current.summary;
  }

  get newest(): Omit<Generation, 'thread'> {
    return this.next ?? this.current;
  }

  /** Loads the knowledge in a thread of its own, so that no suggestion waits for that. */
  async prepare(adaptation: Uint8Array): Promise<void> {
    const thread = new ParserThread();
    try {
      const summary = await thread.ask('adopt', adaptation);
      await thread.ask('follow', this.corrections);
      this.next?.thread.stop();
      this.next = { thread, adaptation, summary };
    } finally {
      if (this.next?.thread !== thread || this.isStopped) thread.stop();
    }
  }

  /** Once for each thread. It ends when the thread does. */
  async rehearse(job: Job, exercises: Iterable<string>): Promise<void> {
    const { thread } = this.current;
    if (this.rehearsed.has(thread)) return;
    this.rehearsed.add(thread);
    for (const text of exercises) await thread.ask('warmUp', job, text);
  }

  /** Says whether a generation was waiting. */
  promote(): boolean {
    if (!this.next) return false;
    const { thread } = this.current;
    // Questions that are under way still get their answers.
    void thread
      .ask('follow', [])
      .catch(logFailure)
      .then(() => thread.stop());
    this.current = this.next;
    this.next = undefined;
    return true;
  }

  /** Brings the newest generation from the sentences that it studied to those that there are now. */
  catchUpWith(job: Job, sentences: readonly Listed[], wanted: readonly Listed[]): void {
    const { thread, summary } = this.next ?? this.current;
    const studied = new Set(summary?.digests);
    const present = new Set(sentences.map(({ digest }) => digest));
    const removed = [...studied].filter((digest) => !present.has(digest));
    const added = wanted.filter(({ digest }) => !studied.has(digest)).slice(-MOST_CAUGHT_UP);
    thread.ask('catchUp', job, removed, added).catch(logFailure);
  }

  catchUp(job: Job, removed: readonly number[], added: readonly Listed[]): void {
    if (removed.length + added.length === 0) return;
    for (const thread of this.threads) thread.ask('catchUp', job, removed, added).catch(logFailure);
  }

  follow(corrections: readonly Outcome[]): void {
    this.corrections = corrections;
    for (const thread of this.threads) thread.ask('follow', corrections).catch(logFailure);
  }

  /** Teaches another thread what the annotator is being shown. */
  async equip(thread: ParserThread, adaptation = this.current.adaptation): Promise<void> {
    if (adaptation) await thread.ask('adopt', adaptation);
    await thread.ask('follow', this.corrections);
  }

  stop(): void {
    this.isStopped = true;
    for (const thread of this.threads) thread.stop();
  }

  private get threads(): ParserThread[] {
    return this.next ? [this.current.thread, this.next.thread] : [this.current.thread];
  }
}
