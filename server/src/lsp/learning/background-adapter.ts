/**
 * Adapts to one treebank in the background whenever it has changed enough, and keeps the result in the cache. A quick
 * adaptation comes first, and a thorough one then replaces it.
 */
import { host } from '#host';
import { version } from '../../../../package.json';
import { logFailure, Stopped } from '../../base/failure-log';
import { inSlices } from '../../host/slices';
import { readCached, writeCached } from '../../io/cache';
import { basesFor, matchingModel } from '../../io/model-choice';
import { modelExists, modelStamp } from '../../io/models';
import { ParserThread } from '../../io/parser-thread';
import { LEAST_FOR_THOROUGH, type Listed, MOST_WORDS, outdoesQuick } from '../../parser/adaptation/finished';
import type { TreebankDefinition } from '../../project/treebank';
import type { OpenFile } from '../../service/document/open-file';
import { type EarlierEdit, findEarlierEdits } from '../../service/learning/begun';
import { featureHabitOf } from '../../service/learning/feature-habit';
import { furtherFrom, listFinished, sampleFrom } from '../../service/learning/listing';
import type { Adapted } from '../../service/parsing/parser-tasks';
import { trainingQueue } from './training-queue';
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
  readonly marksDrafts: boolean;
  /** The work that stands in unfinished sentences. Only the first survey looks for it. */
  readonly earlierEdits: readonly EarlierEdit[];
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
/** It also waits so many times as long as the last adaptation took, so that a large treebank does not keep a core busy. */
const REST_FACTOR = 5;
/** Without a model to start from. */
const LEAST_SENTENCES = 3;
const WORDS_TO_MATCH = { least: 200, most: 2000 };

export class BackgroundAdapter {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private changedSince: number | undefined;
  private trainer: ParserThread | undefined;
  /** The sentences last adapted to, whether or not that succeeded. */
  private tried: ReadonlySet<number> = new Set();
  /** The sentences of the adaptation in use, if that is a thorough one. */
  private thorough: ReadonlySet<number> = new Set();
  /** Whether a thorough adaptation is still to come for the sentences that were tried. */
  private owesThorough = false;
  private lastMilliseconds = 0;
  private isSuspended = false;
  private hasSurveyed = false;

  constructor(
    private readonly source: Source,
    private readonly listener: AdapterListener,
  ) {}

  get isAdapting(): boolean {
    return this.trainer !== undefined;
  }

  /** What was learnt before a restart. */
  restore(): Adapted | undefined {
    const cached = this.source.adapts ? readCached(this.cacheKey, this.stamp) : undefined;
    const adapted = cached && (host.unpack(cached) as Adapted);
    this.tried = new Set(adapted?.summary.digests);
    if (adapted?.summary.isThorough) this.thorough = this.tried;
    else this.owesThorough = this.tried.size >= LEAST_FOR_THOROUGH;
    return adapted;
  }

  schedule(milliseconds = QUIET_MILLISECONDS): void {
    clearTimeout(this.timer);
    if (this.source.openFiles.length > 0) this.timer = setTimeout(() => void this.run(false), milliseconds);
  }

  /** `isUrgent` has any change learnt now. Resolves after the quick adaptation. */
  async run(isUrgent: boolean): Promise<void> {
    this.isSuspended = false;
    // The survey does not wait for its turn, because it tells which model is to answer meanwhile.
    const survey = await this.survey().catch(logFailure);
    const need = survey && this.needFor(survey, isUrgent);
    if (need === 'quick') await trainingQueue.first(() => this.adaptQuickly(isUrgent)).catch(logFailure);
    if (need === 'thorough') this.owesThorough = true;
    if (this.owesThorough) trainingQueue.later(this, (signal) => this.adaptThoroughly(signal));
  }

  suspend(): void {
    clearTimeout(this.timer);
    this.isSuspended = true;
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
    const earlierEdits = adapts && !this.hasSurveyed ? await inSlices(findEarlierEdits(files)) : [];
    this.hasSurveyed = true;
    const survey = {
      finished: listing.finished,
      sample,
      base: definition.model ?? base,
      writesNoFeatures,
      marksDrafts: listing.marksDrafts,
      earlierEdits,
    };
    this.listener.onSurvey(survey);
    return survey;
  }

  /** If a small change has to wait, this schedules another look. */
  private needFor({ sample, base }: Survey, isUrgent: boolean): 'quick' | 'thorough' | undefined {
    const { adapts, openFiles } = this.source;
    const changes = changesSince(this.tried, sample);
    const lacksModel = this.modelFor(base) === undefined && (!adapts || sample.length < LEAST_SENTENCES);
    if (openFiles.length === 0 || changes === 0 || lacksModel) return undefined;
    this.changedSince ??= Date.now();
    const rest = Math.max(SMALL_CHANGE_MILLISECONDS, REST_FACTOR * this.lastMilliseconds);
    const wait = this.changedSince + rest - Date.now();
    if (!isUrgent && changes < WORTH_ADAPTING * this.tried.size && wait > 0) {
      this.schedule(wait);
      return undefined;
    }
    return outdoesQuick(this.thorough, sample) ? 'thorough' : 'quick';
  }

  private modelFor(base: string | undefined): string | undefined {
    return base ?? this.source.openFiles.at(0)?.setup.model;
  }

  /** The treebank may have changed while this waited for its turn, so it looks again. */
  private async adaptQuickly(isUrgent: boolean): Promise<void> {
    const survey = await this.survey();
    if (this.isSuspended || this.needFor(survey, isUrgent) !== 'quick') return;
    const outcome = await this.adapt(survey, false);
    if (outcome === 'stopped') this.tried = new Set();
    this.owesThorough = outcome === 'done' && this.source.adapts && survey.sample.length >= LEAST_FOR_THOROUGH;
  }

  private async adaptThoroughly(signal: AbortSignal): Promise<void> {
    const survey = await this.survey();
    if (!this.owesThorough || this.isSuspended || this.source.openFiles.length === 0) return;
    this.owesThorough = false;
    signal.addEventListener('abort', () => this.trainer?.stop());
    const outcome = signal.aborted ? 'stopped' : await this.adapt(survey, true);
    if (outcome === 'stopped') this.resumeLater();
  }

  private resumeLater(): void {
    this.owesThorough = true;
    if (!this.isSuspended) this.schedule();
  }

  private async adapt(
    { finished, sample, base, marksDrafts }: Survey,
    isThorough: boolean,
  ): Promise<'done' | 'stopped' | 'failed'> {
    const { adapts, definition } = this.source;
    const { settings } = definition;
    const model = this.modelFor(base);
    const bases = basesFor(model, adapts ? definition.model : model, settings.language);
    const further = isThorough ? furtherFrom(finished, sample) : [];
    const digests = new Set(sample.map(({ digest }) => digest));
    const started = Date.now();
    this.changedSince = undefined;
    this.tried = digests;
    const trainer = new ParserThread({ pace: trainingThrottle });
    this.trainer = trainer;
    this.listener.onStatus();
    try {
      const adapted = await trainer.ask('adapt', sample, { bases, settings, adapts, isThorough, marksDrafts }, further);
      trainer.stop();
      this.lastMilliseconds = Date.now() - started;
      this.thorough = isThorough ? digests : new Set();
      if (adapts) await writeCached(this.cacheKey, host.pack(adapted), this.stamp);
      await this.listener.onAdapted(adapted);
      return 'done';
    } catch (error) {
      logFailure(error);
      return error instanceof Stopped ? 'stopped' : 'failed';
    } finally {
      trainer.stop();
      this.trainer = undefined;
      this.listener.onStatus();
    }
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

/** How many sentences are new, changed or gone. */
function changesSince(digests: ReadonlySet<number>, sample: readonly Listed[]): number {
  return Math.max(sample.length, digests.size) - sample.filter(({ digest }) => digests.has(digest)).length;
}
