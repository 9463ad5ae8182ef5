import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { PATIENCE_MILLISECONDS } from './test/support/patience.mts';

const MOCKING = 'test/unit/write-file.test.ts';

/** Test files share their modules, since loading the server anew for each takes longer than most of their tests. */
const project = (name: string, groupOrder: number, options = {}) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    exclude: [MOCKING],
    isolate: false,
    sequence: { groupOrder },
    setupFiles: [
      'test/support/seed.ts',
      'test/support/hide-data.ts',
      'test/support/clean-up.ts',
      ...(name === 'unit' ? [] : ['test/support/own-cache.ts']),
    ],
    testTimeout: 300_000,
    hookTimeout: 600_000,
    ...options,
  },
});

/** A test that replaces one of Node's modules needs modules of its own. */
const mocking = (options: object) =>
  project('mocking', 0, { include: [MOCKING], exclude: [], isolate: true, ...options });

/** The tests on whole treebanks take most of the time, and skip themselves without the data. */
const QUICKLY = { env: { HEADWAY_RUNS: '100', HEADWAY_DATA: 'nowhere' } };
const QUICK = [
  project('unit', 0, QUICKLY),
  mocking(QUICKLY),
  project('process', 0, { ...QUICKLY, include: ['test/process/{cli,lsp,text-features}.test.ts'] }),
];
const ON_ALL_CORES = { maxWorkers: '100%' };
/** Each of these runs a whole VS Code. */
const TWO_AT_A_TIME = { maxWorkers: Math.min(2, availableParallelism()) };
const ALL = [
  project('unit', 0, ON_ALL_CORES),
  mocking(ON_ALL_CORES),
  project('process', 0, ON_ALL_CORES),
  project('editor', 1, TWO_AT_A_TIME),
  project('browser', 1, {
    ...TWO_AT_A_TIME,
    testTimeout: 480_000,
    expect: { poll: { timeout: PATIENCE_MILLISECONDS, interval: 100 } },
  }),
];

const BY_MODE = { quick: { projects: QUICK, maxWorkers: '100%' }, neovim: { projects: [project('neovim', 0)] } };

export default defineConfig(({ mode }) => ({ test: BY_MODE[mode] ?? { projects: ALL } }));
