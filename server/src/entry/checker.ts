/** The entry point of a thread that helps to check a large file. */
import { parentPort, workerData } from 'node:worker_threads';
import { layoutOf } from '../conllu/columns';
import { checkOptions } from '../rules/options';
import { type CheckJob, checkPiece } from '../cli/threads/check-piece';
import { packReports } from '../cli/threads/packed-reports';

const { settings, columns } = workerData as CheckJob;
const options = checkOptions(settings);
const layout = layoutOf(columns);

parentPort?.on('message', (bytes: Uint8Array) =>
  parentPort?.postMessage(
    packReports(checkPiece(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), layout, options)),
  ),
);
parentPort?.postMessage(packReports([]));
