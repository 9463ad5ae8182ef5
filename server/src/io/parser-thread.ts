import { type ChildProcess, fork } from 'node:child_process';
import type { EventEmitter } from 'node:events';
import { constants, setPriority } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Stopped } from '../base/failure-log';
import { InputError } from '../base/input-error';
import type { Parser, TaskName } from '../service/parsing/parser-tasks';
import { orElse } from './identity';
import { installedPath } from './installation';
import { currentLocale } from './translations';

export interface Question {
  readonly id: number;
  readonly name: TaskName;
  readonly input: unknown[];
}

export interface Answer {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: string;
  /** Set on a report of progress, which is not yet the answer. */
  readonly done?: number;
}

export interface Pace {
  /** The milliseconds for which the work must wait now. */
  delay(): number;
}

const STOPPED = 'The parser was stopped.';

interface Helper {
  post(question: Question): void;
  end(): void;
}

/** A worker thread that starts at the first question, and again after a crash. */
export class ParserThread {
  private worker: Helper | undefined;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  private isStopped = false;

  /** `background` asks for a process of the lowest priority instead, which a thread cannot have on every system. */
  constructor(
    private readonly onProgress?: (done: number) => void,
    private readonly background?: Pace,
  ) {}

  readonly ask: Parser = (name, ...input) =>
    new Promise((resolve, reject) => {
      if (this.isStopped) return reject(new Stopped(STOPPED));
      const id = ++this.lastId;
      this.waiting.set(id, ({ result, failure }) => {
        this.waiting.delete(id);
        if (failure === undefined) resolve(result as never);
        else reject(failure === STOPPED ? new Stopped(failure) : new InputError(failure));
      });
      this.worker ??= this.start();
      this.worker.post({ id, name, input });
    });

  stop(): void {
    this.isStopped = true;
    this.fail(STOPPED);
  }

  private fail(failure: string): void {
    this.worker?.end();
    this.worker = undefined;
    for (const [id, settle] of this.waiting) settle({ id, failure });
  }

  private start(): Helper {
    const path = installedPath('dist/worker.js');
    const worker = this.background
      ? fork(path, [currentLocale ?? ''], {
          serialization: 'advanced',
          stdio: ['pipe', 'pipe', 'ignore', 'ipc'],
          execArgv: [],
        })
      : new Worker(path, { workerData: currentLocale });
    const events: EventEmitter = worker;
    events.on('message', (answer: Answer) =>
      answer.done === undefined ? this.waiting.get(answer.id)?.(answer) : this.onProgress?.(answer.done),
    );
    events.on('error', (error: Error) => this.fail(error.message));
    if (worker instanceof Worker)
      return { post: (question) => worker.postMessage(question), end: () => void worker.terminate() };
    const { pid } = worker;
    if (pid !== undefined) orElse(() => setPriority(pid, constants.priority.PRIORITY_LOW), undefined);
    if (this.background) keepPace(worker, this.background);
    worker.on('exit', (code, signal) => this.fail(`The parser's process ended with ${signal ?? `code ${code}`}.`));
    return { post: (question) => worker.send(question), end: () => worker.kill() };
  }
}

/** A busy process hears no messages, so it asks for leave to go on with a byte, and blocks until it gets one back. */
function keepPace({ stdin, stdout }: ChildProcess, pace: Pace): void {
  const answer = (): void => {
    const delay = pace.delay();
    if (delay > 0) setTimeout(answer, delay).unref();
    else stdin?.write('.');
  };
  stdout?.on('data', answer);
  // The process may be stopped while it waits.
  stdin?.on('error', () => undefined);
}
