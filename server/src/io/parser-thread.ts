import { Worker } from 'node:worker_threads';
import { InputError } from '../conllu/input-error';
import type { Parser, TaskName } from '../service/parsing/parser-tasks';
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

/** A worker thread that starts at the first question, and again after a crash. */
export class ParserThread {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;
  private isStopped = false;

  constructor(private readonly onProgress?: (done: number) => void) {}

  readonly ask: Parser = (name, ...input) =>
    new Promise((resolve, reject) => {
      if (this.isStopped) return reject(new InputError('The parser was stopped.'));
      const id = ++this.lastId;
      this.waiting.set(id, ({ result, failure }) => {
        this.waiting.delete(id);
        if (failure === undefined) resolve(result as never);
        else reject(new InputError(failure));
      });
      (this.worker ??= this.start()).postMessage({ id, name, input } satisfies Question);
    });

  stop(): void {
    this.isStopped = true;
    this.fail('The parser was stopped.');
  }

  private fail(failure: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const [id, settle] of this.waiting) settle({ id, failure });
  }

  private start(): Worker {
    const worker = new Worker(installedPath('dist/worker.js'), { workerData: currentLocale });
    worker.on('message', (answer: Answer) =>
      answer.done === undefined ? this.waiting.get(answer.id)?.(answer) : this.onProgress?.(answer.done),
    );
    worker.on('error', (error) => this.fail(error.message));
    return worker;
  }
}
