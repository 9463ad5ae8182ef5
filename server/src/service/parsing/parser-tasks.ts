/** The questions put to a parser. They can run in a worker thread, so all that goes in and out is plain data. */
import { layoutOf } from '../../conllu/columns';
import { applyEdits, type Edit } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { confidenceEdits, keepWhere, suggestionEdits } from '../../parser/advice/accept';
import { Advisor, type Approach, canAdvise } from '../../parser/advice/advisor';
import { type Doubt, isReviewable, marksIn, review } from '../../parser/advice/review';
import { rulesFor } from '../../parser/advice/rules-for-model';
import type { Arc, Suggestions } from '../../parser/advice/suggestions';
import { type Model, type ModelInfo, type Ranked, TAG_COLUMNS, type TagColumn } from '../../parser/models/model';
import { encodeModel } from '../../parser/models/model-file';
import { type Opinion, opinionsOn } from '../../parser/models/opinion';
import { type Example, tokensOf } from '../../parser/models/tokens';
import type { Progress } from '../../parser/training/progress';
import { holdOut, learn } from '../../parser/training/training';
import type { CheckSettings } from '../../rules/options';
import type { OpenFile } from '../document/open-file';
import { type Derivation, graphDerivation, type Method, transitionDerivation } from './derivation';

export interface Job {
  readonly model: string;
  readonly settings: CheckSettings;
  readonly columns: readonly string[];
}

export interface WordAdvice {
  readonly heads: readonly Arc[];
  readonly repair: readonly Arc[];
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
const MOST_OPINIONS = 64;

export class ParserTasks {
  /** Setting a head does not change a model's opinion, so annotating a sentence runs the model once. */
  private readonly opinions = new WeakMap<Model, Map<string, Opinion>>();

  constructor(
    private readonly loadModel: (name: string) => Model,
    private readonly progress: Progress = () => undefined,
  ) {}

  load(job: Job): void {
    this.loadModel(job.model);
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
        suggestions: advisor.suggestions(),
      }
    );
  }

  choices(job: Job, text: string, word: number): RankedChoices | undefined {
    const advisor = this.consult(job, [text])[0].advisor?.();
    if (!advisor) return undefined;
    const [upos, xpos, lemma] = TAG_COLUMNS.map((column) => advisor.tagChoices(word, column));
    return { heads: advisor.headChoices(word), labels: advisor.labelChoices(word), upos, xpos, lemma };
  }

  labelsFor(job: Job, text: string, arcs: readonly Pick<Arc, 'word' | 'head'>[]): string[] | undefined {
    const advisor = this.consult(job, [text])[0].advisor?.();
    return advisor && arcs.map(({ word, head }) => advisor.labelFor(word, head));
  }

  accept(job: Job, stretches: readonly Stretch[], acceptance: Acceptance = {}): Edit[][] {
    const { above, confidence = false } = acceptance;
    return this.consult(
      job,
      stretches.map(({ text }) => text),
    ).map(({ sentence, advisor: make }, i) => {
      const advisor = make?.(acceptance);
      if (!advisor) return [];
      const { from = 0, to = Infinity } = stretches[i];
      const isInside = (word: number): boolean =>
        sentence.words[word - 1].index >= from && sentence.words[word - 1].index <= to;
      const all = advisor.suggestions(confidence || above !== undefined);
      const taken = keepWhere(
        all,
        ({ word, probability }) => isInside(word) && (above === undefined || probability >= above),
      );
      const newHeads = confidence ? taken.arcs.filter(({ word }) => advisor.isOpen(word, 'head')) : [];
      return [...suggestionEdits(sentence, taken), ...confidenceEdits(sentence, newHeads)];
    });
  }

  review(job: Job, texts: readonly string[]): Doubt[][] {
    const options = rulesFor(job.settings, this.loadModel(job.model).info);
    return this.consult(job, texts).map(({ sentence, opinion }) => [
      ...(opinion && isReviewable(sentence) ? review(opinion, sentence, options) : []),
      ...marksIn(sentence),
    ]);
  }

  /** A transition system derives the sentence as the suggestions would complete it. */
  derive(job: Job, text: string, method: Method): Derivation | undefined {
    const [{ sentence, opinion, advisor }] = this.consult(job, [text]);
    if (!opinion || !advisor) return undefined;
    if (method === 'chu-liu-edmonds') return graphDerivation(sentence, opinion);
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

  /** A sentence that cannot be parsed has no opinion and no advisor. */
  private consult(
    job: Job,
    texts: readonly string[],
  ): { sentence: Sentence; opinion?: Opinion; advisor?: (approach?: Approach) => Advisor }[] {
    const model = this.loadModel(job.model);
    const [layout, options] = [layoutOf(job.columns), rulesFor(job.settings, model.info)];
    const known = this.opinions.get(model) ?? new Map<string, Opinion>();
    const read = texts.map((text) => {
      const sentence = readSentence(text, layout);
      const tokens = canAdvise(sentence) ? tokensOf(sentence) : [];
      return { sentence, tokens, key: JSON.stringify(tokens) };
    });
    const fresh = read.filter(({ tokens, key }) => tokens.length > 0 && !known.has(key));
    [
      ...opinionsOn(
        model,
        fresh.map(({ tokens }) => tokens),
      ),
    ].forEach((opinion, i) => known.set(fresh[i].key, opinion));
    const result = read.map(({ sentence, key }) => {
      const opinion = known.get(key);
      return {
        sentence,
        opinion,
        advisor: opinion && ((approach?: Approach) => new Advisor(opinion, sentence, options, approach)),
      };
    });
    this.opinions.set(model, known.size > MOST_OPINIONS ? new Map([...known].slice(-MOST_OPINIONS)) : known);
    return result;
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
  return setup.model === undefined || isGarbled
    ? undefined
    : { model: setup.model, settings: setup.settings, columns: document.layout.names };
}
