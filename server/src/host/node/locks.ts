/** Keeps two Headway processes from writing one file at the same time. */
import { createHash } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { cannot, codeOf } from '../../base/attempt';
import { logFailure } from '../../base/failure-log';

/** A lock that has not been touched for this long was left by a process that has died. */
const STALE_MILLISECONDS = 20_000;
const RETRY_MILLISECONDS = 100;

/** The lock is a hidden folder beside the file. Its name is short, however long the file's is. */
export function lockPathOf(path: string): string {
  return join(dirname(path), `.headway-${createHash('sha256').update(basename(path)).digest('hex').slice(0, 12)}.lock`);
}

function ignoreSignal(): void {
  // A listener is all that it takes.
}

export async function whileLocked<Result>(paths: readonly string[], work: () => Result): Promise<Result> {
  // The library listens for signals once it is loaded. Ctrl+C could then not stop a long computation before the write.
  const { lock } = await import('proper-lockfile');
  // Node ignores this signal, so that a write past the size limit fails with a reason. The library would end the process.
  process.off('SIGXFSZ', ignoreSignal).on('SIGXFSZ', ignoreSignal);
  const retries = {
    retries: (1.5 * STALE_MILLISECONDS) / RETRY_MILLISECONDS,
    factor: 1,
    minTimeout: RETRY_MILLISECONDS,
  };
  const releases: (() => Promise<void>)[] = [];
  try {
    // Every process takes its locks in the same order, so that no two wait for each other.
    for (const path of paths.toSorted()) {
      const options = {
        lockfilePath: lockPathOf(path),
        realpath: false,
        stale: STALE_MILLISECONDS,
        onCompromised: logFailure,
      };
      // The library would also retry a folder that cannot be written, so only a busy lock is waited for.
      const taken = lock(path, options).catch((error: unknown) => {
        if (codeOf(error) !== 'ELOCKED') throw error;
        return lock(path, { ...options, retries });
      });
      releases.push(await taken.catch((error: unknown) => Promise.reject(cannot('write', path, error))));
    }
    return work();
  } finally {
    await Promise.all(releases.map((release) => release().catch(logFailure)));
  }
}
