/** The entry point of a thread that rewrites pieces of a large treebank. */
import { parentPort, workerData } from 'node:worker_threads';
import { host } from '#host';
import { type Piece, type RewriteJob, rewritePiece } from '../cli/threads/rewrite-piece';
import { loadRules } from '../workspace/rule-files';

const job = workerData as RewriteJob;
const rules = loadRules(host.files, job.rulesPath);

parentPort?.on('message', (piece: Piece) => parentPort?.postMessage(rewritePiece(piece, rules, job)));
