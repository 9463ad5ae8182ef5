/** What the benchmarks share: their input, their clocks and their table. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { CLI, PROJECT_ROOT, sharedPath } from '../paths';

export const KOREAN = ['ko_gsd/dev', 'ko_kaist/dev', 'ko_ksl/train', 'ko_gsd/train-2.10'];
export const VIETNAMESE = ['vi_vtb/train', 'vi_vtb/dev'];

export const wordsIn = (text: string): number => text.match(/^\d+\t/gm)?.length ?? 0;

export function sentencesOf(treebanks: readonly string[]): string[] {
  return treebanks.flatMap((name) =>
    splitBlocks(readFileSync(sharedPath('treebanks', `${name}.conllu`), 'utf8')).map(({ text }) => text),
  );
}

/** The treebanks over and over, with new sentence ids, until there are enough words. */
export function corpusOf(treebanks: readonly string[], words: number): string {
  const sentences = sentencesOf(treebanks);
  const parts: string[] = [];
  for (let count = 0; count < words; count += wordsIn(parts[parts.length - 1])) {
    parts.push(sentences[parts.length % sentences.length].replace(/sent_id = .*/, `sent_id = s${parts.length}`));
  }
  return parts.join('');
}

export function scratchFile(name: string, text: string): string {
  const path = join(PROJECT_ROOT, '.cache/bench', name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Linux counts the parent's memory into a child's peak, so its own figure is read where there is one. */
const PEAK_MEMORY = `const fs = require('node:fs'); const { isMainThread } = require('node:worker_threads');
if (isMainThread) process.on('exit', () => fs.writeSync(3, fs.existsSync('/proc/self/status') ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1] : String(process.resourceUsage().maxRSS)));`;

const CAN_PIN = spawnSync('taskset', ['--version']).status === 0;

/** Runs the command line as a whole process. Only Linux can keep it to one core. */
export function runCli(
  parameters: readonly string[],
  { cli = CLI, onOneCore = false } = {},
): { milliseconds: number; megabytes: number } {
  // With --import, Node would first scan the whole program for its exports, which takes longer than starting it.
  const node = [process.execPath, '--require', scratchFile('peak-memory.cjs', PEAK_MEMORY), cli, ...parameters];
  const [program, ...rest] = onOneCore && CAN_PIN ? ['taskset', '--cpu-list', '0', ...node] : node;
  const start = performance.now();
  const { status, output } = spawnSync(program, rest, { stdio: ['ignore', 'ignore', 'pipe', 'pipe'] });
  // Node also exits with 1 when it cannot run the program, and then names its own version last.
  const hasCrashed = String(output[2]).trimEnd().endsWith(process.version);
  if ((status !== 0 && status !== 1) || hasCrashed)
    throw new Error(`headway ${parameters.join(' ')} failed: ${String(output[2])}`);
  return { milliseconds: performance.now() - start, megabytes: Number(output[3]) / 1000 };
}

export type Target = { readonly atMost: number } | { readonly atLeast: number };

export const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export function report(what: string, value: number, unit: string, target?: Target): void {
  const isMet = !target || ('atMost' in target ? value <= target.atMost : value >= target.atLeast);
  const goal =
    target && ('atMost' in target ? `at most ${figure(target.atMost)}` : `at least ${figure(target.atLeast)}`);
  console.log(`${what}: ${figure(value)} ${unit}${goal ? `; ${isMet ? 'met' : 'MISSED'}: ${goal}` : ''}`);
  if (!isMet) process.exitCode = 1;
}
