/** Treebank files as the operations take and give them: it loads them, and applies a change set. */
import { type Input, openInput, readBytes, textOf, toInput } from '../io/files';
import type { FileSystem } from '../host/host';
import { blocksAfter, type ChangeSet, isChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { applyWrites, type FileState, type FileWrite, stateOf } from './gate';
import { loadedFile } from './loaded-file';
import type { Sources } from './treebank-of';

export class Workspace {
  /** The state that each file had when it was loaded. */
  private readonly states = new WeakMap<OpenFile, FileState>();

  constructor(readonly fs: FileSystem) {}

  /** `encoding` overrides detection. */
  async read(path: string, encoding?: string): Promise<Input> {
    await this.fs.load([path]);
    return openInput(this.fs, path, encoding);
  }

  /** The whole file, set up as a part of its treebank. */
  async load(path: string, sources: Sources, encoding?: string): Promise<OpenFile> {
    await this.fs.load([path]);
    const bytes = readBytes(this.fs, path);
    const input = toInput(path, bytes, encoding);
    const file = loadedFile(path, textOf(input), sources);
    file.storage = { detection: input.detection, hasByteOrderMark: false, fingerprint: undefined };
    this.states.set(file, stateOf(bytes));
    return file;
  }

  /**
   * Writes the files as UTF-8: those that change, and those of `alsoWritten`. If one of them has changed or gone since it was
   * loaded, none is written.
   */
  apply(changeSet: ChangeSet, alsoWritten: readonly OpenFile[] = []): Promise<void> {
    const changed = changeSet.filter(({ sentences }) => sentences.some(isChange)).map(({ file }) => file);
    const writes = Array.from(new Set([...changed, ...alsoWritten]), (file): FileWrite => {
      const from = this.states.get(file);
      if (from === undefined) throw new Error(`${file.name} was not loaded by this workspace`);
      return { type: 'replace', path: file.name, from, content: blocksAfter(file, changeSet).join('') };
    });
    return applyWrites(this.fs, writes);
  }
}
