/** The treebanks of the workspace. Whatever needs a treebank's files or its parser asks here. */
import { InputError } from '../base/input-error';
import { inSlices } from '../host/slices';
import { pruneCache } from '../io/cache';
import type { TreebankDefinition } from '../project/treebank';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';
import type { Job, Parser } from '../service/parsing/parser-tasks';
import type { LearningStatus } from '../protocol/status';
import { CellReview } from '../service/treebank/cell-hints';
import type { Corpus } from './corpus';
import { AdaptationSession, type Change } from './learning/adaptation-session';
import type { EditorWorkspace } from './editor-workspace';

type OnChange = (treebank: Treebank, what: Change) => void;

export class Treebank {
  readonly adapts: boolean;
  readonly session: AdaptationSession;
  private readonly cells = new CellReview();

  constructor(
    public definition: TreebankDefinition,
    private readonly workspace: EditorWorkspace,
    private readonly corpus: Corpus,
    onChange: OnChange,
  ) {
    this.adapts = workspace.settings.adapt !== false;
    this.session = new AdaptationSession(this, (what) => onChange(this, what));
  }

  get openFiles(): OpenFile[] {
    return [...this.workspace.openFiles.values()].filter((file) => this.has(file));
  }

  get status(): LearningStatus {
    const { isAdapting, sentences, keptShares } = this.session.status;
    return { isStudying: isAdapting, sentences, keptShares };
  }

  has({ setup }: OpenFile): boolean {
    return setup.treebank?.key === this.definition.key;
  }

  /** Up to date with its files. */
  async cellReview(): Promise<CellReview> {
    return inSlices(this.cells.follow(await this.files(false)));
  }

  /** The closed ones too. */
  async files(isAskedFor = true): Promise<OpenFile[]> {
    return (await this.corpus.files(isAskedFor)).filter((file) => this.has(file));
  }

  /** An annotator's copies also learn from the treebank that they came from, but never from a colleague's. */
  async filesToLearnFrom(): Promise<OpenFile[]> {
    const { key, origin, copy } = this.definition;
    const keys = copy?.mode === undefined ? [key, origin] : [];
    return (await this.corpus.files(false)).filter(({ setup }) => keys.includes(setup.treebank?.key ?? ''));
  }
}

export class Treebanks {
  private readonly byKey = new Map<string, Treebank>();

  constructor(
    private readonly workspace: EditorWorkspace,
    private readonly corpus: Corpus,
    private readonly onChange: OnChange,
  ) {
    pruneCache();
  }

  /** Sends each job to its treebank's parser. */
  readonly ask: Parser = (name, ...input) => {
    const [job] = input as readonly unknown[];
    const file = [...this.workspace.openFiles.values()].find(
      ({ setup }) => setup.treebank?.key === (job as Job).treebank,
    );
    const treebank = file && this.of(file);
    return treebank ? treebank.session.ask(name, ...input) : Promise.reject(new InputError(outdatedMessage()));
  };

  /** Undefined for another version of a file, and where the project file is faulty. */
  of(file: OpenFile): Treebank | undefined {
    const definition = file.setup.treebank;
    if (!definition) return undefined;
    const known = this.serving(definition);
    if (known) return Object.assign(known, { definition });
    this.byKey.get(definition.key)?.session.suspend();
    const treebank = new Treebank(definition, this.workspace, this.corpus, this.onChange);
    this.byKey.set(definition.key, treebank);
    for (const each of treebank.openFiles) this.workspace.configure(each);
    treebank.session.adapter.schedule(0);
    return treebank;
  }

  /** The files that count together with this one. */
  async filesWith(file: OpenFile): Promise<OpenFile[]> {
    return (await this.of(file)?.files()) ?? [file];
  }

  scheduleAll(): void {
    for (const { session } of this.byKey.values()) session.adapter.schedule();
  }

  /** For those whose files have all been closed, or now belong elsewhere. */
  suspendIdle(): void {
    for (const { openFiles, session } of this.byKey.values()) if (openFiles.length === 0) session.suspend();
  }

  suspendAll(): void {
    for (const { session } of this.byKey.values()) session.suspend();
  }

  /** With another model, or with adapting switched, learning starts anew. */
  serving({ key, model }: TreebankDefinition): Treebank | undefined {
    const known = this.byKey.get(key);
    const adapts = this.workspace.settings.adapt !== false;
    return known?.definition.model === model && known?.adapts === adapts ? known : undefined;
  }
}
