/** Gives opinions by what a study has found, and goes on learning what can be learnt at once. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { type Forecast, forecastOf } from '../suggestions/forecast';
import type { Model } from '../models/model';
import { decodeModel } from '../storage/model-file';
import { type Opinion, opinionsOn } from '../models/opinion';
import { formsOnly, isTagged, type Token, wordsKey } from '../models/tokens';
import { confidenceBy } from './calibration';
import { learnHabits, type Tagged, uncount } from './cells/habits';
import type { Finished } from './finished';
import { hunchesOf } from './hunch';
import type { Knowledge, Studied } from './knowledge';
import { outcomesOf, Precedents } from './precedents';
import { ProjectOpinion } from './project-opinion';

/** Setting a head does not change a model's opinion, so annotating a sentence runs the model once. */
const MOST_OPINIONS = 128;
/** A longer request is a bulk job. */
export const MOST_ON_SCREEN = 16;

export class Apprentice {
  /** The model that gives the trees. */
  readonly model: Model;
  readonly precedents = new Precedents();
  private readonly sentences: Map<number, Studied>;
  /** What the habits have learnt since the study. */
  private readonly practised = new Map<number, Tagged>();
  private readonly forecasts = new Map<number, Forecast>();
  private readonly opinions = new Map<Model, Map<string, Opinion>>();

  constructor(
    readonly knowledge: Knowledge,
    private readonly base: Model | undefined,
  ) {
    const model = knowledge.tuned ? decodeModel(Buffer.from(knowledge.tuned), () => base?.engine.pretrained) : base;
    if (!model) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
    this.model = model;
    this.sentences = new Map(knowledge.sentences);
    for (const { wordsKey, outcomes, forecast } of this.sentences.values()) {
      this.precedents.count(outcomes);
      if (forecast) this.forecasts.set(wordsKey, forecast);
    }
  }

  opinionsOn(sentences: readonly (readonly Token[])[]): ProjectOpinion[] {
    const { base, knowledge, precedents } = this;
    const { habits, habitual, calibrations } = knowledge;
    // A bulk job never comes back to a sentence, and the garbage collector would copy every kept opinion twice.
    if (sentences.length > MOST_ON_SCREEN) this.opinions.clear();
    const trees = this.ask(this.model, sentences);
    // A network is faster on many sentences at once.
    if (base && (habits || !precedents.isEmpty)) this.ask(base, sentences.map(formsOnly));
    return sentences.map((tokens, i) => {
      const ofBase = (input: readonly Token[]): Opinion | undefined => base && this.ask(base, [input])[0];
      let tags = base === this.model ? trees[i] : undefined;
      const findTags = (): Opinion | undefined => {
        tags ??= ofBase(tokens);
        return tags;
      };
      return new ProjectOpinion(
        tokens,
        trees[i],
        findTags,
        () => hunchesOf(tokens, ofBase(formsOnly(tokens))),
        { habits, habitual, precedents },
        confidenceBy(calibrations[isTagged(tokens) ? 'tagged' : 'bare']),
      );
    });
  }

  /** By a model that has not learnt the sentence. */
  forecastsOn(sentences: readonly (readonly Token[])[], permitted: ReadonlySet<string>): Forecast[] {
    const kept = sentences.map((tokens) => {
      const forecast = this.forecasts.get(wordsKey(tokens));
      return forecast?.length === tokens.length ? forecast : undefined;
    });
    const fresh = this.ask(
      this.model,
      sentences.filter((_, i) => !kept[i]),
    );
    let next = 0;
    return kept.map((forecast) => forecast ?? forecastOf(fresh[next++], permitted));
  }

  learn(sentence: Finished, permitted: ReadonlySet<string>): void {
    const { tokens, digest } = sentence;
    if (this.sentences.has(digest)) return;
    const [{ tree, hunches }] = this.opinionsOn([formsOnly(tokens)]);
    const outcomes = outcomesOf(sentence, hunches, forecastOf(tree, permitted), this.knowledge.fitting);
    this.sentences.set(digest, { wordsKey: wordsKey(tokens), outcomes });
    this.precedents.count(outcomes);
    if (!this.knowledge.habits) return;
    learnHabits(this.knowledge.habits, { tokens, hunches });
    this.practised.set(digest, { tokens, hunches });
  }

  /** Its precedents go at once, and the rest at the next study. */
  forget(digest: number): void {
    this.precedents.count(this.sentences.get(digest)?.outcomes ?? [], -1);
    this.sentences.delete(digest);
    const practised = this.practised.get(digest);
    if (practised && this.knowledge.habits) uncount(this.knowledge.habits, practised);
    this.practised.delete(digest);
  }

  private ask(model: Model, sentences: readonly (readonly Token[])[]): Opinion[] {
    const known = this.opinions.get(model) ?? new Map<string, Opinion>();
    const keys = sentences.map((tokens) =>
      tokens.map(({ form, lemma, upos, xpos }) => `${form}\t${lemma}\t${upos}\t${xpos}`).join('\n'),
    );
    const fresh = [...keys.keys()].filter((i) => !known.has(keys[i]));
    const opinions = opinionsOn(
      model,
      fresh.map((i) => sentences[i]),
    );
    [...opinions].forEach((opinion, i) => known.set(keys[fresh[i]], opinion));
    this.opinions.set(model, known.size > 2 * MOST_OPINIONS ? new Map([...known].slice(-MOST_OPINIONS)) : known);
    return keys.flatMap((key) => known.get(key) ?? []);
  }
}
