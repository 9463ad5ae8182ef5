import { spawnSync } from 'node:child_process';
import { CLI } from '../../scripts/paths';

export function headway(
  parameters: string[],
  { input = undefined as string | Buffer | undefined, cwd = undefined as string | undefined, env = process.env } = {},
) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...parameters], {
    input,
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  return { status, stdout, stderr };
}

export const checkJson = (parameters: string[], options = {}) =>
  JSON.parse(headway(['check', ...parameters, '--format', 'json'], options).stdout);
