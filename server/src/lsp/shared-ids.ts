/** An id that two files of a treebank share is an error in the later one, as on the command line. */
import type { SentenceIdIndex } from '../rules/treebank';
import { latestCheck } from '../service/checking/diagnostics';
import type { OpenFile } from '../service/document/open-file';
import type { EditorWorkspace } from './editor-workspace';

interface CombinedIndex {
  readonly parts: readonly (SentenceIdIndex | undefined)[];
  readonly index: SentenceIdIndex;
}

export class SharedIds {
  private readonly combined = new WeakMap<OpenFile, CombinedIndex>();

  constructor(private readonly workspace: EditorWorkspace) {}

  /** The open files that must be checked again when this one's ids have changed. */
  filesAfter(file: OpenFile): OpenFile[] {
    return this.workspace.filesBeside(file).filter(({ name }) => name > file.name);
  }

  /**
   * The ids of the open files before this one, and those that the last workspace check found in closed files. The result stays
   * the same object while they do, so that a keystroke needs no new check of the whole file.
   */
  idsBefore(file: OpenFile, ofWorkspace: SentenceIdIndex | undefined): SentenceIdIndex | undefined {
    const beside = this.workspace.filesBeside(file);
    if (beside.length === 0) return ofWorkspace;
    const ofOpen = beside.filter(({ name }) => name < file.name).map((other) => latestCheck(other)?.ids);
    const parts = [...ofOpen, ofWorkspace];
    const known = this.combined.get(file);
    if (known?.parts.length === parts.length && known.parts.every((part, i) => part === parts[i])) return known.index;
    const index: SentenceIdIndex = {
      get: (id) => {
        const inOpen = ofOpen.find((ids) => ids?.get(id))?.get(id);
        const checked = ofWorkspace?.get(id);
        return inOpen ?? (beside.some(({ identity }) => identity === checked?.file.name) ? undefined : checked);
      },
    };
    this.combined.set(file, { parts, index });
    return index;
  }
}
