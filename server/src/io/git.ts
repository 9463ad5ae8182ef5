/** Runs git, mostly to read older versions of a file. It never fetches, or runs a program of the repository's choice. */
import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import { logFailure } from '../base/failure-log';
import { InputError } from '../base/input-error';
import { LIMITS } from '../conllu/limits';
import type { Versions } from '../merging/three-way';
import { textOf, toInput } from './files';
import { orElse } from './identity';

const MOST_REVISIONS = 50;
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

export class Git {
  constructor(private readonly program: string) {}

  /** The three versions of a file that has conflicts, or else of the merge that is under way or was the last commit. */
  mergeOf(path: string): Versions<string> | undefined {
    const read = (revision: string): string | undefined => {
      const bytes = this.run(path, 'cat-file', 'blob', `${revision}:./${basename(path)}`);
      return bytes && textOf(toInput(path, bytes));
    };
    const [base, ours, theirs] = this.mergeRevisions(path).map((revision) => (revision && read(revision)) ?? '');
    return ours === undefined ? undefined : { base, ours, theirs };
  }

  /** A revision is empty if that version lacks the file. */
  private mergeRevisions(path: string): string[] {
    const ask = (...parameters: string[]): string =>
      this.run(path, ...parameters)
        ?.toString()
        .trim() ?? '';
    const stages = ask('ls-files', '--unmerged', '--', `:(literal)${basename(path)}`);
    if (stages) return ['1', '2', '3'].map((stage) => (stages.includes(` ${stage}\t`) ? `:${stage}` : ''));
    const pending = ask('rev-parse', '--verify', '--quiet', 'MERGE_HEAD');
    const parents = pending ? ['HEAD', pending] : ask('rev-parse', 'HEAD^@').split('\n');
    return parents.length === 2 ? [ask('merge-base', ...parents), ...parents] : [];
  }

  /** Git's answer, or else its reason. */
  demand(folder: string, ...parameters: string[]): string {
    const answer = this.answer(folder, parameters);
    if (answer instanceof InputError) throw answer;
    return answer.toString().replace(/\r?\n$/, '');
  }

  textAt(path: string, revision: string): string | undefined {
    if (revision.startsWith('-')) return undefined;
    const read = (name: string): Buffer | undefined => this.run(path, 'cat-file', 'blob', `${revision}:${name}`);
    let bytes = read(`./${basename(path)}`);
    for (const name of bytes || revision.startsWith(':') ? [] : this.formerNames(path)) bytes ??= read(name);
    return bytes && textOf(toInput(path, bytes));
  }

  /** On every branch, and under every name that the file has had. */
  revisionsOf(path: string): { revision: string; description: string }[] {
    const names = [`:(literal)${basename(path)}`, ...this.formerNames(path).map((name) => `:(top,literal)${name}`)];
    const log = this.run(
      path,
      'log',
      '--all',
      `--max-count=${MOST_REVISIONS}`,
      '--format=%h %as %an: %s%d',
      '--',
      ...names,
    );
    const lines = (log?.toString() ?? '').matchAll(/^(\w+) (.*)/gm);
    return Array.from(lines, ([, revision, description]) => ({ revision, description }));
  }

  /** From the top of the repository, the latest first. The history of a file that this one was copied from is not its own. */
  private formerNames(path: string): string[] {
    const following = [
      '--follow',
      '--name-status',
      '--diff-filter=RC',
      '-z',
      '--format=',
      '--no-ext-diff',
      '--no-textconv',
    ];
    const log = this.run(path, 'log', ...following, '--', `:(literal)${basename(path)}`)?.toString() ?? '';
    const names: string[] = [];
    for (const [, kind, from] of log.matchAll(/([RC])\d*\0([^\0]+)\0[^\0]+\0/g)) {
      if (kind === 'C') break;
      names.push(from);
    }
    return names;
  }

  /** Undefined if git has no answer, and then the log says why. */
  private run(path: string, ...parameters: string[]): Buffer | undefined {
    const answer = this.answer(dirname(path), parameters);
    return answer instanceof InputError ? logFailure(answer) : answer;
  }

  private answer(folder: string, parameters: readonly string[]): Buffer | InputError {
    const { status, stdout, stderr, error } = spawnSync(this.program, [...SAFELY, '-C', folder, ...parameters], {
      cwd: dirname(this.program),
      env: { ...process.env, ...OFFLINE },
      stdio: ['ignore', 'pipe', 'pipe'],
      maxBuffer: LIMITS.fileBytes,
      timeout: 20_000,
      windowsHide: true,
    });
    if (status === 0) return stdout;
    const reason = error?.message ?? (stderr.toString().trim().split('\n')[0] || 'no answer');
    return new InputError(`git ${parameters[0]}: ${reason}`);
  }
}
