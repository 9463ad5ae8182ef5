/** Makes `headway merge` the merge driver of one clone. Nothing that is committed changes. */
import { relative, resolve } from 'node:path';
import { host } from '#host';
import type { FileSystem } from '../host/host';
import { DISMISSALS_FILE } from '../project/dismissals';
import { driverCommand, type Installation, installationIn } from '../io/driver-command';
import { readBytes } from '../io/files';
import { TREEBANK_EXTENSIONS } from './find-files';
import { applyWrites, stateAt } from './gate';
import type { Git } from '../io/git';

const ATTRIBUTES = [...TREEBANK_EXTENSIONS.map((extension) => `*.${extension}`), DISMISSALS_FILE].map(
  (pattern) => `${pattern} merge=headway`,
);

const DRIVER_KEY = 'merge.headway.driver';

function runningInstallation(): Installation {
  return { program: process.execPath, script: host.installedPath('dist/cli.js') };
}

/** VS Code puts each version of an extension into a folder of its own, beside the earlier one. */
function isReplacedBy(fs: FileSystem, recorded: Installation, running: Installation): boolean {
  const extensionsFolderOf = ({ script }: Installation): string => resolve(script, '../../..');
  const isGone = !fs.exists(recorded.program) || !fs.exists(recorded.script);
  return isGone || relative(extensionsFolderOf(recorded), extensionsFolderOf(running)) === '';
}

export class MergeDriver {
  /** The repository's top folder. */
  readonly repository: string;
  private readonly attributesPath: string;

  /** Throws if the folder is in no repository. */
  constructor(
    private readonly fs: FileSystem,
    private readonly git: Git,
    private readonly folder: string,
  ) {
    this.repository = resolve(git.demand(folder, 'rev-parse', '--show-toplevel'));
    this.attributesPath = resolve(folder, git.demand(folder, 'rev-parse', '--git-path', 'info/attributes'));
  }

  install(): Promise<void> {
    this.writeCommand(driverCommand(runningInstallation()));
    this.git.demand(this.folder, 'config', '--local', 'merge.headway.name', 'Headway, sentence by sentence');
    return this.writeAttributes(ATTRIBUTES);
  }

  /** Follows an update of VS Code or Headway. A driver that runs another working copy of Headway keeps that copy. */
  renew(): void {
    const command = this.readCommand();
    const recorded = installationIn(command);
    if (!recorded) return;
    const running = runningInstallation();
    const renewed = driverCommand(isReplacedBy(this.fs, recorded, running) ? running : recorded);
    if (renewed !== command) this.writeCommand(renewed);
  }

  async remove(): Promise<void> {
    await this.writeAttributes([]);
    if (this.readCommand() !== '')
      this.git.demand(this.folder, 'config', '--local', '--remove-section', 'merge.headway');
  }

  /** The command is empty where no driver is set up. */
  private readCommand(): string {
    return this.git.demand(this.folder, 'config', '--local', '--default=', '--get', DRIVER_KEY);
  }

  private writeCommand(command: string): void {
    this.git.demand(this.folder, 'config', '--local', DRIVER_KEY, command);
  }

  private async writeAttributes(own: readonly string[]): Promise<void> {
    const path = this.attributesPath;
    const from = stateAt(this.fs, path);
    const old = this.fs.exists(path) ? readBytes(this.fs, path).toString('latin1') : '';
    const others = old.split(/(?<=\n)/).filter((line) => line !== '' && !ATTRIBUTES.includes(line.trim()));
    // The user's own lines come last, where they win.
    const text = [...own.map((line) => `${line}\n`), ...others].join('');
    if (text === old) return;
    const content = Buffer.from(text, 'latin1');
    await applyWrites(this.fs, [
      this.fs.exists(path) ? { type: 'replace', path, from, content } : { type: 'create', path, content },
    ]);
  }
}
