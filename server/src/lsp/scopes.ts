/** Which files a request is about. A page names the file that it was opened from, which may be closed or gone by now. */
import { basename, dirname } from 'node:path';
import type { FileSystem } from '../host/host';
import { filesToChange } from '../operations/roles';
import type { TreebankDefinition } from '../project/treebank';
import type { OpenFile } from '../service/document/open-file';
import { isBlind, isBlindAndUnderWay } from '../service/team/blind';
import { copyOf } from '../service/team/copies';
import type { Corpus } from './corpus';
import { identityOfUri } from './uris';
import type { EditorWorkspace } from './editor-workspace';

export class Scopes {
  /** The treebank that each file had when it was closed, by its URI. */
  private readonly lastTreebanks = new Map<string, TreebankDefinition | undefined>();

  constructor(
    private readonly workspace: EditorWorkspace,
    private readonly corpus: Corpus,
  ) {}

  noteClosing({ uri, setup }: OpenFile): void {
    this.lastTreebanks.set(uri, setup.treebank);
  }

  /** Undefined for a file that belongs to none. */
  async treebankNear(uri: string | undefined): Promise<TreebankDefinition | undefined> {
    if (uri === undefined) return undefined;
    const file = this.workspace.openFiles.get(uri) ?? fileAt(this.workspace.fs, uri, await this.corpus.files(false));
    return file ? file.setup.treebank : this.lastTreebanks.get(uri);
  }

  /** What a page calls its treebank, such as `ko_gsd (ko)`. Undefined if the page is about all files. */
  async titleNear(uri: string | undefined): Promise<string | undefined> {
    const treebank = await this.treebankNear(uri);
    if (!treebank) return undefined;
    const { name, project, settings } = treebank;
    const folder = project === undefined ? this.workspace.folderOf(uri ?? '') : dirname(project);
    return `${name || basename(folder ?? '')} (${settings.language})`.trim();
  }

  /** For changes: the files of that one's treebank, or else all but the annotators' copies. */
  async filesToChange(uri: string | undefined): Promise<OpenFile[]> {
    return (await this.filesSharing('key', uri)) ?? filesToChange(await this.corpus.files());
  }

  /** That one's treebank with all its copies, or else all files. */
  async teamFiles(uri: string | undefined): Promise<OpenFile[]> {
    return (await this.filesSharing('origin', uri)) ?? this.corpus.files();
  }

  /** For searches and reports. Whoever is annotating blind sees only their own copies. */
  async filesNear(uri: string | undefined): Promise<OpenFile[]> {
    const files = await this.teamFiles(uri);
    const name = this.workspace.settings.annotator?.trim().normalize();
    const own = uri === undefined ? undefined : fileAt(this.workspace.fs, uri, files);
    const isUnderWay = (file: OpenFile): boolean =>
      file === own || (copyOf(file)?.annotator === name && isBlindAndUnderWay(file));
    const blind = files.find((file) => isBlind(file) && isUnderWay(file));
    return blind ? files.filter((file) => copyOf(file)?.annotator === copyOf(blind)?.annotator) : files;
  }

  /** Undefined if the URI has never been a treebank file's. */
  private async filesSharing(trait: 'key' | 'origin', uri: string | undefined): Promise<OpenFile[] | undefined> {
    if (uri === undefined) return undefined;
    const treebank = await this.treebankNear(uri);
    const open = this.workspace.openFiles.get(uri);
    if (open && !treebank) return [open];
    if (!treebank && !this.lastTreebanks.has(uri)) return undefined;
    const files = await this.corpus.files();
    return files.filter((file) => (treebank ? file.setup.treebank?.[trait] === treebank[trait] : file.uri === uri));
  }
}

function fileAt(fs: FileSystem, uri: string, files: readonly OpenFile[]): OpenFile | undefined {
  const identity = identityOfUri(fs, uri);
  return files.find((file) => file.identity === identity);
}
