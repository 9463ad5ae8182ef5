/** Spreads a long parsing job over the machine's cores. */
import { host } from '#host';
import { loadModel } from '../io/models';
import { ParserThread } from '../io/parser-thread';
import { stateWith } from '../service/learning/adaptation-state';
import { type Parser, ParserTasks, runTask } from '../service/parsing/parser-tasks';

const BATCH_SENTENCES = 20;
const MOST_THREADS = 4;
/** Starting a thread takes about as long as parsing this many sentences. */
const SENTENCES_WORTH_A_THREAD = 300;

/** Yields one result for each item, in order. */
export async function* inBatches<Item, Result>(
  items: readonly Item[],
  work: (parser: Parser, batch: Item[]) => Promise<Result[]>,
  adaptation?: Uint8Array,
): AsyncGenerator<Result> {
  const count = Math.min(MOST_THREADS, host.cores, Math.floor(items.length / SENTENCES_WORTH_A_THREAD));
  const threads = Array.from({ length: count > 1 ? count : 0 }, () => new ParserThread());
  const tasks = new ParserTasks(loadModel);
  const here: Parser = (name, ...input) => Promise.resolve().then(() => runTask(tasks, name, input) as never);
  const pending: Promise<Result[]>[] = [];
  try {
    const parsers = threads.length > 0 ? threads.map(({ ask }) => ask) : [here];
    if (adaptation) await Promise.all(parsers.map((parser) => parser('setState', stateWith(adaptation))));
    for (let start = 0; start < items.length || pending.length > 0; start += BATCH_SENTENCES) {
      if (start < items.length) {
        const parser = parsers[(start / BATCH_SENTENCES) % parsers.length];
        const result = work(parser, items.slice(start, start + BATCH_SENTENCES));
        // A failure is raised when its turn comes.
        void Promise.allSettled([result]);
        pending.push(result);
      }
      if (start >= items.length || pending.length > 4 * threads.length) yield* (await pending.shift()) ?? [];
    }
  } finally {
    for (const thread of threads) thread.stop();
  }
}
