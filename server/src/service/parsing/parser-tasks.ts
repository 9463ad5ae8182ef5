/** The questions put to a parser. They can run in a worker thread, so all that goes in and out is plain data. */
import { layoutOf } from '../../conllu/columns';
import { applyEdits, type Edit } from '../../conllu/edits';
import { readSentence } from '../../conllu/sentence';
import { Apprentice } from '../../parser/adaptation/apprentice';
import type { Assignment } from '../../parser/adaptation/base-choice';
import { confidenceBy } from '../../parser/adaptation/calibration';
import { type Decision, decisionsBetween } from '../../parser/adaptation/decisions';
import { finishedOf, isFinished, type Listed } from '../../parser/adaptation/finished';
import { ignorance, packKnowledge, type Summary, unpackKnowledge } from '../../parser/adaptation/knowledge';
import type { Outcome } from '../../parser/adaptation/precedents';
import { study } from '../../parser/adaptation/study';
import { confidenceEdits, keepWhere, suggestionEdits, sureOnly } from '../../parser/suggestions/accept';
import { type Approach, canAdvise } from '../../parser/suggestions/advisor';
import { type Doubt, isReviewable, marksIn, review } from '../../parser/suggestions/review';
import { rulesFor } from '../../parser/suggestions/rules-for-model';
import type { Arc, Suggestions } from '../../parser/suggestions/suggestions';
import { CELL_COLUMNS, type Model, type ModelInfo, type Ranked, type TagColumn } from '../../parser/models/model';
import { encodeModel } from '../../parser/storage/model-file';
import { type Example, tokensOf } from '../../parser/models/tokens';
import type { Progress } from '../../parser/models/progress';
import { holdOut, learn } from '../../parser/training/training';
import type { CheckSettings } from '../../rules/options';
import type { OpenFile } from '../document/open-file';
import { Apprentices } from '../learning/apprentices';
import { type Consultation, Consultations } from './consultations';
import { type Derivation, GRAPH_METHOD, graphDerivation, type Method, transitionDerivation } from './derivation';
import { Omission, whyIncomplete } from './incomplete';

export interface Job {
  /** Undefined where all that there is has been learnt from the treebank. */
  readonly model: string | undefined;
  readonly settings: CheckSettings;
  readonly columns: readonly string[];
  /** Says whose learning applies, where several treebanks are open. */
  readonly treebank?: string;
}

export interface WordAdvice {
  readonly heads: readonly Arc[];
  readonly repair: readonly Arc[];
  readonly uncrossing: Arc | undefined;
  readonly suggestions: Suggestions;
}

export interface RankedChoices extends Record<TagColumn | 'labels', readonly Ranked[]> {
  readonly heads: readonly Arc[];
}

/** A block, or those of its lines from one to another. */
export interface Stretch {
  readonly text: string;
  readonly from?: number;
  readonly to?: number;
}

export interface Acceptance extends Approach {
  /** Only suggestions with at least this probability. */
  readonly above?: number;
  /** Records each new head's probability in MISC. */
  readonly confidence?: boolean;
}

export interface Lesson {
  readonly file: Uint8Array;
  readonly before: ModelInfo['heldOut'];
  readonly after: ModelInfo['heldOut'];
  readonly isBetter: boolean;
}

const NOTHING: Suggestions = { arcs: [], guesses: [] };

const WORTH_LISTING = 0.001;

export class ParserTasks {
  private readonly apprentices = new Apprentices((name) => this.loadModel(name));
  private readonly consultations = new Consultations();

  constructor(
    private readonly loadModel: (name: string) => Model,
    private readonly progress: Progress = () => undefined,
  ) {}

  load(job: Job): void {
    this.apprentices.for(job.model);
  }

  study(listed: readonly Listed[], assignment: Omit<Assignment, 'sentences'>): Uint8Array {
    const sentences = listed.flatMap((each) => finishedOf(each) ?? []);
    return packKnowledge(study({ ...assignment, sentences }, this.loadModel, this.progress));
  }

  /** From now on, answers by this knowledge, whatever model a job names. */
  adopt(packed: Uint8Array): Summary {
    return this.apprentices.adopt(unpackKnowledge(packed));
  }

  /** Learns what can be learnt at once from sentences that have gone and come. */
  catchUp(job: Job, removed: readonly number[], added: readonly Listed[]): void {
    const apprentice = this.apprentices.for(job.model);
    const { labels } = rulesFor(job.settings, apprentice.model.info);
    this.consultations.forget();
    for (const digest of removed) apprentice.forget(digest);
    for (const sentence of added.flatMap((each) => finishedOf(each) ?? [])) apprentice.learn(sentence, labels);
  }

  follow(corrections: readonly Outcome[]): void {
    this.apprentices.corrections = corrections;
    this.consultations.forget();
  }

  decisions(job: Job, before: string, after: string): Decision[] {
    const [{ sentence, opinion, advisor }] = this.consult(job, [before]);
    return opinion && advisor
      ? decisionsBetween(sentence, readSentence(after, sentence.layout), opinion, advisor())
      : [];
  }

  suggest(job: Job, texts: readonly string[]): Suggestions[] {
    return this.consult(job, texts).map(({ advisor }) => advisor?.().suggestions() ?? NOTHING);
  }

  /** `word` is 0 when the cursor is on none. */
  advise(job: Job, text: string, word: number): WordAdvice | undefined {
    const advisor = this.consult(job, [text])[0].advisor?.();
    return (
      advisor && {
        heads: word > 0 ? advisor.headChoices(word) : [],
        repair: advisor.repair(),
        uncrossing: word > 0 ? advisor.uncrossing(word) : undefined,
        suggestions: advisor.suggestions(),
      }
    );
  }

  choices(job: Job, text: string, word: number): RankedChoices | undefined {
    const [{ opinion, advisor: make }] = this.consult(job, [text]);
    const advisor = make?.();
    if (!opinion || !advisor) return undefined;
    const { confidence } = opinion;
    const [upos, xpos, lemma, feats] = CELL_COLUMNS.map((column) =>
      advisor
        .tagChoices(word, column)
        .filter(({ probability }, rank) => column === 'upos' || rank === 0 || probability > WORTH_LISTING)
        .map(({ value, probability }) => ({ value: value || '_', probability: confidence.cell(column, probability) })),
    );
    const labels = advisor
      .labelChoices(word)
      .map(({ value, probability }) => ({ value, probability: confidence.arc(value, 1, probability).label }))
      .sort((a, b) => b.probability - a.probability);
    return { heads: advisor.headChoices(word), labels, upos, xpos, lemma, feats };
  }

  labelsFor(job: Job, text: string, arcs: readonly Pick<Arc, 'word' | 'head'>[]): string[] | undefined {
    const advisor = this.consult(job, [text])[0].advisor?.();
    return advisor && arcs.map(({ word, head }) => advisor.labelFor(word, head));
  }

  accept(job: Job, stretches: readonly Stretch[], acceptance: Acceptance = {}): Edit[][] {
    return this.fill(job, stretches, acceptance).map(({ edits }) => edits);
  }

  fill(job: Job, stretches: readonly Stretch[], acceptance: Acceptance): { edits: Edit[]; omission?: Omission }[] {
    const { above, confidence = false } = acceptance;
    return this.consult(
      job,
      stretches.map(({ text }) => text),
    ).map(({ sentence, advisor: make }, i) => {
      const advisor = make?.(acceptance);
      // What is empty in a sentence that was learnt from is meant to be.
      const isSettled = this.apprentices.adopted?.knowledge.adapts && !acceptance.overwrite && isFinished(sentence);
      const omission = whyIncomplete(sentence);
      if (!advisor || isSettled) return { edits: [], omission };
      const { from = 0, to = Infinity } = stretches[i];
      const isInside = (word: number): boolean =>
        sentence.words[word - 1].index >= from && sentence.words[word - 1].index <= to;
      const all = advisor.suggestions(confidence || above !== undefined);
      const taken = keepWhere(above === undefined ? all : sureOnly(sentence, all, above), isInside);
      const newHeads = confidence ? taken.arcs.filter(({ word }) => advisor.isOpen(word, 'head')) : [];
      // The cautious figures are for deciding what to write. With no evidence, a record keeps the model's own.
      const recorded = this.apprentices.adopted?.knowledge.witnesses
        ? newHeads
        : newHeads.map((arc) => ({ ...arc, headProbability: advisor.probability(arc.head, arc.word) }));
      return { edits: [...suggestionEdits(sentence, taken), ...confidenceEdits(sentence, recorded)], omission };
    });
  }

  review(job: Job, texts: readonly string[]): Doubt[][] {
    const apprentice = this.apprentices.for(job.model);
    const { info } = apprentice.model;
    const { fit, calibrations } = apprentice.knowledge;
    const options = rulesFor(job.settings, info);
    const sentences = texts.map((text) => readSentence(text, layoutOf(job.columns)));
    const finished = sentences.filter((sentence) => canAdvise(sentence) && isReviewable(sentence));
    const forecasts = apprentice.forecastsOn(finished.map(tokensOf), options.labels);
    const judge = { info, fit, confidence: confidenceBy(calibrations.tagged) };
    const doubts = new Map(finished.map((sentence, i) => [sentence, review(forecasts[i], sentence, options, judge)]));
    return sentences.map((sentence) => [...(doubts.get(sentence) ?? []), ...marksIn(sentence)]);
  }

  /** A transition system derives the sentence as the suggestions would complete it. */
  derive(job: Job, text: string, method: Method): Derivation | undefined {
    const [{ sentence, opinion, advisor }] = this.consult(job, [text]);
    if (!opinion || !advisor) return undefined;
    if (method === GRAPH_METHOD) return graphDerivation(sentence, opinion);
    return transitionDerivation(
      readSentence(applyEdits(text, suggestionEdits(sentence, advisor().suggestions(false))), sentence.layout),
      method,
    );
  }

  /** Fine-tunes the model in use, or trains one from nothing if there is none. */
  learn(current: string | undefined, language: string, examples: readonly Example[]): Lesson {
    const old = current === undefined ? undefined : this.loadModel(current);
    const from = old?.info.engine === 'neural' ? old : undefined;
    const { model, before, isBetter } = learn(
      { ...holdOut(examples), engine: 'neural', language, seed: 1, from, progress: this.progress },
      old,
    );
    return { file: encodeModel(model), before, after: model.info.heldOut, isBetter };
  }

  /** Works out the suggestions, so that they are there when they are asked for. */
  prepare(job: Job, text: string): void {
    this.consult(job, [text])[0].advisor?.().suggestions();
  }

  /** Goes through the work of `advise`, and keeps nothing. */
  rehearse(job: Job, text: string): void {
    const { model } = this.apprentices.for(job.model);
    const understudy = new Apprentice(ignorance(job.model), model);
    const advisor = new Consultations().on(understudy, job, [text])[0].advisor?.();
    advisor?.headChoices(1);
    advisor?.suggestions();
  }

  private consult(job: Job, texts: readonly string[]): Consultation[] {
    return this.consultations.on(this.apprentices.for(job.model), job, texts);
  }
}

export type TaskName = keyof ParserTasks;

/** Runs a task, wherever the parser lives. */
export type Parser = <Name extends TaskName>(
  name: Name,
  ...input: Parameters<ParserTasks[Name]>
) => Promise<ReturnType<ParserTasks[Name]>>;

/** Undefined when the file has no model. */
export function jobFor({ setup, document, isGarbled }: OpenFile): Job | undefined {
  return (setup.model === undefined && !setup.learnt?.hasModel) || isGarbled
    ? undefined
    : { model: setup.model, settings: setup.settings, columns: document.layout.names, treebank: setup.treebank?.pupil };
}
