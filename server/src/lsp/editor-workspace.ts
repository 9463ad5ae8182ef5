/** The open files, and everything outside them that decides how they are checked. */
import { dirname } from 'node:path';
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { host } from '#host';
import { logFailure } from '../base/failure-log';
import { InputError, messageOf } from '../base/input-error';
import type { FileSystem } from '../host/host';
import { type Input, readStart, toInput } from '../io/files';
import type { ConlluDocument } from '../conllu/document';
import { Git } from '../io/git';
import { identityOf, isInside } from '../workspace/identity';
import { matchingModel } from '../io/model-choice';
import { readStorage } from '../workspace/storage';
import { filesNamedBy, findProject, type Project } from '../workspace/find-project';
import { treebankOf, resolveModel, type Sources } from '../workspace/treebank-of';
import type { TreebankDefinition } from '../project/treebank';
import { SEVERITIES } from '../rules/rule';
import { OpenFile, type Setup } from '../service/document/open-file';
import type { Counterpart } from '../service/document/surroundings';
import type { Choice, GitAccess, Settings } from '../protocol/settings';
import { isRegistered } from '../ud/language';
import { Workspace } from '../workspace/workspace';
import { FileSurroundings } from './file-surroundings';
import { identityOfUri, isSnapshot, pathOf } from './uris';

/** What the workspace asks of the rest of the server. */
export interface WorkspaceNeeds {
  /** What has been learnt from the treebank, which bears on a file's model. */
  learningOf(
    treebank: TreebankDefinition,
  ): (Pick<Setup, 'learnt'> & { base: string | undefined; writesNoFeatures: boolean }) | undefined;
  /** A file as it is now, open or closed. */
  documentAt(identity: string): ConlluDocument;
  /** The closed files that have been read. */
  closedFiles(): OpenFile[];
}

/** False for two versions of one file. */
export function areOfOneTreebank(first: OpenFile, second: OpenFile): boolean {
  const key = first.setup.treebank?.key;
  return key !== undefined && key === second.setup.treebank?.key && first.identity !== second.identity;
}

export class EditorWorkspace extends Workspace {
  readonly openFiles = new Map<string, OpenFile>();
  settings: Settings = {};
  folders: string[] = [];
  /** By folder. Only the language, the model and the severities count. */
  folderSettings = new Map<string | undefined, Settings | undefined>();
  /** Undefined while the workspace is not trusted, and where there is none. */
  git: Git | undefined;
  /** By identity. */
  private readonly choices = new Map<string, Choice & { readonly uri: string }>();
  /** The model that has been chosen for any file of a treebank, by its key. Undefined until it is needed again. */
  private chosenModels: Map<string, string> | undefined;
  private readonly projects = new Map<string, Project | InputError | undefined>();
  /** The start of each file as it was when its setup was last worked out. */
  private readonly samples = new WeakMap<OpenFile, string>();
  /** The model that each file's tags last chose. */
  private readonly matched = new WeakMap<OpenFile, string | undefined>();
  private readonly surroundings = new WeakMap<OpenFile, FileSurroundings>();
  /** The open files that have been on disk, unlike one that is yet to be saved. */
  private readonly stored = new WeakSet<OpenFile>();

  constructor(
    fs: FileSystem,
    private readonly needs: WorkspaceNeeds,
  ) {
    super(fs);
  }

  /** The open files that count for their treebanks. The editor may hold on to one for minutes after it has been deleted or renamed. */
  get presentFiles(): OpenFile[] {
    return [...this.openFiles.values()].filter((file) => this.isPresent(file));
  }

  /** The other open files of that file's treebank. */
  filesBeside(file: OpenFile): OpenFile[] {
    return [...this.openFiles.values()].filter((other) => areOfOneTreebank(file, other) && this.isPresent(other));
  }

  isPresent(file: OpenFile): boolean {
    return !this.stored.has(file) || this.fs.exists(file.identity);
  }

  /** An open document stands in for its file. */
  override async read(path: string, encoding?: string): Promise<Input> {
    const open = this.fileWith(identityOf(this.fs, path));
    return open && !open.isGarbled ? toInput(path, Buffer.from(open.document.text)) : super.read(path, encoding);
  }

  /** Fetches these files, and what their setups need. */
  async loadSetupsAt(paths: readonly string[]): Promise<void> {
    await this.fs.load(paths);
    const folders = [...new Set(paths.map((path) => dirname(path)))].filter((folder) => !this.projects.has(folder));
    const projects = await this.fs.whenLoaded(() => folders.map((folder) => this.projectIn(folder)));
    for (const [i, folder] of folders.entries()) this.projects.set(folder, projects[i]);
  }

  /** Where files are fetched on demand, this ends once the files can be set up and served without waiting for another. */
  async loadSetups(files: readonly { readonly uri: string; readonly sample: string }[]): Promise<void> {
    const projects = await this.fs.whenLoaded(() => {
      this.projects.clear();
      this.chosenModels = undefined;
      return files.flatMap(({ uri, sample }) =>
        this.standIn(uri, 0, sample).setup.failure ? [] : (this.sourcesFor(uri).project ?? []),
      );
    });
    await this.fs.load([
      ...files.flatMap(({ uri }) => pathOf(uri) ?? []),
      ...[...new Set(projects)].flatMap(filesNamedBy),
    ]);
  }

  open({ uri, version, text }: TextDocumentItem): OpenFile {
    const file = new OpenFile(uri, pathOf(uri) ?? uri, version, text, identityOfUri(this.fs, uri), (own) =>
      this.surroundingsOf(own),
    );
    this.openFiles.set(uri, file);
    this.projects.clear();
    this.chosenModels = undefined;
    this.inspect(file);
    this.configure(file);
    return file;
  }

  /** A file that is about to be opened, set up by the start of its text. */
  standIn(uri: string, version: number, start: string): OpenFile {
    const file = new OpenFile(uri, pathOf(uri) ?? uri, version, start, identityOfUri(this.fs, uri));
    this.configure(file);
    return file;
  }

  change(file: OpenFile, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    file.version = version;
    file.document.applyChanges(changes);
    // Reopening in another encoding arrives as a change of whole lines.
    const mayBeRedecoded = changes.some(({ text }) => /[^\x01-\x7f]/.test(text) && /[\t\n]|[^]{20}/.test(text));
    if (file.isGarbled || mayBeRedecoded) file.setStorage(file.storage);
    if (file.sample !== this.samples.get(file)) this.configure(file);
  }

  /** After a change to the settings, a choice or a project file. */
  reconfigure(): void {
    this.projects.clear();
    this.chosenModels = undefined;
    for (const file of this.openFiles.values()) this.configure(file);
  }

  choose(choices: Readonly<Record<string, Choice>>): void {
    for (const [uri, choice] of Object.entries(choices)) {
      // The latest choice comes last.
      this.choices.delete(identityOfUri(this.fs, uri));
      this.choices.set(identityOfUri(this.fs, uri), { ...choice, uri });
    }
  }

  useGit({ isTrusted = true, gitPaths = [] }: GitAccess): void {
    const run = isTrusted ? host.findGit(gitPaths) : undefined;
    this.git = run && new Git(run);
  }

  /** The open file of that identity, under whatever spelling the editor has it. */
  fileWith(identity: string): OpenFile | undefined {
    return [...this.openFiles.values()].find((file) => file.identity === identity);
  }

  /** The workspace folder that holds the file. */
  folderOf(uri: string): string | undefined {
    const path = pathOf(uri);
    return path === undefined
      ? undefined
      : this.folders.toSorted((a, b) => b.length - a.length).find((folder) => isInside(this.fs, path, folder));
  }

  inspect(file: OpenFile): void {
    const isOnDisk = pathOf(file.uri) !== undefined;
    file.setStorage(isOnDisk ? readStorage(this.fs, file.identity) : undefined);
    if (file.storage) this.stored.add(file);
    this.surroundings.get(file)?.forgetMerge();
  }

  /** Undefined ends the comparison. */
  compare(file: OpenFile, counterpart: Counterpart | undefined): void {
    const surroundings = this.surroundings.get(file);
    if (surroundings) surroundings.comparedWith = counterpart;
  }

  private surroundingsOf(file: OpenFile): FileSurroundings {
    const surroundings = new FileSurroundings(file, {
      fs: this.fs,
      git: () => this.git,
      projectOf: ({ uri }) => this.sourcesFor(uri).project,
      filesBeside: (own) => [
        ...this.filesBeside(own),
        ...[...this.needs.closedFiles()].filter((other) => areOfOneTreebank(own, other)),
      ],
      documentAt: (identity) => this.needs.documentAt(identity),
    });
    this.surroundings.set(file, surroundings);
    return surroundings;
  }

  /** Throws an InputError if the project file is faulty. */
  sourcesFor(uri: string): Sources {
    const path = pathOf(uri);
    const folder = path === undefined ? this.folders.at(0) : dirname(path);
    if (folder !== undefined && !this.projects.has(folder)) this.projects.set(folder, this.projectIn(folder));
    const project = this.projects.get(folder ?? '');
    if (project instanceof InputError) throw project;
    return { ...this.editorSources(uri), project };
  }

  private projectIn(folder: string): Project | InputError | undefined {
    try {
      return findProject(this.fs, identityOf(this.fs, folder), this.folders);
    } catch (error) {
      return new InputError(messageOf(error));
    }
  }

  private editorSources(uri: string): Sources {
    const { language, model, nonProjective, rules } = {
      ...this.settings,
      ...this.folderSettings.get(this.folderOf(uri)),
    };
    const severities = Object.entries({ ...(nonProjective && { 'non-projective': nonProjective }), ...rules });
    const base = this.folderOf(uri) ?? this.folders.at(0) ?? '.';
    const path = pathOf(uri);
    return {
      fs: this.fs,
      chosen: this.choices.get(identityOfUri(this.fs, uri)) ?? {},
      project: undefined,
      folder: identityOf(this.fs, this.folderOf(uri) ?? (path === undefined ? base : dirname(path))),
      defaults: {
        language: language && isRegistered(language) ? language : undefined,
        model: model && model !== 'auto' ? resolveModel(model, base) : undefined,
        rules: Object.fromEntries(
          severities.filter(([, severity]) => severity === 'off' || SEVERITIES.includes(severity)),
        ),
      },
    };
  }

  private chosenModelFor({ key }: TreebankDefinition): string | undefined {
    this.chosenModels ??= new Map(
      [...this.choices].flatMap(([identity, { uri, model }]) => {
        const chosenFor = model === undefined ? undefined : this.keyOf(identity, uri);
        return model === undefined || chosenFor === undefined ? [] : [[chosenFor, model] as const];
      }),
    );
    return this.chosenModels.get(key);
  }

  /** Of a file that may be closed, or gone. */
  private keyOf(identity: string, uri: string): string | undefined {
    try {
      const open = this.fileWith(identity);
      const start = open?.sample ?? (this.fs.exists(identity) ? readStart(this.fs, identity) : undefined);
      return start === undefined ? undefined : treebankOf(pathOf(uri) ?? uri, start, this.sourcesFor(uri)).key;
    } catch (error) {
      return logFailure(error);
    }
  }

  configure(file: OpenFile): void {
    const { sample, name, uri } = file;
    this.samples.set(file, sample);
    try {
      const sources = this.sourcesFor(uri);
      const found = treebankOf(name, sample, sources);
      const { settings } = found;
      if (isSnapshot(uri)) return file.configure({ settings, model: undefined, failure: undefined });
      const treebank = { ...found, model: this.chosenModelFor(found) ?? found.model };
      const { base, learnt, writesNoFeatures } = this.needs.learningOf(treebank) ?? {};
      const model = treebank.model ?? base ?? matchingModel(name, sample, settings.language, this.matched.get(file));
      const { guidelineFailure } = sources.project ?? {};
      const annotator = this.settings.annotator?.trim().normalize() || treebank.copy?.annotator;
      file.configure({
        settings,
        treebank,
        learnt,
        treebankWritesNoFeatures: writesNoFeatures,
        model,
        annotator,
        failure: undefined,
        guidelineFailure,
      });
      if (treebank.model === undefined) this.matched.set(file, model);
    } catch (error) {
      const { settings } = treebankOf(name, sample, this.editorSources(uri));
      file.configure({ settings, model: undefined, failure: messageOf(error) });
    }
  }
}
