/** The one owner of what is learnt from a treebank. Workers get copies of its state, so a lost worker loses nothing. */
import pLimit from 'p-limit';
import { host } from '#host';
import { logFailure } from '../../base/failure-log';
import type { Block } from '../../conllu/blocks';
import { readHistory, writeHistory } from '../../io/kept-history';
import { ParserThread, type ThreadOptions } from '../../io/parser-thread';
import { isToDo } from '../../rules/facts';
import type { Learnt, OpenFile } from '../../service/document/open-file';
import { type AdaptationState, EMPTY_STATE } from '../../service/learning/adaptation-state';
import { type Emptying, textsOf } from '../../service/learning/emptying';
import { type Adapted, type Job, jobFor, type Parser } from '../../service/parsing/parser-tasks';
import { BackgroundAdapter, type Source, type Survey } from './background-adapter';
import { ChangeTracker } from './changes';
import { trainingThrottle } from './training-throttle';

/** An adaptation, and the thread that answers by it. */
interface Generation {
  readonly adapted?: Adapted;
  readonly id?: string;
  readonly thread: ParserThread;
  isWarm?: boolean;
}

/** Whether the files need a new setup and a new check, only new suggestions, or only a new status. */
export type Change = 'setup' | 'suggestions' | 'status';

const SAVING_MILLISECONDS = 2000;

export class AdaptationSession {
  readonly adapter: BackgroundAdapter;
  private readonly tracker: ChangeTracker;
  private survey: Survey | undefined;
  private version = 1;
  private current: Generation;
  /** Ready to take over once the annotator leaves the sentence at hand. */
  private next: Generation | undefined;
  private cursor: { readonly file: OpenFile; readonly index: number; readonly line: number } | undefined;
  private readonly inTurn = pLimit(1);
  private saving: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly source: Source,
    private readonly onChange: (what: Change) => void,
  ) {
    this.tracker = new ChangeTracker(readHistory(source.definition.key));
    this.adapter = new BackgroundAdapter(source, {
      onSurvey: (survey) => this.takeSurvey(survey),
      onAdapted: (adapted) => this.prepare(adapted),
      onStatus: () => this.promoteUnlessBusy(),
    });
    this.current = this.generationOf(this.adapter.restore());
  }

  readonly ask: Parser = async (name, ...input) => {
    await this.settle();
    return this.current.thread.ask(name, ...input);
  };

  /** The model to start from, once the finished sentences have told. */
  get base(): string | undefined {
    return this.current.adapted?.summary.base ?? this.survey?.base;
  }

  get writesNoFeatures(): boolean {
    return this.survey?.writesNoFeatures ?? false;
  }

  get learnt(): Learnt | undefined {
    const { id = '', adapted } = this.current;
    return adapted && { id, hasModel: adapted.summary.hasModel, misfits: adapted.summary.misfits };
  }

  get status(): { isAdapting: boolean; sentences: number; keptShares: number[] } {
    return {
      isAdapting: this.adapter.isAdapting,
      sentences: this.source.adapts ? (this.current.adapted?.summary.digests.length ?? 0) : 0,
      keptShares: this.tracker.log.keptShares,
    };
  }

  /** For a long job. It answers as the annotator's parser does now, or by the newest adaptation. */
  async stateForJob(which: 'shown' | 'newest'): Promise<ThreadOptions['state']> {
    // The treebank's other files must have had their say before many sentences are filled.
    if (!this.survey) await this.adapter.survey();
    await this.settle();
    const state = this.stateOf((which === 'newest' && this.next) || this.current);
    return () => state;
  }

  noteChange(file: OpenFile, before: readonly Block[]): void {
    trainingThrottle.noteWork();
    this.tracker.noteChange(file, before);
    this.version++;
  }

  noteSaving(file: OpenFile): void {
    this.tracker.noteSaving(file);
  }

  noteClosing(file: OpenFile): void {
    if (this.cursor?.file === file) this.cursor = undefined;
    this.tracker.noteClosing(file);
    this.version++;
  }

  /** Emptying a cell on purpose turns its value down, even if the cell is empty and so no text changes. */
  noteEmptying(file: OpenFile, emptying: Emptying): void {
    const { sentence, row, column, stands } = emptying;
    const { log } = this.tracker;
    const { text } = sentence;
    const { filled, emptied } = textsOf(emptying);
    if (stands !== undefined) log.setDeclined(file.identity, text, row.index, column, stands);
    else if (emptied !== text) this.tracker.expect(emptied);
    else log.add({ file: file.identity, before: text, after: text, declined: { line: row.index, column, filled } });
    this.version++;
  }

  /** Suggestions stay as they are for as long as the annotator is at one unfinished sentence. */
  attend(file: OpenFile, line: number): void {
    const index = file.document.blockIndexAt(line);
    const hasMoved = this.cursor?.file !== file || this.cursor.index !== index;
    if (hasMoved || this.cursor?.line !== line) trainingThrottle.noteWork();
    this.cursor = { file, index, line };
    if (hasMoved && this.promote()) this.onChange('setup');
  }

  /** Once for each thread. */
  async warmUp(job: Job, texts: Iterable<string>): Promise<void> {
    const generation = this.current;
    if (generation.isWarm) return;
    generation.isWarm = true;
    for (const text of texts) await generation.thread.ask('warmUp', job, text);
  }

  /** Ends the workers. What has been learnt stays, and the next question starts one again. */
  suspend(): void {
    if (this.saving) this.save();
    this.promote();
    this.adapter.suspend();
    this.current.thread.suspend();
    this.current.isWarm = false;
  }

  private stateOf({ adapted, id = '' }: Omit<Generation, 'thread'>): AdaptationState {
    const { version } = this;
    const changes = this.source.adapts ? this.tracker.changes : EMPTY_STATE;
    return { ...changes, version, adaptation: adapted && { id, bytes: adapted.bytes } };
  }

  private generationOf(adapted: Adapted | undefined): Generation {
    const id = adapted && host.sha256(adapted.bytes).toString('hex');
    let state: AdaptationState | undefined;
    const latest = (): AdaptationState => {
      if (state?.version !== this.version) state = this.stateOf({ adapted, id });
      return state;
    };
    return { adapted, id, thread: new ParserThread({ state: latest }) };
  }

  /** Resolves once the state holds what each edit so far has decided. */
  private settle(): Promise<void> {
    return this.inTurn(() => this.decide());
  }

  private async decide(): Promise<void> {
    const { log } = this.tracker;
    for (let edit = log.undecided; edit; edit = log.undecided) {
      const { file, before, after, declined } = edit;
      const job =
        this.source.openFiles
          .filter(({ identity }) => identity === file)
          .map(jobFor)
          .at(0) ?? this.anyJob;
      const asked = job && this.current.thread.ask('decisions', job, declined?.filled ?? before, after);
      const decisions = (await asked?.catch(logFailure)) ?? [];
      log.decide(edit, decisions);
      this.version++;
      if (decisions.length === 0) continue;
      this.saving ??= setTimeout(() => this.save(), SAVING_MILLISECONDS);
      this.onChange('status');
    }
  }

  private get anyJob(): Job | undefined {
    return this.source.openFiles.map(jobFor).at(0);
  }

  private takeSurvey(survey: Survey): void {
    const { base, writesNoFeatures } = this;
    const isFirst = this.survey === undefined;
    this.survey = survey;
    if (isFirst && this.current.adapted) this.catchUp();
    const hasEarlierEdits = survey.earlierEdits.length > 0;
    if (hasEarlierEdits) this.tracker.log.restore(survey.earlierEdits);
    if (this.base !== base) this.onChange('setup');
    else if (this.writesNoFeatures !== writesNoFeatures || hasEarlierEdits) this.onChange('suggestions');
  }

  private catchUp(): void {
    const { finished = [], sample = [] } = this.survey ?? {};
    this.tracker.catchUp(this.current.adapted?.summary.digests ?? [], finished, sample);
    this.version++;
  }

  /** Loads the adaptation in a thread of its own, so that no suggestion waits for that. */
  private async prepare(adapted: Adapted): Promise<void> {
    // The edits that it has learnt from must be decided by the parser that has not.
    await this.settle();
    const generation = this.generationOf(adapted);
    const { settings } = this.source.definition;
    if (adapted.summary.hasModel && this.source.openFiles.length > 0)
      await generation.thread.ask('load', { model: undefined, settings }).catch(logFailure);
    this.next?.thread.stop();
    this.next = generation;
  }

  /** Says whether a generation was waiting. */
  private promote(): boolean {
    if (!this.next) return false;
    this.current.thread.stopWhenDone();
    this.current = this.next;
    this.next = undefined;
    this.tracker.startFrom(this.current.adapted?.summary.digests ?? []);
    this.version++;
    return true;
  }

  private promoteUnlessBusy(): void {
    const { file, index = 0 } = this.cursor ?? {};
    const block = file?.document.blocks.at(index);
    const isBusy = file && block && isToDo(file.report(block).facts) && jobFor(file) !== undefined;
    this.onChange(!isBusy && this.promote() ? 'setup' : 'status');
  }

  private save(): void {
    clearTimeout(this.saving);
    this.saving = undefined;
    if (this.source.adapts) void writeHistory(this.source.definition.key, this.tracker.log.history);
  }
}
