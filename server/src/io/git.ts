/** Asks git, mostly for older versions of a file. */
import { basename, dirname } from 'node:path';
import { logFailure } from '../base/failure-log';
import type { RunGit } from '../host/host';
import type { Versions } from '../merging/three-way';
import { textOf, toInput } from './files';

const MOST_REVISIONS = 50;

export class Git {
  constructor(private readonly answer: RunGit) {}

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
    if (answer instanceof Error) throw answer;
    return answer.toString().replace(/\r?\n$/, '');
  }

  /** Undefined if the file was not there, which is no failure. */
  textAt(path: string, revision: string, followsRenames = true): string | undefined {
    if (revision.startsWith('-')) return undefined;
    const read = (name: string): Buffer | undefined => {
      const answer = this.answer(dirname(path), ['cat-file', 'blob', `${revision}:${name}`]);
      return answer instanceof Error ? undefined : answer;
    };
    let bytes = read(`./${basename(path)}`);
    const follows = followsRenames && !bytes && !revision.startsWith(':');
    for (const name of follows ? this.formerNames(path) : []) bytes ??= read(name);
    return bytes && textOf(toInput(path, bytes));
  }

  /** Undefined outside a repository, and where there is no tag. Neither is a failure. */
  latestTag(folder: string): string | undefined {
    const answer = this.answer(folder, ['tag', '--sort=-version:refname', '--sort=-creatordate']);
    return answer instanceof Error ? undefined : answer.toString().split('\n')[0] || undefined;
  }

  /** What the folder held at that revision. */
  namesAt(folder: string, revision: string): string[] | undefined {
    const answer = revision.startsWith('-')
      ? undefined
      : this.answer(folder, ['ls-tree', '--name-only', '-z', revision]);
    return answer instanceof Error ? logFailure(answer) : answer?.toString().split('\0').filter(Boolean);
  }

  /** The texts that the folder's repository had at that revision in files that are gone now, by their paths from its top. */
  deletedSince(folder: string, revision: string, isWanted: (path: string) => boolean): Map<string, string> {
    const paths = this.demand(
      folder,
      'diff',
      '--name-only',
      '--no-renames',
      '--no-relative',
      '--diff-filter=D',
      '-z',
      revision,
      '--',
    );
    const wanted = paths.split('\0').filter((path) => path !== '' && isWanted(path));
    return new Map(wanted.map((path) => [path, this.demand(folder, 'cat-file', 'blob', `${revision}:${path}`) + '\n']));
  }

  /** On every branch, and under every name that the file has had. With `isOfFolder`, those of the files beside it too. */
  revisionsOf(path: string, isOfFolder = false): { revision: string; description: string }[] {
    const own = isOfFolder ? '.' : `:(literal)${basename(path)}`;
    const names = [own, ...this.formerNames(path).map((name) => `:(top,literal)${name}`)];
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
    return answer instanceof Error ? logFailure(answer) : answer;
  }
}
