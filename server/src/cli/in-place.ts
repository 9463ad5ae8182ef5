/** The files that `--write` replaces. */
import { applyWrites, type FileState, type FileWrite, stateAt } from '../workspace/gate';

export class InPlace {
  private readonly states: ReadonlyMap<string, FileState>;

  /** Make it before the files are read. */
  constructor(paths: readonly string[]) {
    this.states = new Map(paths.map((path) => [path, stateAt(path)]));
  }

  /** If somebody has changed one of the files meanwhile, none is replaced. */
  replace(texts: readonly (readonly [path: string, text: string])[]): Promise<void> {
    return applyWrites(
      texts.map(([path, content]): FileWrite => ({
        type: 'replace',
        path,
        content,
        from: this.states.get(path) ?? '',
      })),
    );
  }
}
