/** All treebank files of the workspace: as the editor has them if they are open, and otherwise as they are on disk. */
import { statSync } from 'node:fs';
import { setImmediate as yieldToEvents } from 'node:timers/promises';
import { URI } from 'vscode-uri';
import { InputError } from '../conllu/input-error';
import { attempt, openInput, textOf } from '../io/files';
import { findTreebankFiles } from '../io/find-files';
import { OpenFile } from '../service/open-file';
import type { Workspace } from './workspace';

export class Corpus {
  private closed = new Map<string, { stamp: string; file: OpenFile }>();

  constructor(
    private readonly workspace: Workspace,
    private readonly warn: (message: string) => void,
  ) {}

  async files(): Promise<OpenFile[]> {
    const open = [...this.workspace.files.values()].filter(
      ({ uri, isGarbled }) => !isGarbled && /^(file|untitled):/.test(uri),
    );
    const kept = new Map<string, { stamp: string; file: OpenFile }>();
    for (const path of findTreebankFiles(this.workspace.folders, this.warn).filter(
      (each) => !open.some(({ name }) => name === each),
    )) {
      await yieldToEvents();
      try {
        const { mtimeMs, size } = attempt('read', path, () => statSync(path));
        const [stamp, known] = [`${mtimeMs} ${size}`, this.closed.get(path)];
        // An editor counts columns without the byte-order mark.
        const file =
          known?.stamp === stamp
            ? known.file
            : new OpenFile(URI.file(path).toString(), path, 0, textOf(openInput(path)).replace(/^\ufeff/, ''));
        this.workspace.configure(file);
        kept.set(path, { stamp, file });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.warn(error.message);
      }
    }
    this.closed = kept;
    return [...open, ...Array.from(kept.values(), ({ file }) => file)].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** The files of the same project, language and label scheme. */
  async treebankOf(file: OpenFile): Promise<OpenFile[]> {
    const key = ({ setup }: OpenFile): string =>
      JSON.stringify([setup.project, setup.settings.language, setup.settings.labels]);
    return (await this.files()).filter((other) => key(other) === key(file));
  }
}
