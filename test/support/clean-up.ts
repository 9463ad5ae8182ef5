/** Runs before each test file, so that nothing of one is left for the next that shares its modules. */
import { afterAll, vi } from 'vitest';
import { removeFolders } from './folders';

afterAll(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  vi.useRealTimers();
  removeFolders();
});
