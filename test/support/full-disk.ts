import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../../scripts/paths';

export const hasShell = process.platform !== 'win32';

/** Runs a shell's line in which `headway` is the program. No file may grow past so many blocks of 1,024 bytes. */
export function onFullDisk(line: string, cwd: string, blocks = 1) {
  const script = `ulimit -f ${blocks}; headway() { "$NODE" "$CLI" "$@"; }; ${line}`;
  const env = { ...process.env, NODE: process.execPath, CLI };
  return spawnSync('bash', ['-c', script], { cwd, env, encoding: 'utf8' });
}

/** Every file in and below the folder, hidden ones too. */
export const filesOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [join(parentPath, name), readFileSync(join(parentPath, name), 'latin1')]),
  );
