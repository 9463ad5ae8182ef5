/** Node 20's compiler and garbage collector count on an idle core. Later versions are cheaper, and have other flags. */
import { setFlagsFromString } from 'node:v8';

const LESS_INLINING = ['--max-inlined-bytecode-size=60', '--no-turbo-inline-array-builtins', '--no-turbo-loop-peeling'];

function setOnNode20(flags: readonly string[]): void {
  if (process.versions.v8.startsWith('11.')) for (const flag of flags) setFlagsFromString(flag);
}

/** A third of a parse would go on compiling, mostly code that the run is too short to repay. */
export function tuneForParsing(): void {
  setOnNode20([...LESS_INLINING, '--interrupt-budget=500000']);
}

/** Each thread compiles the rules anew, and would wait for collectors that find no core to run on. */
export function tuneForCheckingInThreads(): void {
  setOnNode20([...LESS_INLINING, '--no-parallel-scavenge', '--semi-space-growth-factor=16']);
}

/** One pass over a treebank runs through many small closures, and inlining them takes longer than the pass does. */
export function tuneForOnePass(): void {
  setOnNode20([...LESS_INLINING, '--semi-space-growth-factor=16']);
}

/** By default the heap may grow to several times what is in use before it is collected. */
export function tuneForLittleMemory(): void {
  setOnNode20(['--heap-growing-percent=20']);
}
