/** `check --since`: leaves out the problems that a git revision had already. */
import { basename, dirname, resolve } from 'node:path';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { toInput } from '../io/files';
import { Git } from '../io/git';
import { newFindings } from '../operations/new-findings';
import type { CheckedFile, TreebanksCheck } from '../workspace/check-treebanks';
import { hasTreebankName } from '../workspace/find-files';
import type { Sources } from '../workspace/treebank-of';

export function findGit(): Git {
  const run = host.findGit([]);
  if (!run) throw new InputError('--since needs git');
  return new Git(run);
}

export class EarlierCheck {
  private readonly git = findGit();
  private readonly deleted = new Set<string>();
  private readonly texts = { before: [] as string[], after: [] as string[] };

  /** `check` is a new one, with the same settings as that of today's files. */
  constructor(
    private readonly revision: string,
    private readonly check: TreebanksCheck,
  ) {}

  add(path: string, text: string, sources: Sources): void {
    if (path === '-') throw new InputError('--since needs a file, not standard input');
    const { git, revision } = this;
    const folder = dirname(resolve(path));
    const names = git.namesAt(folder, revision);
    if (!names) throw new InputError(`git has no revision ${revision} for ${path}`);
    const olds = names.includes(basename(path))
      ? [git.textAt(resolve(path), revision) ?? '']
      : this.deletedTexts(folder);
    for (const old of olds) this.check.add(toInput(path, Buffer.from(old)), resolve(path), sources);
    this.texts.before.push(...olds);
    this.texts.after.push(text);
  }

  /** A new file may be a deleted one under another name. Each of those is given once. */
  private deletedTexts(folder: string): string[] {
    const texts = this.git.deletedSince(
      folder,
      this.revision,
      (path) => hasTreebankName(path) && !this.deleted.has(path),
    );
    for (const path of texts.keys()) this.deleted.add(path);
    return [...texts.values()];
  }

  /** `files` are those that were added, in that order. */
  onlyNew(files: readonly CheckedFile[]): CheckedFile[] {
    const findings = newFindings(
      this.check.finish().map((file, i) => ({ findings: file.findings, text: this.texts.before[i] })),
      files.map((file, i) => ({ findings: file.findings, text: this.texts.after[i] })),
    );
    return files.map((file, i) => ({ ...file, findings: findings[i] }));
  }
}
