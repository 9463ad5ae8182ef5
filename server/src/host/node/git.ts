/** Runs git so that it never fetches, or runs a program of the repository's choice. */
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { orElse } from '../../base/attempt';
import { InputError } from '../../base/input-error';
import type { RunGit } from '../host';

const MOST_OUTPUT_BYTES = 2 ** 29;
const SAFELY = [
  ...['-c', 'core.fsmonitor=false', '-c', 'log.showSignature=false', '-c', 'log.follow=false'],
  ...['--no-pager', '--no-optional-locks'],
];
/** A partial clone fetches what it lacks. Older versions know only the list of protocols, which no setting overrides. */
const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '', GIT_TERMINAL_PROMPT: '0' };

function isProgram(path: string): boolean {
  return orElse(() => {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  }, false);
}

/** Only absolute paths count: given a bare name, Windows would first take a git.exe from the current folder. */
export function findGit(hints: readonly string[], environment = process.env): string | undefined {
  const { PATH = '', ProgramW6432, ProgramFiles, LocalAppData } = environment;
  const isWindows = process.platform === 'win32';
  const homes = [
    ProgramW6432,
    environment['ProgramFiles(x86)'],
    ProgramFiles,
    LocalAppData && join(LocalAppData, 'Programs'),
  ];
  const installed = isWindows ? homes.flatMap((home) => (home ? join(home, 'Git', 'cmd') : [])) : [];
  const usual = [...installed, ...PATH.split(delimiter)].map((folder) => join(folder, isWindows ? 'git.exe' : 'git'));
  return [...hints, ...usual].find((path) => isAbsolute(path) && isProgram(path));
}

export function gitRunner(program: string): RunGit {
  return (folder, parameters) => {
    const { status, stdout, stderr, error } = spawnSync(program, [...SAFELY, '-C', folder, ...parameters], {
      cwd: dirname(program),
      env: { ...process.env, ...OFFLINE },
      stdio: ['ignore', 'pipe', 'pipe'],
      maxBuffer: MOST_OUTPUT_BYTES,
      timeout: 20_000,
      windowsHide: true,
    });
    if (status === 0) return stdout;
    const reason = error?.message ?? (stderr.toString().trim().split('\n')[0] || 'no answer');
    return new InputError(`git ${parameters[0]}: ${reason}`);
  };
}
