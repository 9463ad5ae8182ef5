/** Rewrites a large treebank on several cores. */
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { host } from '#host';
import type { ChangeSet, SentenceChange } from '../../service/document/change-set';
import type { OpenFile } from '../../service/document/open-file';
import type { PieceChange, RewriteJob } from './rewrite-piece';

/** Starting and warming up the threads takes about as long as rewriting so many sentences. */
const SENTENCES_WORTH_THREADS = 6000;
const SENTENCES_IN_PIECE = 250;
const MOST_THREADS = 4;
/** Rules make many short-lived objects. With the usual room for them, collecting takes a third of the time. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 96 };

interface Task {
  readonly file: OpenFile;
  readonly start: number;
  changes?: SentenceChange[];
}

/** A piece has no header, so the files must have the usual columns. */
export function areWorthThreads(files: readonly OpenFile[]): boolean {
  const blocks = files.flatMap(({ document }) => document.blocks);
  return blocks.length >= SENTENCES_WORTH_THREADS && !blocks.some(({ text }) => text.includes('global.columns'));
}

/** Undefined if a thread has met a fault, such as a loop. A run without threads then names its place in the file. */
export async function rewriteInThreads(files: readonly OpenFile[], job: RewriteJob): Promise<ChangeSet | undefined> {
  const tasks = files.flatMap((file) =>
    Array.from({ length: Math.ceil(file.document.blocks.length / SENTENCES_IN_PIECE) }, (_, i): Task => ({
      file,
      start: i * SENTENCES_IN_PIECE,
    })),
  );
  const waiting = [...tasks];
  const work = async (): Promise<void> => {
    const worker = new Worker(host.installedPath('dist/rewriter.js'), {
      workerData: job,
      resourceLimits: RESOURCE_LIMITS,
    });
    try {
      for (let task = waiting.shift(); task; task = waiting.shift()) task.changes = await changesBy(worker, task);
    } finally {
      waiting.length = 0;
      void worker.terminate();
    }
  };
  const ends = await Promise.allSettled(Array.from({ length: Math.min(host.cores, MOST_THREADS) }, work));
  if (ends.some(({ status }) => status === 'rejected')) return undefined;
  return files
    .map((file) => ({ file, sentences: tasks.flatMap((task) => (task.file === file ? (task.changes ?? []) : [])) }))
    .filter(({ sentences }) => sentences.length > 0);
}

async function changesBy(worker: Worker, { file: { document, setup }, start }: Task): Promise<SentenceChange[]> {
  worker.postMessage({ text: document.textOf(start, start + SENTENCES_IN_PIECE), settings: setup.settings });
  const [changes] = (await once(worker, 'message')) as [PieceChange[]];
  return changes.map((change) => {
    const index = start + change.index;
    return { ...change, index, line: document.firstLine(index), before: document.blocks[index].text };
  });
}
