/** Adapts to one treebank in the background whenever it has changed enough, and keeps the result in the cache. */
import pLimit from 'p-limit';
import { host } from '#host';
import { version } from '../../../../package.json';
import { logFailure } from '../../base/failure-log';
import { inSlices } from '../../host/slices';
import { readCached, writeCached } from '../../io/cache';
import { basesFor, matchingModel } from '../../io/model-choice';
import { modelExists, modelStamp } from '../../io/models';
import { ParserThread } from '../../io/parser-thread';
import { type Listed, MOST_WORDS } from '../../parser/adaptation/finished';
import type { TreebankDefinition } from '../../project/treebank';
import type { OpenFile } from '../../service/document/open-file';
import { featureHabitOf } from '../../service/learning/feature-habit';
import { listFinished, sampleFrom } from '../../service/learning/listing';
import type { Adapted } from '../../service/parsing/parser-tasks';
import { trainingThrottle } from './training-throttle';

export interface Source {
  readonly definition: TreebankDefinition;
  /** If not, only the confidence is fitted. */
  readonly adapts: boolean;
  readonly openFiles: readonly OpenFile[];
  filesToLearnFrom(): Promise<OpenFile[]>;
}

export interface Survey {
  readonly finished: readonly Listed[];
  /** Those that an adaptation would learn from. */
  readonly sample: readonly Listed[];
  /** The model that they speak for, if they are enough to tell. */
  readonly base: string | undefined;
  readonly writesNoFeatures: boolean;
}

export interface AdapterListener {
  onSurvey(survey: Survey): void;
  onAdapted(adapted: Adapted): Promise<void>;
  onStatus(): void;
}

const QUIET_MILLISECONDS = 1500;
/** A change to less than this share of the sentences waits a few minutes for more. */
const WORTH_ADAPTING = 0.15;
const SMALL_CHANGE_MILLISECONDS = 180_000;
/** Without a model to start from. */
const LEAST_SENTENCES = 3;
const WORDS_TO_MATCH = { least: 200, most: 2000 };

/** All treebanks take turns, so that learning never uses more than one core. */
const inTurn = pLimit(1);

export class BackgroundAdapter {
  isAdapting = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private changedSince: number | undefined;
  private trainer: ParserThread | undefined;
  /** The sentences last adapted to, whether or not that succeeded. */
  private tried: ReadonlySet<number> = new Set();

  constructor(
    private readonly source: Source,
    private readonly listener: AdapterListener,
  ) {}

  /** What was learnt before a restart. */
  restore(): Adapted | undefined {
    const cached = this.source.adapts ? readCached(this.cacheKey, this.stamp) : undefined;
    const adapted = cached && (host.unpack(cached) as Adapted);
    this.tried = new Set(adapted?.summary.digests);
    return adapted;
  }

  schedule(milliseconds = QUIET_MILLISECONDS): void {
    clearTimeout(this.timer);
    if (this.source.openFiles.length > 0) this.timer = setTimeout(() => void this.run(false), milliseconds);
  }

  /** `isUrgent` has any change learnt now. */
  async run(isUrgent: boolean): Promise<void> {
    // The survey does not wait for its turn, because it tells which model is to answer meanwhile.
    await this.survey().catch(logFailure);
    await inTurn(() => this.consider(isUrgent)).catch(logFailure);
  }

  suspend(): void {
    clearTimeout(this.timer);
    if (this.isAdapting) this.tried = new Set();
    this.trainer?.stop();
  }

  /** Looks at the finished sentences, which is quick, and tells the listener. */
  async survey(): Promise<Survey> {
    const { adapts, definition } = this.source;
    const files = await this.source.filesToLearnFrom();
    const listing = await inSlices(listFinished(files));
    const sample = sampleFrom(listing, adapts ? MOST_WORDS.adapting : MOST_WORDS.judging);
    const matched = sampleFrom({ finished: sample, latest: [] }, WORDS_TO_MATCH.most);
    const isEnough = matched.reduce((sum, { words }) => sum + words, 0) >= WORDS_TO_MATCH.least;
    const text = matched.map((sentence) => sentence.text).join('');
    const base = isEnough ? matchingModel(files[0].name, text, definition.settings.language) : undefined;
    const writesNoFeatures = featureHabitOf(text, definition.settings.language) === 'leaves empty';
    const survey = { finished: listing.finished, sample, base: definition.model ?? base, writesNoFeatures };
    this.listener.onSurvey(survey);
    return survey;
  }

  private async consider(isUrgent: boolean): Promise<void> {
    const { sample, base } = await this.survey();
    const { adapts, openFiles } = this.source;
    const model = base ?? openFiles.at(0)?.setup.model;
    const kept = sample.filter(({ digest }) => this.tried.has(digest)).length;
    const changes = Math.max(sample.length, this.tried.size) - kept;
    const lacksModel = model === undefined && (!adapts || sample.length < LEAST_SENTENCES);
    if (openFiles.length === 0 || changes === 0 || lacksModel) return;
    this.changedSince ??= Date.now();
    const wait = this.changedSince + SMALL_CHANGE_MILLISECONDS - Date.now();
    if (!isUrgent && changes < WORTH_ADAPTING * this.tried.size && wait > 0) return this.schedule(wait);
    this.changedSince = undefined;
    this.tried = new Set(sample.map(({ digest }) => digest));
    this.isAdapting = true;
    this.listener.onStatus();
    try {
      await this.adapt(model, sample);
    } finally {
      this.trainer?.stop();
      this.isAdapting = false;
      this.listener.onStatus();
    }
  }

  private async adapt(model: string | undefined, sample: readonly Listed[]): Promise<void> {
    const { adapts, definition } = this.source;
    const { settings } = definition;
    const bases = basesFor(model, adapts ? definition.model : model, settings.language);
    this.trainer = new ParserThread({ pace: trainingThrottle });
    const adapted = await this.trainer.ask('adapt', sample, { bases, settings, adapts });
    this.trainer.stop();
    if (adapts) await writeCached(this.cacheKey, host.pack(adapted), this.stamp);
    await this.listener.onAdapted(adapted);
  }

  private get cacheKey(): string {
    const { key, model } = this.source.definition;
    return JSON.stringify([key, model]);
  }

  /** What is learnt holds only with the same program, models and rules. */
  private get stamp(): string {
    const { model, settings } = this.source.definition;
    const stamps = basesFor(model, model, settings.language).map((base) => (modelExists(base) ? modelStamp(base) : ''));
    return JSON.stringify([version, host.packVersion, stamps, settings.rules]);
  }
}
