/** A parser's worker is a thread, or a process where it needs the lowest priority, which a thread cannot have on every system. */
import { type ChildProcess, fork } from 'node:child_process';
import { readSync, writeSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { orElse } from '../../base/attempt';
import type { Pace, ParserWorker, Port, WorkerOptions } from '../host';

const STRIDE_MILLISECONDS = 30;

export function startWorker(path: string, { locale, pace, onEnd }: WorkerOptions): ParserWorker {
  const onExit = (code: number | null, signal?: string | null): void =>
    onEnd(new Error(`The parser's worker ended with ${signal ?? `code ${code}`}.`));
  if (!pace) {
    const thread = new Worker(path, { workerData: locale }).on('error', onEnd).on('exit', onExit);
    return {
      post: (message) => thread.postMessage(message),
      on: (listener) => void thread.on('message', listener),
      end: () => void thread.terminate(),
    };
  }
  const child = fork(path, [locale ?? ''], {
    serialization: 'advanced',
    stdio: ['pipe', 'pipe', 'ignore', 'ipc'],
    // Left to itself, the heap grows to several times what is in use.
    execArgv: ['--max-semi-space-size=4', '--heap-growing-percent=15'],
  });
  child.on('error', onEnd).on('exit', onExit);
  const { pid } = child;
  if (pid !== undefined) orElse(() => setPriority(pid, constants.priority.PRIORITY_LOW), undefined);
  keepPace(child, pace);
  return {
    post: (message) => void child.send(message as object),
    on: (listener) => void child.on('message', listener),
    end: () => void child.kill(),
  };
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

/** The worker's own end. `rest` is set in a process, and blocks while the pace says so. */
export function connectToParent(): { port: Port; locale: string | undefined; rest?: () => void } {
  const thread = parentPort;
  if (thread) {
    const port: Port = {
      post: (message) => thread.postMessage(message),
      on: (listener) => void thread.on('message', listener),
    };
    return { port, locale: workerData as string | undefined };
  }
  const parent = process.ppid;
  let askAgainAt = 0;
  const rest = (): void => {
    if (performance.now() < askAgainAt) return;
    const byte = Buffer.from('?');
    orElse(() => writeSync(1, byte) + readSync(0, byte), 0);
    // A process that is busy training does not notice that the editor has gone.
    if (!orElse(() => process.kill(parent, 0), false)) process.exit();
    askAgainAt = performance.now() + STRIDE_MILLISECONDS;
  };
  const port: Port = {
    post: (message) => void process.send?.(message),
    on: (listener) => void process.on('message', listener),
  };
  return { port, locale: process.argv[2] || undefined, rest };
}
