/** A tutor for each treebank that has a file open. */

import { applyEdits, setCell } from '../../conllu/edits';
import { InputError } from '../../base/input-error';
import { pruneCache } from '../../io/cache';
import { bundledModelsFor } from '../../parser/models/bundled';
import type { TagColumn } from '../../parser/models/model';
import { cursorAt } from '../../service/document/cursor';
import type { OpenFile } from '../../service/document/open-file';
import { outdatedMessage } from '../../service/document/refusals';
import type { Job, Parser } from '../../service/parsing/parser-tasks';
import type { LearningStatus } from '../../service/protocol';
import type { Corpus } from '../corpus';
import type { Workspace } from '../workspace';
import { Tutor } from './tutor';

export interface Listener {
  /** Another generation has taken over. */
  reconfigure(): void;
  showStatus(file: OpenFile): void;
}

export class Tutors {
  private readonly tutors = new Map<string, Tutor>();
  /** The files whose next change is the parser's own. */
  private readonly filling = new WeakSet<OpenFile>();
  private generations = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly corpus: Corpus,
    private readonly listener: Listener,
  ) {
    pruneCache();
  }

  /** Sends each job to its treebank's parser. */
  readonly ask: Parser = (name, ...input) => {
    const [job] = input as readonly unknown[];
    const tutor = this.tutorOf((job as Job).treebank);
    return tutor ? tutor.ask(name, ...input) : Promise.reject(new InputError(outdatedMessage()));
  };

  of(file: OpenFile): Tutor | undefined {
    return this.tutorOf(file.setup.treebank?.pupil);
  }

  statusOf(file: OpenFile): LearningStatus | undefined {
    const tutor = this.of(file);
    if (!tutor) return undefined;
    const { studies, pupil, log } = tutor;
    const { treebank, settings } = file.setup;
    return {
      isStudying: studies.isStudying,
      sentences: this.workspace.settings.adapt === false ? 0 : (pupil.summary?.digests.length ?? 0),
      keptShares: log.keptShares,
      isUndecided:
        studies.finishedCount === 0 && treebank?.named === undefined && bundledModelsFor(settings.language).length > 1,
    };
  }

  /** Makes a change to a file known to every tutor that learns from it. */
  follow(file: OpenFile, change: () => void): void {
    const before = file.document.blocks;
    const own = this.of(file);
    own?.noteChange(file);
    change();
    if (this.filling.delete(file)) own?.noteFilling(file, before);
    this.scheduleAll();
  }

  async whileFilling<Result>(file: OpenFile, fill: () => Promise<Result>): Promise<Result> {
    await this.of(file)?.settle();
    this.filling.add(file);
    return fill().catch((error: unknown) => {
      this.filling.delete(file);
      throw error;
    });
  }

  /** Emptying a cell that is empty changes no text, and yet turns a suggestion down. */
  decline(file: OpenFile, line: number, column: TagColumn): void {
    const cursor = cursorAt(file, { line, character: 0 });
    if (cursor?.row[column] !== '_') return;
    const { text } = cursor.sentence;
    this.of(file)?.judge(file, applyEdits(text, setCell(cursor.row, column, '?')), text);
  }

  scheduleAll(): void {
    for (const { studies } of this.tutors.values()) studies.schedule();
  }

  /** Ends the tutors whose files have all been closed, or now belong elsewhere. */
  dismissIdle(): void {
    for (const [key, tutor] of this.tutors) {
      if (this.filesOf(key).length > 0) continue;
      tutor.stop();
      this.tutors.delete(key);
      this.workspace.learnt.delete(key);
    }
  }

  stop(): void {
    for (const tutor of this.tutors.values()) tutor.stop();
  }

  private filesOf(key: string): OpenFile[] {
    return [...this.workspace.files.values()].filter(({ setup }) => setup.treebank?.pupil === key);
  }

  private tutorOf(key: string | undefined): Tutor | undefined {
    if (key === undefined) return undefined;
    const known = this.tutors.get(key);
    const keys = known ? undefined : this.filesOf(key).at(0)?.setup.treebank;
    if (!keys) return known;
    const subject = {
      keys,
      adapts: this.workspace.settings.adapt !== false,
      file: () => this.filesOf(key).at(0),
      sources: async () =>
        (await this.corpus.files(false)).filter(({ setup }) => setup.treebank?.sources === keys.sources),
    };
    const tutor = new Tutor(subject, (isPromoted) => this.show(key, isPromoted));
    this.dismissIdle();
    this.tutors.set(key, tutor);
    return tutor;
  }

  private show(key: string, isPromoted: boolean): void {
    const summary = this.tutors.get(key)?.pupil.summary;
    if (isPromoted && summary) {
      const { base, hasModel, misfits } = summary;
      this.generations++;
      this.workspace.learnt.set(key, { generation: this.generations, base, hasModel, misfits });
      this.listener.reconfigure();
    } else for (const file of this.filesOf(key)) this.listener.showStatus(file);
  }
}
