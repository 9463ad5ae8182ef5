/** Makes `headway merge` the merge driver of one clone. Nothing that is committed changes. */
import { dirname, resolve } from 'node:path';
import { host } from '#host';
import { DISMISSALS_FILE } from '../project/dismissals';
import { readBytes } from './files';
import { TREEBANK_EXTENSIONS } from './find-files';
import type { Git } from './git';

const ATTRIBUTES = [...TREEBANK_EXTENSIONS.map((extension) => `*.${extension}`), DISMISSALS_FILE].map(
  (pattern) => `${pattern} merge=headway`,
);

/** Git runs the driver in a POSIX shell, on Windows too, and reads `%` itself. */
function quoted(path: string): string {
  const portable = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  return `'${portable.replaceAll("'", "'\\''").replaceAll('%', '%%')}'`;
}

/** A driver that fails leaves our version without markers, which looks merged. So git's own merge then takes over. */
function driverCommand(): string {
  const headway = `ELECTRON_RUN_AS_NODE=1 ${quoted(process.execPath)} ${quoted(host.installedPath('dist/cli.js'))}`;
  const byLines = 'git merge-file -L ours -L base -L theirs %A %O %B';
  return `${headway} merge %O %A %B --out %A --name=%P || { ! grep -q '^<<<<<<< ' %A && ${byLines}; }`;
}

export class MergeDriver {
  /** The repository's top folder. */
  readonly repository: string;
  private readonly attributesPath: string;

  /** Throws if the folder is in no repository. */
  constructor(
    private readonly git: Git,
    private readonly folder: string,
  ) {
    this.repository = resolve(git.demand(folder, 'rev-parse', '--show-toplevel'));
    this.attributesPath = resolve(folder, git.demand(folder, 'rev-parse', '--git-path', 'info/attributes'));
  }

  install(): void {
    this.git.demand(this.folder, 'config', '--local', 'merge.headway.driver', driverCommand());
    this.git.demand(this.folder, 'config', '--local', 'merge.headway.name', 'Headway, sentence by sentence');
    this.writeAttributes(ATTRIBUTES);
  }

  get isInstalled(): boolean {
    return this.git.demand(this.folder, 'config', '--local', '--list').includes('merge.headway.driver=');
  }

  remove(): void {
    this.writeAttributes([]);
    if (this.isInstalled) this.git.demand(this.folder, 'config', '--local', '--remove-section', 'merge.headway');
  }

  private writeAttributes(own: readonly string[]): void {
    const path = this.attributesPath;
    const old = host.files.exists(path) ? readBytes(path).toString('latin1') : '';
    const others = old.split(/(?<=\n)/).filter((line) => line !== '' && !ATTRIBUTES.includes(line.trim()));
    // The user's own lines come last, where they win.
    const text = [...own.map((line) => `${line}\n`), ...others].join('');
    if (text === old) return;
    host.files.makeFolder(dirname(path));
    host.files.replace(path, Buffer.from(text, 'latin1'));
  }
}
