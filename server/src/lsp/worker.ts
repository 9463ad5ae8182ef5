/** The entry point of a parser's thread. */
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../conllu/input-error';
import { loadModel } from '../io/models';
import { ParserTasks } from '../service/parser-tasks';
import type { Answer, Question } from './parser-thread';

const tasks = new ParserTasks(loadModel);

parentPort?.on('message', ({ id, name, input }: Question) => {
  let answer: Answer;
  try {
    answer = { id, result: Reflect.apply(tasks[name].bind(tasks), undefined, input) };
  } catch (error) {
    answer = { id, failure: messageOf(error) };
  }
  parentPort?.postMessage(answer);
});
