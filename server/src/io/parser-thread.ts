/** Both ends of the connection to a parser in a worker. */
import { type BirpcReturn, createBirpc } from 'birpc';
import { host } from '#host';
import { Stopped } from '../base/failure-log';
import { InputError } from '../base/input-error';
import type { Pace, ParserWorker, Port } from '../host/host';
import type { AdaptationState } from '../service/learning/adaptation-state';
import { type Parser, ParserTasks, runTask, type TaskName } from '../service/parsing/parser-tasks';
import { loadModel } from './models';
import { messageLanguage } from '../base/message-language';

/** An error loses its class on the way, so bad input travels as an answer. Anything thrown is a bug, and keeps its stack. */
type Answer = { readonly result: unknown } | { readonly refusal: string };

interface WorkerSide {
  run(name: TaskName, input: unknown[]): Promise<Answer>;
}

interface OwnerSide {
  progress(done: number): void;
}

export interface ThreadOptions {
  readonly onProgress?: (done: number) => void;
  readonly pace?: Pace;
  /** A worker is brought up to this before each question. */
  readonly state?: () => AdaptationState;
}

interface Running {
  readonly worker: ParserWorker;
  readonly rpc: BirpcReturn<WorkerSide, OwnerSide>;
  state?: AdaptationState;
}

const STOPPED = 'The parser was stopped.';

/** With `rest`, work in the background gives way instead of reporting its progress. */
export function serveParser(port: Port, rest?: () => void): void {
  const answer = (name: TaskName, input: unknown[]): Answer => {
    try {
      return { result: runTask(tasks, name, input) };
    } catch (error) {
      if (error instanceof InputError) return { refusal: error.message };
      throw error;
    }
  };
  const run: WorkerSide['run'] = (name, input) => host.files.whenLoaded(() => answer(name, input));
  const owner = createBirpc<OwnerSide, WorkerSide>({ run }, { ...port, eventNames: ['progress'] });
  // Adapting tries each bundled model once, and has no memory to spare for those that lose.
  const tasks = rest
    ? new ParserTasks((name) => loadModel(name, 1), rest)
    : new ParserTasks(loadModel, (done) => void owner.progress(done));
}

/** A worker that starts at the first question, and again after it has ended. */
export class ParserThread {
  private running: Running | undefined;
  private last: Promise<unknown> | undefined;
  private isStopped = false;

  constructor(private readonly options: ThreadOptions = {}) {}

  readonly ask: Parser = async (name, ...input) => {
    if (this.isStopped) throw new Stopped(STOPPED);
    this.running ??= this.start();
    const asked = Promise.all([this.sendState(this.running), this.running.rpc.run(name, input)]);
    this.last = asked;
    const [, answer] = await asked;
    if ('refusal' in answer) throw new InputError(answer.refusal);
    return answer.result as never;
  };

  /** Frees the worker's memory until the next question. */
  suspend(): void {
    this.end(new Stopped(STOPPED));
  }

  /** Questions that are under way still get their answers. */
  stopWhenDone(): void {
    this.isStopped = true;
    void Promise.allSettled([this.last]).then(() => this.stop());
  }

  /** For good. */
  stop(): void {
    this.isStopped = true;
    this.suspend();
  }

  private sendState(running: Running): Promise<Answer> | undefined {
    const state = this.options.state?.();
    const sent = running.state;
    if (!state || state.version === sent?.version) return undefined;
    running.state = state;
    const { adaptation } = state;
    const isKnown = adaptation && adaptation.id === sent?.adaptation?.id;
    return running.rpc.run('setState', [isKnown ? { ...state, adaptation: { id: adaptation.id } } : state]);
  }

  private end(cause: Error): void {
    const { running } = this;
    this.running = undefined;
    running?.worker.end();
    void running?.rpc.$rejectPendingCalls(({ reject }) => reject(cause));
  }

  private start(): Running {
    const { onProgress, pace } = this.options;
    const onEnd = (cause: Error): void => {
      if (this.running?.worker === worker) this.end(cause);
    };
    const worker = host.startWorker({ locale: messageLanguage, pace, onEnd });
    const own = { progress: (done: number): void => onProgress?.(done) };
    return { worker, rpc: createBirpc<WorkerSide, OwnerSide>(own, { post: worker.post, on: worker.on, timeout: -1 }) };
  }
}
