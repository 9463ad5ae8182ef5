/** Has one treebank studied in the background whenever it has changed enough, and keeps the result in the cache. */
import { host } from '#host';
import { version } from '../../../../package.json';
import { logFailure } from '../../base/failure-log';
import { readCached, readFilled, writeCached } from '../../io/cache';
import { modelExists, modelStamp } from '../../io/models';
import { ParserThread } from '../../io/parser-thread';
import { basesFor } from '../../io/setup';
import { chooseSample, type Listed, MOST_WORDS } from '../../parser/adaptation/finished';
import type { OpenFile, TreebankKeys } from '../../service/document/open-file';
import { listed } from '../../service/learning/listing';
import type { Pupil } from './pupil';
import { trainingThrottle } from './training-throttle';

export interface Subject {
  readonly keys: TreebankKeys;
  readonly adapts: boolean;
  /** One of its open files. */
  file(): OpenFile | undefined;
  sources(): Promise<OpenFile[]>;
}

const QUIET_MILLISECONDS = 1500;
/** A change to less than this share of the sentences waits a few minutes for more. */
const WORTH_A_STUDY = 0.15;
const SMALL_CHANGE_MILLISECONDS = 180_000;
const SLICE_MILLISECONDS = 8;
/** Without a model to start from. */
const LEAST_SENTENCES = 3;

/** All treebanks take turns, so that learning never uses more than one core. */
let queue = Promise.resolve();

export class Studies {
  isStudying = false;
  /** Undefined until the treebank has been read. */
  finishedCount: number | undefined;
  /** The sentences finished in the editor, which a sample always holds. */
  readonly recent = new Set<number>();
  private timer: NodeJS.Timeout | undefined;
  private changedSince: number | undefined;
  private trainer: ParserThread | undefined;
  private isStopped = false;
  /** The sentences last studied, whether or not that succeeded. */
  private studied: ReadonlySet<number> = new Set();

  constructor(
    private readonly subject: Subject,
    private readonly pupil: Pupil,
    private readonly onChange: () => void,
  ) {}

  /** Takes up what was learnt before a restart. */
  async restore(): Promise<void> {
    const { adapts, keys } = this.subject;
    const adaptation = adapts ? readCached(keys.pupil, this.stamp()) : undefined;
    if (adaptation) await this.pupil.prepare(adaptation).catch(logFailure);
    this.studied = new Set(this.pupil.newest.summary?.digests);
    if (adaptation) void this.catchUp();
    this.schedule(0);
  }

  schedule(milliseconds = QUIET_MILLISECONDS): void {
    clearTimeout(this.timer);
    if (!this.isStopped) this.timer = setTimeout(() => void this.run(false), milliseconds).unref();
  }

  /** `isUrgent` has any change studied now. */
  run(isUrgent: boolean): Promise<void> {
    queue = queue.then(() => this.consider(isUrgent)).catch(logFailure);
    return queue;
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
    this.trainer?.stop();
  }

  private async consider(isUrgent: boolean): Promise<void> {
    const sample = this.sampleOf(await this.listFinished());
    const file = this.subject.file();
    const kept = sample.filter(({ digest }) => this.studied.has(digest)).length;
    const changes = Math.max(sample.length, this.studied.size) - kept;
    const lacksModel = file?.setup.model === undefined && (!this.subject.adapts || sample.length < LEAST_SENTENCES);
    if (!file || this.isStopped || changes === 0 || lacksModel) return;
    this.changedSince ??= Date.now();
    const wait = this.changedSince + SMALL_CHANGE_MILLISECONDS - Date.now();
    if (!isUrgent && changes < WORTH_A_STUDY * this.studied.size && wait > 0) return this.schedule(wait);
    this.changedSince = undefined;
    this.studied = new Set(sample.map(({ digest }) => digest));
    this.isStudying = true;
    this.onChange();
    try {
      await this.study(file, sample);
    } finally {
      this.trainer?.stop();
      this.isStudying = false;
      this.onChange();
    }
  }

  private async study({ setup }: OpenFile, sample: readonly Listed[]): Promise<void> {
    const { adapts, keys } = this.subject;
    const { model, settings } = setup;
    const bases = basesFor(model, adapts ? keys.named : model, settings.language);
    const filled = readFilled();
    if (this.isStopped) return;
    this.trainer = new ParserThread({ pace: trainingThrottle });
    const adaptation = await this.trainer.ask('adapt', sample, { bases, settings, adapts, filled });
    this.trainer.stop();
    if (adapts) await writeCached(keys.pupil, adaptation, this.stamp());
    await this.pupil.prepare(adaptation);
    if (adapts) await this.catchUp();
  }

  private async catchUp(): Promise<void> {
    const finished = await this.listFinished();
    const file = this.subject.file();
    if (!file) return;
    const job = { model: file.setup.model, settings: file.setup.settings, columns: file.document.layout.names };
    this.pupil.catchUpWith(job, finished, this.sampleOf(finished));
  }

  private sampleOf(finished: readonly Listed[]): Listed[] {
    const preference = (digest: number): number => (this.recent.has(digest) ? 2 : Number(this.studied.has(digest)));
    return chooseSample(finished, this.subject.adapts ? MOST_WORDS.adapting : MOST_WORDS.judging, preference);
  }

  /** In slices, so that no keystroke waits. */
  private async listFinished(): Promise<Listed[]> {
    const finished: Listed[] = [];
    let deadline = performance.now() + SLICE_MILLISECONDS;
    for (const file of await this.subject.sources()) {
      for (const block of file.document.blocks) {
        const sentence = listed(file, block);
        if (sentence) finished.push(sentence);
        if (performance.now() < deadline) continue;
        await host.yieldToEvents();
        deadline = performance.now() + SLICE_MILLISECONDS;
      }
    }
    const isNews = (this.finishedCount === 0) !== (finished.length === 0);
    this.finishedCount = finished.length;
    if (isNews) this.onChange();
    return finished;
  }

  /** What is learnt holds only with the same program and models. */
  private stamp(): string {
    const language = this.subject.file()?.setup.settings.language ?? '';
    const bases = basesFor(this.subject.keys.named, this.subject.keys.named, language);
    return JSON.stringify([
      version,
      host.packVersion,
      bases.map((base) => (modelExists(base) ? modelStamp(base) : '')),
    ]);
  }
}
