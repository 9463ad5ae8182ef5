/** The questions put to a parser. They can run in a worker thread, so all that goes in and out is plain data. */
import { isFinished } from '../../conllu/finished';
import { layoutOf } from '../../conllu/columns';
import { applyEdits, type Edit } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { isDraft, setStatus } from '../../conllu/status';
import { AdaptedParser } from '../../parser/adaptation/adapted-parser';
import type { AdaptationRequest } from '../../parser/adaptation/base-choice';
import { confidenceBy } from '../../parser/adaptation/calibration';
import { type Decision, decisionsBetween } from '../../parser/adaptation/decisions';
import { finishedOf, type Listed } from '../../parser/adaptation/finished';
import { packAdaptation, type Summary, summaryOf, unadapted } from '../../parser/adaptation/adaptation';
import { adapt } from '../../parser/adaptation/adapt';
import { learnToShare } from '../../parser/adaptation/shared-model';
import {
  arcEdits,
  confidenceEdits,
  emptied,
  keepWhere,
  suggestionEdits,
  sureOnly,
} from '../../parser/suggestions/accept';
import { type Approach, canParse } from '../../parser/suggestions/constrained-decoder';
import { type Fault, repairsOf } from '../../parser/suggestions/repairs';
import { type Doubt, isReviewable, marksIn, review } from '../../parser/suggestions/review';
import { type OpinionArcs, type Testimony, testimonyOn } from '../../parser/suggestions/opinions';
import type { Prediction } from '../../parser/suggestions/prediction';
import { rulesFor } from '../../parser/suggestions/rules-for-model';
import type { Arc, Suggestions } from '../../parser/suggestions/suggestions';
import { CELL_COLUMNS, type Model, type ModelInfo, type Ranked, type TagColumn } from '../../parser/models/model';
import { encodeModel } from '../../parser/storage/model-file';
import { type Example, exampleOf, tokensOf } from '../../parser/models/tokens';
import type { Progress } from '../../parser/models/progress';
import { holdOut } from '../../parser/training/training';
import { checkOptions, type CheckSettings } from '../../rules/options';
import type { OpenFile } from '../document/open-file';
import { type AdaptationState, StateReplica } from '../learning/adaptation-state';
import { writesNoFeatures } from '../learning/feature-habit';
import { isBlind } from '../team/blind';
import { type ParsedSentence, ParseCache } from './parse-cache';
import type { Derivation, Method } from '../../protocol/derivation';
import { GRAPH_METHOD, graphDerivation, transitionDerivation } from './derivation';
import { Omission, whyIncomplete } from './incomplete';

export interface Job {
  /** Undefined where all that there is has been learnt from the treebank. */
  readonly model: string | undefined;
  readonly settings: CheckSettings;
  readonly columns: readonly string[];
  /** Says whose learning applies, where several treebanks are open. */
  readonly treebank?: string;
}

export interface WordSuggestions {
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
  /** Marks each sentence that is filled, or only those that get a new head or label. */
  readonly draft?: boolean | 'new trees';
}

export interface Filling {
  readonly edits: Edit[];
  readonly omission?: Omission;
}

export interface Adapted {
  readonly bytes: Uint8Array;
  readonly summary: Summary;
}

export interface TrainedModel {
  readonly file: Uint8Array;
  readonly before: ModelInfo['heldOut'];
  readonly after: ModelInfo['heldOut'];
  readonly isBetter: boolean;
}

const NOTHING: Suggestions = { arcs: [], guesses: [] };

const WORTH_LISTING = 0.001;

export class ParserTasks {
  private readonly replica = new StateReplica((name) => this.loadModel(name));
  private readonly parses = new ParseCache();

  constructor(
    private readonly loadModel: (name: string) => Model,
    private readonly progress: Progress = () => undefined,
  ) {}

  load(job: Pick<Job, 'model' | 'settings'>): void {
    this.replica.parserFor(job);
  }

  adapt(
    listed: readonly Listed[],
    request: Omit<AdaptationRequest, 'sentences' | 'further'>,
    furtherListed: readonly Listed[] = [],
  ): Adapted {
    const sentences = listed.flatMap((each) => finishedOf(each) ?? []);
    const further = furtherListed.flatMap(
      ({ text, columns }) => exampleOf(readSentence(text, layoutOf(columns))) ?? [],
    );
    const adaptation = adapt({ ...request, sentences, further }, this.loadModel, this.progress);
    return { bytes: packAdaptation(adaptation), summary: summaryOf(adaptation) };
  }

  setState(state: AdaptationState): void {
    this.replica.set(state);
    this.parses.forget();
  }

  decisions(job: Job, before: string, after: string): Decision[] {
    const [{ sentence, distribution, constrained }] = this.parse(job, [before]);
    return distribution && constrained
      ? decisionsBetween(sentence, readSentence(after, sentence.layout), distribution, constrained())
      : [];
  }

  suggest(job: Job, texts: readonly string[]): Suggestions[] {
    return this.parse(job, texts).map(({ constrained }) => constrained?.().suggestions() ?? NOTHING);
  }

  /** The suggestions, and in a draft also the values that are written, each with its probability. */
  toShow(job: Job, texts: readonly string[]): Suggestions[] {
    return this.parse(job, texts).map(({ sentence, constrained }) => {
      const open = constrained?.().suggestions() ?? NOTHING;
      if (!constrained || !isDraft(sentence.text)) return open;
      const written =
        this.parse(job, [emptied(sentence, true).text])[0]
          .constrained?.()
          .rate(sentence) ?? NOTHING;
      return { arcs: [...open.arcs, ...written.arcs], guesses: [...open.guesses, ...written.guesses] };
    });
  }

  /** `word` is 0 when the cursor is on none. */
  suggestAt(job: Job, text: string, word: number): WordSuggestions | undefined {
    const constrained = this.parse(job, [text])[0].constrained?.();
    return (
      constrained && {
        heads: word > 0 ? constrained.headChoices(word) : [],
        repair: constrained.repair(),
        uncrossing: word > 0 ? constrained.uncrossing(word) : undefined,
        suggestions: constrained.suggestions(),
      }
    );
  }

  choices(job: Job, text: string, word: number): RankedChoices | undefined {
    const [{ distribution, constrained: make }] = this.parse(job, [text]);
    const constrained = make?.();
    if (!distribution || !constrained) return undefined;
    const { confidence } = distribution;
    const [upos, xpos, lemma, feats] = CELL_COLUMNS.map((column) =>
      constrained
        .choicesWithFeatures(word, column)
        .filter(({ probability }, rank) => column === 'upos' || rank === 0 || probability > WORTH_LISTING)
        .map(({ value, probability }) => ({ value: value || '_', probability: confidence.cell(column, probability) })),
    );
    const labels = constrained
      .labelChoices(word)
      .map(({ value, probability }) => ({ value, probability: confidence.arc(value, 1, probability).label }))
      .sort((a, b) => b.probability - a.probability);
    return { heads: constrained.headChoices(word), labels, upos, xpos, lemma, feats };
  }

  repairs(job: Job, text: string, fault: Fault): Arc[] {
    const [{ sentence, distribution }] = this.parse(job, [text]);
    return distribution ? repairsOf(distribution, sentence, fault, checkOptions(job.settings)) : [];
  }

  /** For each head, the chance that the word has it, and has that label under it. UD's rules do not count here. */
  arcChances(job: Job, text: string, word: number, label: string, heads: readonly number[]): number[] | undefined {
    const constrained = this.parse(job, [text])[0].constrained?.();
    if (!constrained) return undefined;
    const choices = constrained.headChoices(word);
    return heads.map(
      (head) =>
        (choices.find((each) => each.head === head)?.headProbability ?? 0) *
        (constrained.labelChoices(word, head).find(({ value }) => value === label)?.probability ?? 0),
    );
  }

  labelsFor(job: Job, text: string, arcs: readonly Pick<Arc, 'word' | 'head'>[]): string[] | undefined {
    const constrained = this.parse(job, [text])[0].constrained?.();
    return constrained && arcs.map(({ word, head }) => constrained.labelFor(word, head));
  }

  accept(job: Job, stretches: readonly Stretch[], acceptance: Acceptance = {}): Edit[][] {
    return this.fill(job, stretches, acceptance).map(({ edits }) => edits);
  }

  fill(job: Job, stretches: readonly Stretch[], acceptance: Acceptance): Filling[] {
    const { above, confidence = false } = acceptance;
    const requirements = checkOptions(job.settings);
    return this.parse(
      job,
      stretches.map(({ text }) => text),
    ).map(({ sentence, constrained: make }, i) => {
      const constrained = make?.(acceptance);
      // What is empty in a sentence that was learnt from is meant to be.
      const isSettled = this.replica.adaptation?.adapts && !acceptance.overwrite && isFinished(sentence, requirements);
      const omission = whyIncomplete(sentence);
      if (!constrained || isSettled) return { edits: [], omission };
      const { from = 0, to = Infinity } = stretches[i];
      const isInside = (word: number): boolean =>
        sentence.words[word - 1].index >= from && sentence.words[word - 1].index <= to;
      const all = constrained.suggestions(confidence || above !== undefined);
      const taken = keepWhere(above === undefined ? all : sureOnly(sentence, all, above), isInside);
      const newHeads = confidence ? taken.arcs.filter(({ word }) => constrained.isOpen(word, 'head')) : [];
      // The cautious figures are for deciding what to write. With no evidence, a record keeps the model's own.
      const recorded = this.replica.adaptation?.calibrationCount
        ? newHeads
        : newHeads.map((arc) => ({ ...arc, headProbability: constrained.probability(arc.head, arc.word) }));
      const edits = [...suggestionEdits(sentence, taken), ...confidenceEdits(sentence, recorded)];
      const becomesDraft =
        acceptance.draft === 'new trees'
          ? taken.arcs.some((arc) => arcEdits(sentence, arc).length > 0)
          : acceptance.draft;
      const mark = becomesDraft && edits.length > 0 ? setStatus(sentence, 'draft') : [];
      return { edits: [...mark, ...edits], omission };
    });
  }

  review(job: Job, texts: readonly string[]): Doubt[][] {
    return this.testify(job, texts, []).map(({ doubts }) => [...doubts]);
  }

  /** The review's doubts, and where a second opinion differs. `opinions` and the `given` predictions have an entry for each text, or none. */
  testify(
    job: Job,
    texts: readonly string[],
    opinions: readonly OpinionArcs[],
    given: readonly (Prediction | undefined)[] = [],
  ): Testimony[] {
    const { model, adaptation } = this.replica.parserFor(job);
    const options = rulesFor(job.settings, model.info);
    const basis = { info: model.info, fit: adaptation.fit, confidence: confidenceBy(adaptation.calibrations.tagged) };
    const sentences = texts.map((text) => readSentence(text, layoutOf(job.columns)));
    return this.predictionsFor(job, sentences, isReviewable).map((own, i) => {
      const sentence = sentences[i];
      const prediction = own && (given.at(i) ?? own);
      if (!prediction) return { doubts: marksIn(sentence), dissents: [], labels: [], echoes: [], sameHeads: 0 };
      const doubts = [...review(prediction, sentence, options, basis), ...marksIn(sentence)];
      return testimonyOn(sentence, prediction, doubts, opinions.at(i) ?? [], options.labels);
    });
  }

  /** What a model that has not learnt the sentences makes of them. */
  predict(job: Job, texts: readonly string[]): (Prediction | undefined)[] {
    return this.predictionsFor(
      job,
      texts.map((text) => readSentence(text, layoutOf(job.columns))),
      () => true,
    );
  }

  private predictionsFor(
    job: Job,
    sentences: readonly Sentence[],
    isWanted: (sentence: Sentence) => boolean,
  ): (Prediction | undefined)[] {
    const adapted = this.replica.parserFor(job);
    const wanted = sentences.filter((sentence) => canParse(sentence) && isWanted(sentence));
    const predictions = adapted.predictionsFor(wanted.map(tokensOf), rulesFor(job.settings, adapted.model.info).labels);
    return sentences.map((sentence) => (wanted.includes(sentence) ? predictions[wanted.indexOf(sentence)] : undefined));
  }

  /** A transition system derives the sentence as the suggestions would complete it. */
  derive(job: Job, text: string, method: Method): Derivation | undefined {
    const [{ sentence, distribution, constrained }] = this.parse(job, [text]);
    if (!distribution || !constrained) return undefined;
    if (method === GRAPH_METHOD) return graphDerivation(sentence, distribution);
    return transitionDerivation(
      readSentence(applyEdits(text, suggestionEdits(sentence, constrained().suggestions(false))), sentence.layout),
      method,
    );
  }

  /** Fine-tunes the model in use, or trains one from nothing if there is none. */
  learn(current: string | undefined, language: string, examples: readonly Example[]): TrainedModel {
    const old = current === undefined ? undefined : this.loadModel(current);
    const from = old?.info.engine === 'neural' ? old : undefined;
    const { model, before, isBetter } = learnToShare(
      { ...holdOut(examples), engine: 'neural', language, seed: 1, from, progress: this.progress },
      old,
    );
    return { file: encodeModel(model), before, after: model.info.heldOut, isBetter };
  }

  /** Works out the suggestions, so that they are there when they are asked for. */
  prepare(job: Job, text: string): void {
    this.parse(job, [text])[0].constrained?.().suggestions();
  }

  /** Goes through the work of `advise`, and keeps nothing. */
  warmUp(job: Job, text: string): void {
    const { model } = this.replica.parserFor(job);
    const fresh = new AdaptedParser(unadapted(job.model), model);
    const constrained = new ParseCache().on(fresh, job, [text])[0].constrained?.();
    constrained?.headChoices(1);
    constrained?.suggestions();
  }

  private parse(job: Job, texts: readonly string[]): ParsedSentence[] {
    return this.parses.on(this.replica.parserFor(job), job, texts);
  }
}

export type TaskName = keyof ParserTasks;

export function runTask(tasks: ParserTasks, name: TaskName, input: readonly unknown[]): unknown {
  return Reflect.apply(tasks[name].bind(tasks), undefined, input);
}

/** Runs a task, wherever the parser lives. */
export type Parser = <Name extends TaskName>(
  name: Name,
  ...input: Parameters<ParserTasks[Name]>
) => Promise<ReturnType<ParserTasks[Name]>>;

/** Undefined when the file has no model. */
export function jobFor(file: OpenFile): Job | undefined {
  const { setup, document, isGarbled } = file;
  if ((setup.model === undefined && !setup.learnt?.hasModel) || isGarbled || isBlind(file)) return undefined;
  const settings = writesNoFeatures(file) ? { ...setup.settings, leavesFeaturesEmpty: true } : setup.settings;
  return { model: setup.model, settings, columns: document.layout.names, treebank: setup.treebank?.key };
}
