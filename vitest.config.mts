import { defineConfig } from 'vitest/config';

const project = (name: string, groupOrder: number, options = {}) => ({
  test: {
    name,
    include: [`test/${name}/**/*.test.ts`],
    sequence: { groupOrder },
    testTimeout: 180_000,
    hookTimeout: 600_000,
    ...options,
  },
});

export default defineConfig({
  test: {
    projects: [
      project('unit', 0),
      project('process', 0),
      // Each of these runs a whole VS Code.
      project('editor', 1, { fileParallelism: false }),
      project('browser', 2, { fileParallelism: false, expect: { poll: { timeout: 20_000, interval: 100 } } }),
    ],
  },
});
