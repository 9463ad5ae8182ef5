/** The entry point of a parser's thread or process. */
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../conllu/input-error';
import { ParserTasks } from '../service/parsing/parser-tasks';
import { orElse } from './identity';
import { loadModel } from './models';
import type { Answer, Question } from './parser-thread';
import { useLocale } from './translations';

const parent = process.ppid;
let current = 0;

function send(answer: Answer): void {
  if (parentPort) parentPort.postMessage(answer);
  else process.send?.(answer);
}

function report(done: number): void {
  // A process that is busy training does not notice that the editor has gone.
  if (!parentPort && !orElse(() => process.kill(parent, 0), false)) process.exit();
  send({ id: current, done });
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
