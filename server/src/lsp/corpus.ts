/** All treebank files of the workspace: as the editor has them if they are open, and otherwise as they are on disk. */
import { dirname } from 'node:path';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { attempt, orElse } from '../base/attempt';
import type { FileSystem } from '../host/host';
import { openInput, textOf } from '../io/files';
import { findTreebankFiles } from '../workspace/find-files';
import { identityOf } from '../workspace/identity';
import { OpenFile } from '../service/document/open-file';
import { pathOf, uriOf } from './uris';
import type { EditorWorkspace } from './editor-workspace';
import { findProject } from '../workspace/find-project';

interface Stamped {
  readonly stamp: string;
  readonly file: OpenFile;
}

export class Corpus {
  private closed = new Map<string, Stamped>();
  /** Those that were asked for by name. */
  private readonly single = new Map<string, Stamped>();

  /** Undefined once the disk or the settings may have changed. */
  private paths: readonly string[] | undefined;

  constructor(
    private readonly workspace: EditorWorkspace,
    private readonly warn: (message: string) => void,
  ) {}

  /** As they were at the last call of `files`. */
  get closedFiles(): OpenFile[] {
    return Array.from(this.closed.values(), ({ file }) => file);
  }

  invalidate(): void {
    this.paths = undefined;
  }

  /** One file as it is now, even outside the workspace. Throws an InputError if it cannot be read. */
  fileAt(identity: string): OpenFile {
    return this.openAt(identity) ?? this.readIfChanged(identity, identity, this.single).file;
  }

  /** The same, with the rules of its treebank. Undefined if it has been deleted or renamed. */
  setUpFileAt(identity: string): OpenFile | undefined {
    const open = this.openAt(identity);
    if (open || !this.workspace.fs.exists(identity)) return open;
    const [path, known] = [...this.closed].find(([, { file }]) => file.identity === identity) ?? [];
    const { file } =
      path === undefined
        ? this.readIfChanged(identity, identity, this.single)
        : this.readIfChanged(path, identity, this.closed);
    if (file !== known?.file) this.workspace.configure(file);
    return file;
  }

  /** Work that the user has not asked for comes often. It walks the folders only after a change, and gives no warnings. */
  async files(isAskedFor = true): Promise<OpenFile[]> {
    const warn = isAskedFor ? this.warn : (): void => undefined;
    const editable = this.workspace.presentFiles.filter(
      ({ uri, isGarbled }) => !isGarbled && (uri.startsWith('untitled:') || pathOf(uri) !== undefined),
    );
    const open = new Map(editable.toReversed().map((file) => [file.identity, file]));
    const kept = new Map<string, Stamped>();
    const known = isAskedFor ? undefined : this.paths;
    this.paths = known ?? findTreebankFiles(this.workspace.fs, this.workspace.folders, warn);
    const { paths } = this;
    if (known) await this.workspace.fs.load(paths);
    else await this.workspace.loadSetupsAt(paths);
    for (const path of paths) {
      const identity = identityOf(this.workspace.fs, path);
      if (open.has(identity)) continue;
      await host.yieldToEvents();
      try {
        const old = this.closed.get(path);
        const read = this.readIfChanged(path, identity, this.closed);
        if (!known || read !== old) this.workspace.configure(read.file);
        kept.set(path, read);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        warn(error.message);
      }
    }
    this.closed = kept;
    const own = [...open.values(), ...this.closedFiles].filter(({ setup }) => !setup.treebank?.isSetAside);
    return own.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async holdings(): Promise<{ hasTreebank: boolean; hasTeam: boolean }> {
    const { fs, folders, presentFiles } = this.workspace;
    const open = presentFiles.flatMap(({ uri }) => pathOf(uri) ?? []);
    const paths = [...findTreebankFiles(fs, folders, () => undefined), ...open];
    // A project file that cannot be read may have a team, and the team's commands then say what is wrong with it.
    const hasTeamAt = (folder: string): boolean => orElse(() => Boolean(findProject(fs, folder)?.batches.length), true);
    const hasTeam = await fs.whenLoaded(() => [...new Set(paths.map((path) => dirname(path)))].some(hasTeamAt));
    return { hasTreebank: paths.length + presentFiles.length > 0, hasTeam };
  }

  private openAt(identity: string): OpenFile | undefined {
    const open = this.workspace.fileWith(identity);
    return open && !open.isGarbled && this.workspace.isPresent(open) ? open : undefined;
  }

  private readIfChanged(path: string, identity: string, known: Map<string, Stamped>): Stamped {
    const { modified, size } = attempt('read', path, () => this.workspace.fs.stat(path));
    const stamp = `${modified} ${size}`;
    const old = known.get(path);
    const read = old?.stamp === stamp ? old : { stamp, file: readClosed(this.workspace.fs, path, identity) };
    known.set(path, read);
    return read;
  }
}

function readClosed(fs: FileSystem, path: string, identity: string): OpenFile {
  const input = openInput(fs, path);
  // An editor counts columns without the byte-order mark.
  const file = new OpenFile(uriOf(fs, path), path, 0, textOf(input).replace(/^\ufeff/, ''), identity);
  file.storage = { detection: input.detection, hasByteOrderMark: false, fingerprint: undefined };
  return file;
}
