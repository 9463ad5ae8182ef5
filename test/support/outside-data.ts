/** Tests reach the outside data through a link, which exists only while a suite that declares the data runs. */
import { randomUUID } from 'node:crypto';
import { symlinkSync, unlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { sharedPath } from '../../scripts/paths';

/** The real folder. It is read before `HEADWAY_DATA` is pointed at the link. */
export const DATA_FOLDER = sharedPath();
/** The name shows in the error of a read that was not declared. */
export const DATA_LINK = join(tmpdir(), `headway-${randomUUID()}-readable-only-in-tests-of-withData`);

let openSuites = 0;

/** Call first in a suite. Its hooks and tests may then read the data, but its body may not: that also runs when it is skipped. */
export function useOutsideData() {
  beforeAll(() => {
    // A junction needs no privilege on Windows. Other systems make an ordinary link.
    if (openSuites === 0) symlinkSync(DATA_FOLDER, DATA_LINK, 'junction');
    openSuites++;
  });
  afterAll(() => {
    openSuites--;
    if (openSuites === 0) unlinkSync(DATA_LINK);
  });
}
