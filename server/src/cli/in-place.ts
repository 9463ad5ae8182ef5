/** The files that `--write` replaces. */
import { host } from '#host';
import { applyWrites, type FileState, type FileWrite, stateAt } from '../workspace/gate';

export class InPlace {
  private readonly states: ReadonlyMap<string, FileState>;

  /** Make it before the files are read. */
  constructor(paths: readonly string[]) {
    this.states = new Map(paths.map((path) => [path, stateAt(host.files, path)]));
  }

  /** If somebody has changed one of the files meanwhile, none is replaced. */
  replace(texts: readonly (readonly [path: string, text: string])[]): Promise<void> {
    return applyWrites(
      host.files,
      texts.map(([path, content]): FileWrite => ({
        type: 'replace',
        path,
        content,
        from: this.states.get(path) ?? '',
      })),
    );
  }
}
