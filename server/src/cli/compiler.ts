/**
 * Node 20's compiler and garbage collector count on an idle core. Later versions are cheaper, and have other flags.
 * The command line imports this module first.
 */
import { setFlagsFromString } from 'node:v8';

const LESS_INLINING = ['--max-inlined-bytecode-size=60', '--no-turbo-inline-array-builtins', '--no-turbo-loop-peeling'];
const ONE_PASS = [...LESS_INLINING, '--semi-space-growth-factor=16'];

/** These commands run through many small closures, and inlining them takes longer than the run does. */
const FLAGS_BY_COMMAND = new Map([
  ...['merge', 'rewrite', 'translit', 'diff', 'release', 'adjudicate'].map((name) => [name, ONE_PASS] as const),
  ['check', LESS_INLINING],
  // A third of a parse would go on compiling, mostly code that the run is too short to repay.
  ['parse', [...LESS_INLINING, '--interrupt-budget=500000']],
]);

function setOnNode20(flags: readonly string[]): void {
  if (process.versions.v8.startsWith('11.')) for (const flag of flags) setFlagsFromString(flag);
}

// V8 aborts if the limit for inlining changes while it compiles a function, so that is set before any code is hot.
setOnNode20(FLAGS_BY_COMMAND.get(process.argv[2]) ?? []);

/** Each thread would wait for collectors that find no core to run on. */
export function tuneForCheckingInThreads(): void {
  setOnNode20(['--no-parallel-scavenge', '--semi-space-growth-factor=16']);
}

/** By default the heap may grow to several times what is in use before it is collected. */
export function tuneForLittleMemory(): void {
  setOnNode20(['--heap-growing-percent=20']);
}
