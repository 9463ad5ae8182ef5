/** Checks the sentences of a large UTF-8 file on several cores. */
import { Worker } from 'node:worker_threads';
import { host } from '#host';
import { layoutOf, readLayout } from '../../conllu/columns';
import { inWholeBlocks } from '../../conllu/encoding';
import { checkOptions } from '../../rules/options';
import type { CheckGroup } from '../../workspace/check-treebanks';
import { type CheckedBlock, type CheckJob, checkPiece } from './check-piece';
import { type Input, sampleOf } from '../../io/files';
import { type PackedReports, unpackReports } from './packed-reports';

/** Starting and warming up a thread takes about as long as checking this much. */
const BYTES_WORTH_A_THREAD = 12_000_000;
const MOST_HELPERS = 3;
const PIECES_AHEAD = 6;

interface Piece {
  readonly bytes: Buffer;
  checked?: CheckedBlock[];
}

class Helper {
  readonly waiting: Piece[] = [];
  private isReady = false;
  readonly worker: Worker;

  constructor(job: CheckJob) {
    this.worker = new Worker(host.installedPath('dist/checker.js'), { workerData: job });
    this.worker.on('message', (answer: PackedReports) => {
      const piece = this.waiting.shift();
      if (piece) piece.checked = unpackReports(answer);
      this.isReady = true;
    });
    // What a helper leaves undone is checked here in the end.
    this.worker.on('error', () => {
      this.isReady = false;
    });
  }

  get isFree(): boolean {
    return this.isReady && this.waiting.length < PIECES_AHEAD;
  }

  take(piece: Piece): void {
    this.waiting.push(piece);
    this.worker.postMessage(piece.bytes);
  }
}

export function helpersFor({ size, detection }: Input): number {
  if (detection.kind !== 'known' || detection.encoding !== 'utf8') return 0;
  return Math.min(MOST_HELPERS, host.cores - 1, Math.floor(size / BYTES_WORTH_A_THREAD));
}

export async function addWithHelpers({ check, settings }: CheckGroup, input: Input, count: number): Promise<void> {
  const job = { settings, columns: readLayout(sampleOf(input)).names };
  check.startFile(input.name);
  const helpers = Array.from({ length: count }, () => new Helper(job));
  const options = checkOptions(job.settings);
  const layout = layoutOf(job.columns);
  const pieces: Piece[] = [];
  let line = 0;
  const add = ({ bytes, checked = checkPiece(bytes, layout, options) }: Piece): void => {
    for (const block of checked) {
      check.add(block, line);
      line += block.lineEnds;
    }
  };
  try {
    for (const bytes of inWholeBlocks(input.pieces())) {
      const piece: Piece = { bytes };
      pieces.push(piece);
      const helper = helpers.find(({ isFree }) => isFree);
      if (helper) helper.take(piece);
      else {
        piece.checked = checkPiece(bytes, layout, options);
        await host.yieldToEvents();
      }
      while (pieces.at(0)?.checked) add(pieces.splice(0, 1)[0]);
    }
    pieces.forEach(add);
  } finally {
    for (const { worker } of helpers) void worker.terminate();
  }
}
