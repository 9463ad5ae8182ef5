/** Reads older versions of a file from git. Nothing here writes to the repository. */
import { execFileSync } from 'node:child_process';
import { basename, dirname } from 'node:path';
import { LIMITS } from '../conllu/limits';
import { textOf, toInput } from './files';

const MOST_REVISIONS = 50;

/** Undefined if git is missing, or has no answer. */
function git(path: string, ...parameters: string[]): Buffer | undefined {
  try {
    // A repository's own settings must not make git run a program.
    const safely = ['-c', 'core.fsmonitor=false', '-c', 'log.showSignature=false', '--literal-pathspecs'];
    return execFileSync('git', [...safely, ...parameters], {
      cwd: dirname(path),
      stdio: ['ignore', 'pipe', 'ignore'],
      maxBuffer: LIMITS.fileBytes,
      timeout: 20_000,
    });
  } catch {
    return undefined;
  }
}

/** `:1` is the common ancestor during a merge. */
export function textAtRevision(path: string, revision: string): string | undefined {
  const bytes = revision.startsWith('-') ? undefined : git(path, 'cat-file', 'blob', `${revision}:./${basename(path)}`);
  return bytes && textOf(toInput(path, bytes));
}

export function revisionsOf(path: string): { revision: string; description: string }[] {
  const log =
    git(
      path,
      'log',
      '--all',
      `--max-count=${MOST_REVISIONS}`,
      '--format=%h %as %an: %s%d',
      '--',
      basename(path),
    )?.toString() ?? '';
  return Array.from(log.matchAll(/^(\w+) (.*)/gm), ([, revision, description]) => ({ revision, description }));
}
