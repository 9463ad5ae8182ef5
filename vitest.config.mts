import { defineConfig } from 'vitest/config';
import { PATIENCE_MILLISECONDS } from './test/support/patience.mts';

const project = (name: string, groupOrder: number, options = {}) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    sequence: { groupOrder },
    setupFiles: [
      'test/support/seed.ts',
      'test/support/hide-data.ts',
      ...(name === 'unit' ? [] : ['test/support/own-cache.ts']),
    ],
    testTimeout: 180_000,
    hookTimeout: 600_000,
    ...options,
  },
});

/** The tests on whole treebanks take most of the time, and skip themselves without the data. */
const QUICKLY = { env: { HEADWAY_RUNS: '100', HEADWAY_DATA: 'nowhere' }, isolate: false };
const QUICK = [
  project('unit', 0, QUICKLY),
  project('process', 0, { ...QUICKLY, include: ['test/process/{cli,lsp,text-features}.test.ts'] }),
];
const ALL = [
  project('unit', 0, { maxWorkers: '100%' }),
  project('process', 0, { maxWorkers: '100%' }),
  // Each of these runs a whole VS Code.
  project('editor', 1, { fileParallelism: false }),
  project('browser', 2, {
    fileParallelism: false,
    testTimeout: 480_000,
    expect: { poll: { timeout: PATIENCE_MILLISECONDS, interval: 100 } },
  }),
];

const BY_MODE = { quick: { projects: QUICK, maxWorkers: '100%' }, neovim: { projects: [project('neovim', 0)] } };

export default defineConfig(({ mode }) => ({ test: BY_MODE[mode] ?? { projects: ALL } }));
