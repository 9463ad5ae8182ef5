import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const AUTHOR = ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgsign=false'];

export const git = (cwd: string, ...parameters: string[]) =>
  spawnSync('git', [...AUTHOR, ...parameters], { cwd, encoding: 'utf8' });

export function commitFiles(folder: string, files: Record<string, string>, message = 'Annotate') {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  git(folder, 'add', '--all');
  git(folder, 'commit', '-m', message);
}
