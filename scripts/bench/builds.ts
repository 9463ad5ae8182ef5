/** The two builds that are compared: the last release, and the working tree. */
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, PROJECT_ROOT, VSIX } from '../paths';
import { LAST_RELEASE } from '../releases';

export interface Build {
  readonly cli: string;
  readonly vsix: string;
}

export const CURRENT: Build = { cli: CLI, vsix: VSIX };

/** Builds it from git's history the first time. */
export function lastRelease(): Build {
  const folder = join(PROJECT_ROOT, '.cache/bench', LAST_RELEASE);
  const build = { cli: join(folder, 'dist/cli.js'), vsix: join(folder, 'headway.vsix') };
  if (existsSync(build.vsix)) return build;
  console.log(`Building ${LAST_RELEASE} to compare with`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), LAST_RELEASE], { cwd: PROJECT_ROOT });
  for (const command of ['tar -xf source.tar', 'npm ci --include=dev --ignore-scripts', 'npm run package'])
    execSync(command, { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return build;
}
