/** Reads and writes files for the web workers, and keeps their copies in step. */
import { basename, dirname } from 'node:path';
import { dequal } from 'dequal';
import pLimit from 'p-limit';
import * as vscode from 'vscode';
import { cannot } from '../../../server/src/base/attempt';
import { logFailure } from '../../../server/src/base/failure-log';
import { LIMITS } from '../../../server/src/conllu/limits';
import type { Change, MirrorUpdate, MirroredFile } from '../../../server/src/host/web/messages';
import { pathOf, uriOf } from '../../../server/src/host/web/paths';
import { statOf } from './workspace-files';

/** From the build: the extension's own files, each with its size and with its start in base64. */
declare const INSTALLED_FILES: readonly [name: string, size: number, start: string][];

/** Project files, rules and what has been learnt are read beforehand. The server asks for any other file when it needs it. */
const ALWAYS_READ = /\.(grs|lex|learnt)$|\/(headway[^/]*|[0-9a-f]{32})\.json$/i;
const PASSED_OVER = /^(\.|node_modules$)/;

const uriFor = (path: string): vscode.Uri => vscode.Uri.parse(uriOf(path));
const isSame = (a: Uint8Array, b: Uint8Array | undefined): boolean => b !== undefined && Buffer.compare(a, b) === 0;

export class WebFiles implements vscode.Disposable {
  readonly entries = new Map<string, MirroredFile>();
  readonly listeners = new Set<(entries: MirrorUpdate) => Promise<unknown>>();
  readonly installedFolder: string;
  readonly userFolder: string;
  private readonly watcher = vscode.workspace.createFileSystemWatcher('**');
  private readonly explorerListeners: readonly vscode.Disposable[];
  /** The files that a worker has read or written. Their content is kept up to date. */
  private readonly inUse = new Set<string>();
  private readonly queue = pLimit(1);

  constructor(private readonly context: vscode.ExtensionContext) {
    this.installedFolder = pathOf(context.extensionUri.toString()) ?? '';
    this.userFolder = pathOf(context.globalStorageUri.toString()) ?? '';
    for (const [name, size, start] of INSTALLED_FILES) {
      const bytes = new Uint8Array(Buffer.from(start, 'base64'));
      this.entries.set(`${this.installedFolder}/${name}`, { isFolder: false, size, modified: 0, bytes });
    }
    const onEvent = (uri: vscode.Uri): void => {
      const names = vscode.workspace.asRelativePath(uri, false).split('/');
      if (!names.some((name) => PASSED_OVER.test(name))) void this.refresh([uri]);
    };
    for (const listen of [this.watcher.onDidCreate, this.watcher.onDidChange, this.watcher.onDidDelete])
      listen(onEvent);
    // Many file systems of the web have no watcher, but VS Code knows what the user does in it.
    this.explorerListeners = [
      vscode.workspace.onDidCreateFiles(({ files }) => this.refresh(files)),
      vscode.workspace.onDidDeleteFiles(({ files }) => this.refresh(files)),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        this.refresh(files.flatMap(({ oldUri, newUri }) => [oldUri, newUri])),
      ),
    ];
  }

  readAll(): Promise<void> {
    const folders = vscode.workspace.workspaceFolders ?? [];
    return this.refresh([this.context.globalStorageUri, ...folders.map(({ uri }) => uri)]);
  }

  /** Ends once the server knows these files and folders as they are now. */
  refresh(uris: readonly vscode.Uri[]): Promise<void> {
    return this.inTurn(() => this.readAnew(uris.flatMap((uri) => pathOf(uri.toString()) ?? [])));
  }

  /** A file that cannot be read counts as missing. A language's bundled models come together, since learning tries them all. */
  async load(path: string): Promise<MirrorUpdate> {
    if (!path.startsWith(`${this.installedFolder}/`)) {
      this.inUse.add(path);
      await this.inTurn(() => this.readAnew([path]));
      const entry = this.entries.get(path);
      return new Map([[path, entry]]);
    }
    const groupOf = (each: string): string => {
      const isBundled = dirname(each) === `${this.installedFolder}/server/models` && /\.(model|pretrained)$/.test(each);
      return isBundled ? basename(each).split(/[-.]/)[0] : each;
    };
    const group = [...this.entries].filter(([each]) => groupOf(each) === groupOf(path));
    const loaded = group.map(async ([each, entry]): Promise<[string, MirroredFile]> => {
      if (entry.bytes?.length === entry.size) return [each, entry];
      const bytes = await vscode.workspace.fs.readFile(uriFor(each));
      const whole = { ...entry, size: bytes.length, bytes };
      if (this.entries.get(each) === entry) this.entries.set(each, whole);
      return [each, whole];
    });
    return new Map([[path, undefined], ...(await Promise.all(loaded))]);
  }

  async change(change: Change): Promise<string | undefined> {
    let reason: string | undefined;
    this.inUse.add(change.path);
    await this.inTurn(async () => {
      try {
        await this.make(change);
      } catch (error) {
        const failure = cannot('write', uriFor(change.path).path, error);
        logFailure(failure);
        reason = failure.message;
      }
      // The worker has taken the change for granted, so it hears how things stand in any case.
      this.entries.delete(change.path);
      await this.readAnew([change.path]);
    });
    return reason;
  }

  private async make(change: Change): Promise<void> {
    const { fs } = vscode.workspace;
    const uri = uriFor(change.path);
    const isThere = (await statOf(uri)) !== undefined;
    if (change.kind === 'makeFolder') return fs.createDirectory(uri);
    const known = this.entries.get(change.path);
    if (isThere && change.kind !== 'replacePrivate') {
      const isUnchanged = known && (!known.bytes || isSame(known.bytes, await fs.readFile(uri)));
      if (change.kind === 'create' || !isUnchanged) throw new Error('somebody has saved it meanwhile');
    }
    if (known && !isThere && change.kind === 'replace') throw new Error('it has been deleted or renamed meanwhile');
    if ('bytes' in change) await fs.writeFile(uri, change.bytes);
    else if (isThere) await fs.delete(uri);
  }

  private async readAnew(paths: readonly string[]): Promise<void> {
    const changed = new Map<string, MirroredFile | undefined>();
    for (const path of paths) {
      const found = new Map<string, MirroredFile>();
      await this.collect(path, found);
      const before = [...this.entries.keys()].filter((each) => each.startsWith(`${path}/`));
      const isOwn = (each: string): boolean => each.startsWith(`${this.installedFolder}/`);
      for (const each of [path, ...before]) if (!found.has(each) && !isOwn(each)) changed.set(each, undefined);
      for (const [each, entry] of found) if (entry !== this.entries.get(each)) changed.set(each, entry);
    }
    for (const [path, entry] of changed) {
      if (entry) this.entries.set(path, entry);
      else this.entries.delete(path);
    }
    if (changed.size > 0) await Promise.allSettled(Array.from(this.listeners, (listener) => listener(changed)));
  }

  /** A file that cannot be read is logged, and counts as missing. */
  private async collect(path: string, found: Map<string, MirroredFile>): Promise<void> {
    try {
      const stat = await statOf(uriFor(path));
      if (!stat) return;
      found.set(path, await this.entryFor(path, stat));
      const inside =
        stat.type === vscode.FileType.Directory ? await vscode.workspace.fs.readDirectory(uriFor(path)) : [];
      await Promise.all(inside.map(async ([name]) => PASSED_OVER.test(name) || this.collect(`${path}/${name}`, found)));
    } catch (error) {
      logFailure(cannot('read', path, error));
    }
  }

  private async entryFor(path: string, { type, size, mtime }: vscode.FileStat): Promise<MirroredFile> {
    const old = this.entries.get(path);
    const isFolder = (type & vscode.FileType.Directory) !== 0;
    const isWanted = ALWAYS_READ.test(path) || this.inUse.has(path);
    const isTooLarge = size > LIMITS.fileBytes;
    if (isFolder || !isWanted || isTooLarge) {
      const unread = { isFolder, size, modified: mtime, isTooLarge };
      return old && dequal(old, unread) ? old : unread;
    }
    const bytes = await vscode.workspace.fs.readFile(uriFor(path));
    if (old && isSame(bytes, old.bytes)) return old;
    // A virtual file system may give the same time for every version.
    return { isFolder, size: bytes.length, modified: Math.max(mtime, (old?.modified ?? 0) + 1), bytes };
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    return this.queue(work).catch(logFailure);
  }

  dispose(): void {
    vscode.Disposable.from(this.watcher, ...this.explorerListeners).dispose();
  }
}
