import { Worker } from 'node:worker_threads';
import { InputError } from '../conllu/input-error';
import { installedPath } from '../io/installation';
import type { Parser, TaskName } from '../service/parser-tasks';

export interface Question {
  readonly id: number;
  readonly name: TaskName;
  readonly input: unknown[];
}

export interface Answer {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: string;
}

/** A worker thread that starts at the first question, and again after it has stopped. */
export class ParserThread {
  private worker: Worker | undefined;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private lastId = 0;

  readonly ask: Parser = (name, ...input) =>
    new Promise((resolve, reject) => {
      const id = ++this.lastId;
      this.waiting.set(id, ({ result, failure }) => {
        this.waiting.delete(id);
        if (failure === undefined) resolve(result as never);
        else reject(new InputError(failure));
      });
      (this.worker ??= this.start()).postMessage({ id, name, input } satisfies Question);
    });

  stop(failure = 'The parser was stopped.'): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const [id, settle] of this.waiting) settle({ id, failure });
  }

  private start(): Worker {
    const worker = new Worker(installedPath('dist/worker.js'));
    worker.on('message', (answer: Answer) => this.waiting.get(answer.id)?.(answer));
    worker.on('error', (error) => this.stop(error.message));
    worker.unref();
    return worker;
  }
}
