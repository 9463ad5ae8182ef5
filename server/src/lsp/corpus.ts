/** All treebank files of the workspace: as the editor has them if they are open, and otherwise as they are on disk. */
import { host } from '#host';
import { InputError } from '../base/input-error';
import { attempt } from '../base/attempt';
import { openInput, textOf } from '../io/files';
import { findTreebankFiles } from '../io/find-files';
import { identityOf } from '../io/identity';
import { OpenFile } from '../service/document/open-file';
import { uriOf } from './uris';
import type { Workspace } from './workspace';

export class Corpus {
  private closed = new Map<string, { stamp: string; file: OpenFile }>();

  /** Undefined once the disk or the settings may have changed. */
  private paths: readonly string[] | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly warn: (message: string) => void,
  ) {}

  invalidate(): void {
    this.paths = undefined;
  }

  /** Work that the user has not asked for comes often. It walks the folders only after a change, and gives no warnings. */
  async files(isAskedFor = true): Promise<OpenFile[]> {
    const warn = isAskedFor ? this.warn : (): void => undefined;
    const editable = [...this.workspace.files.values()].filter(
      ({ uri, isGarbled }) => !isGarbled && /^(file|untitled):/.test(uri),
    );
    const open = new Map(editable.toReversed().map((file) => [file.identity, file]));
    const kept = new Map<string, { stamp: string; file: OpenFile }>();
    const known = isAskedFor ? undefined : this.paths;
    this.paths = known ?? findTreebankFiles(this.workspace.folders, warn);
    for (const path of this.paths) {
      const identity = identityOf(path);
      if (open.has(identity)) continue;
      await host.yieldToEvents();
      try {
        const { modified, size } = attempt('read', path, () => host.files.stat(path));
        const stamp = `${modified} ${size}`;
        const old = this.closed.get(path);
        const file = old?.stamp === stamp ? old.file : readClosed(path, identity);
        if (!known || file !== old?.file) this.workspace.configure(file);
        kept.set(path, { stamp, file });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warn(error.message);
      }
    }
    this.closed = kept;
    const closed = Array.from(kept.values(), ({ file }) => file);
    return [...open.values(), ...closed].sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}

function readClosed(path: string, identity: string): OpenFile {
  const input = openInput(path);
  // An editor counts columns without the byte-order mark.
  const file = new OpenFile(uriOf(path), path, 0, textOf(input).replace(/^\ufeff/, ''), identity);
  file.storage = { detection: input.detection, hasByteOrderMark: false, fingerprint: undefined };
  return file;
}
