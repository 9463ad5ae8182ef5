/** Runs before each test file, so that a property fails on every run or on none. */
import fc from 'fast-check';

fc.configureGlobal({
  seed: Number(process.env.HEADWAY_SEED ?? 20261),
  numRuns: Number(process.env.HEADWAY_RUNS ?? 200),
});
