/** The entry point of a parser's thread. */
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../conllu/input-error';
import { ParserTasks } from '../service/parsing/parser-tasks';
import { loadModel } from './models';
import type { Answer, Question } from './parser-thread';
import { useLocale } from './translations';

useLocale(workerData as string | undefined);
let current = 0;
const tasks = new ParserTasks(loadModel, (done) => parentPort?.postMessage({ id: current, done } satisfies Answer));

parentPort?.on('message', ({ id, name, input }: Question) => {
  let answer: Answer;
  current = id;
  try {
    answer = { id, result: Reflect.apply(tasks[name].bind(tasks), undefined, input) };
  } catch (error) {
    answer = { id, failure: messageOf(error) };
  }
  parentPort?.postMessage(answer);
});
