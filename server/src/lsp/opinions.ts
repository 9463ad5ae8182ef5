/** The second opinions that the projects name. Each is read again when its file changes. */
import { t } from '@vscode/l10n';
import { attempt } from '../base/attempt';
import { InputError } from '../base/input-error';
import type { OpenFile } from '../service/document/open-file';
import type { SecondOpinion } from '../service/parsing/second-opinion';
import { isInside } from '../workspace/identity';
import { readOpinion } from '../workspace/opinion-file';
import type { EditorWorkspace } from './editor-workspace';

export class Opinions {
  private readonly known = new Map<string, { readonly stamp: string; readonly opinion: Promise<SecondOpinion> }>();

  constructor(private readonly workspace: EditorWorkspace) {}

  /** Throws if the file that is named cannot be used. */
  async of({ setup: { treebank, settings } }: OpenFile): Promise<SecondOpinion | undefined> {
    const { fs, folders } = this.workspace;
    const path = treebank?.secondOpinion;
    if (path === undefined) return undefined;
    if (folders.length > 0 && !folders.some((folder) => isInside(fs, path, folder)))
      throw new InputError(t('{0} is outside the workspace, so it is not read', path));
    await fs.load([path]);
    const { modified, size } = attempt('read', path, () => fs.stat(path));
    const stamp = `${modified} ${size}`;
    const old = this.known.get(path);
    const opinion = old?.stamp === stamp ? old.opinion : readOpinion(fs, path, settings.language);
    this.known.set(path, { stamp, opinion });
    return opinion;
  }
}
