/** The entry point of a parser's thread or process. */
import { readSync, writeSync } from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../base/input-error';
import { ParserTasks } from '../service/parsing/parser-tasks';
import { orElse } from './identity';
import { loadModel } from './models';
import type { Answer, Question } from './parser-thread';
import { useLocale } from './translations';

const STRIDE_MILLISECONDS = 30;

const parent = process.ppid;
let current = 0;
let askAgainAt = 0;

function send(answer: Answer): void {
  if (parentPort) parentPort.postMessage(answer);
  else process.send?.(answer);
}

function report(done: number): void {
  if (parentPort) send({ id: current, done });
  else if (performance.now() > askAgainAt) awaitLeave();
}

/** The other end is `keepPace`. */
function awaitLeave(): void {
  const byte = Buffer.from('?');
  orElse(() => writeSync(1, byte) + readSync(0, byte), 0);
  // A process that is busy training does not notice that the editor has gone.
  if (!orElse(() => process.kill(parent, 0), false)) process.exit();
  askAgainAt = performance.now() + STRIDE_MILLISECONDS;
}

useLocale(parentPort ? (workerData as string | undefined) : process.argv[2] || undefined);
const tasks = new ParserTasks(loadModel, report);

(parentPort ?? process).on('message', ({ id, name, input }: Question) => {
  current = id;
  try {
    send({ id, result: Reflect.apply(tasks[name].bind(tasks), undefined, input) });
  } catch (error) {
    send({ id, failure: messageOf(error) });
  }
});
