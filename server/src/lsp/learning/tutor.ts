/** Follows the work on one treebank, and passes it on to its parser before that is asked anything. */
import * as z from 'zod/mini';
import type { Block } from '../../conllu/blocks';
import { logFailure } from '../../base/failure-log';
import { addFilled, readCached, writeCached } from '../../io/cache';
import { finishedOf } from '../../parser/adaptation/finished';
import { treeDigest } from '../../parser/adaptation/unread';
import type { OpenFile } from '../../service/document/open-file';
import { DecisionLog } from '../../service/learning/decision-log';
import { changeBetween, digestOfBlock, listed } from '../../service/learning/listing';
import { type Job, jobFor, type Parser } from '../../service/parsing/parser-tasks';
import { Pupil } from './pupil';
import { trainingThrottle } from './training-throttle';
import { Studies, type Subject } from './studies';

/** An edit to more sentences than this is a paste, a checkout or a bulk change, and not a decision about suggestions. */
const MOST_AT_ONCE = 2;
const SAVING_MILLISECONDS = 2000;
const StoredHistory = z.array(z.tuple([z.string(), z.boolean()]));

export class Tutor {
  readonly pupil = new Pupil();
  readonly studies: Studies;
  log = new DecisionLog();
  /** Each changed file's blocks as the parser last knew them. */
  private readonly unseen = new Map<OpenFile, readonly Block[]>();
  private inHand: { readonly file: OpenFile; readonly index: number; readonly line: number } | undefined;
  private ready: Promise<unknown>;
  private saving: NodeJS.Timeout | undefined;

  /** `onChange` is told whether another generation has taken over, or only the status has changed. */
  constructor(
    private readonly subject: Subject,
    private readonly onChange: (isPromoted: boolean) => void,
  ) {
    this.studies = new Studies(subject, this.pupil, () => this.promoteUnlessBusy());
    this.ready = this.restore();
  }

  readonly ask: Parser = async (name, ...input) => {
    await this.settle();
    return this.pupil.ask(name, ...input);
  };

  /** Resolves once the parser knows all that has happened so far. */
  async settle(): Promise<void> {
    this.passOnChanges();
    await this.ready;
  }

  /** Called before the file changes. */
  noteChange(file: OpenFile): void {
    trainingThrottle.noteWork();
    if (!this.unseen.has(file)) this.unseen.set(file, file.document.blocks);
  }

  /** The last change was made by the parser in bulk, and nobody has read it. */
  noteFilling(file: OpenFile, before: readonly Block[]): void {
    this.unseen.delete(file);
    const sentences = changeBetween(before, file.document.blocks).added.flatMap((block) => listed(file, block) ?? []);
    void addFilled(sentences.flatMap((each) => finishedOf(each) ?? []).map(treeDigest));
  }

  /** Suggestions stay as they are for as long as the annotator is at one unfinished sentence. */
  attend(file: OpenFile, line: number): void {
    const index = file.document.blockIndexAt(line);
    const hasMoved = this.inHand?.file !== file || this.inHand.index !== index;
    if (hasMoved || this.inHand?.line !== line) trainingThrottle.noteWork();
    this.inHand = { file, index, line };
    if (hasMoved && this.pupil.promote()) this.onChange(true);
  }

  noteClosing(file: OpenFile, isSaved: boolean): void {
    if (this.inHand?.file === file) this.inHand = undefined;
    this.unseen.delete(file);
    if (isSaved) return;
    this.log.dropCorrectionsIn(file.uri);
    if (this.subject.adapts) this.pupil.follow(this.log.corrections);
    this.studies.schedule();
  }

  /** Takes the step from one text of a sentence to another as the annotator's decision. */
  judge(file: OpenFile, before: string, after: string): void {
    this.inTurn(file, async (job) => {
      const decisions = await this.pupil.ask('decisions', job, before, after);
      if (decisions.length === 0) return;
      this.log.add(decisions, file.uri);
      if (this.subject.adapts) this.pupil.follow(this.log.corrections);
      this.saving ??= setTimeout(() => this.save(), SAVING_MILLISECONDS);
      this.onChange(false);
    });
  }

  stop(): void {
    if (this.saving) this.save();
    this.studies.stop();
    this.pupil.stop();
  }

  private passOnChanges(): void {
    for (const [file, before] of this.unseen) {
      const { removed, added } = changeBetween(before, file.document.blocks);
      const isByHand = added.length <= MOST_AT_ONCE;
      if (isByHand && removed.length === added.length)
        added.forEach((block, i) => this.judge(file, removed[i].text, block.text));
      const finished = isByHand ? added.flatMap((block) => listed(file, block) ?? []) : [];
      for (const { digest } of finished) this.studies.recent.add(digest);
      if (this.subject.adapts)
        this.inTurn(file, (job) => this.pupil.catchUp(job, removed.map(digestOfBlock), finished));
    }
    this.unseen.clear();
  }

  /** A model that cannot be loaded is reported elsewhere. */
  private inTurn(file: OpenFile, work: (job: Job) => unknown): void {
    const job = jobFor(file);
    if (job) this.ready = this.ready.then(() => work(job)).catch(logFailure);
  }

  private promoteUnlessBusy(): void {
    const { file, index = 0 } = this.inHand ?? {};
    const block = file?.document.blocks.at(index);
    const isBusy = file && block && file.report(block).facts.unfinished && jobFor(file) !== undefined;
    this.onChange(!isBusy && this.pupil.promote());
  }

  private get historyKey(): string {
    return `history ${this.subject.keys.sources}`;
  }

  private async restore(): Promise<void> {
    const stored = readCached(this.historyKey);
    this.log = new DecisionLog((stored && StoredHistory.safeParse(JSON.parse(String(stored))).data) ?? []);
    await this.studies.restore();
    this.onChange(this.pupil.promote());
  }

  private save(): void {
    clearTimeout(this.saving);
    this.saving = undefined;
    if (this.subject.adapts) void writeCached(this.historyKey, Buffer.from(JSON.stringify(this.log.history)));
  }
}
