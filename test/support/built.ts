import { join } from 'node:path';
import { vi } from 'vitest';
import { host } from '#host';
import { PROJECT_ROOT } from '../../scripts/paths';

/** Lets the server's code run in the test's own process, with the built worker and the bundled models. */
export function useBuiltFiles() {
  vi.spyOn(host, 'installedPath').mockImplementation((...parts) => join(PROJECT_ROOT, ...parts));
}
