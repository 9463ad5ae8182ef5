/** The models of earlier releases, which come from git's history. */
import { execFileSync } from 'node:child_process';
import { PROJECT_ROOT } from './paths';

export const LAST_RELEASE = 'acb3ef3';

export function releasedFile(release: string, name: string): Buffer {
  return execFileSync('git', ['show', `${release}:server/models/${name}`], { cwd: PROJECT_ROOT, maxBuffer: 1e8 });
}
