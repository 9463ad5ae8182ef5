/** Parses by an adaptation, and goes on learning what can be learnt at once. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { type Prediction, predictionOf } from '../suggestions/prediction';
import type { Model } from '../models/model';
import { decodeModel } from '../storage/model-file';
import { type Distribution, distributionsOf } from '../models/distribution';
import { formsOnly, isTagged, type Token, wordsKey } from '../models/tokens';
import { confidenceBy } from './calibration';
import { updateReranker, type Tagged, uncount } from './cells/tag-reranker';
import type { Finished } from './finished';
import { baseAnalysesOf } from './base-analysis';
import type { Adaptation, AdaptedSentence } from './adaptation';
import { outcomesOf, Precedents } from './precedents';
import { AdaptedDistribution } from './adapted-distribution';

/** Setting a head does not change a model's scores, so annotating a sentence runs the model once. */
const MOST_DISTRIBUTIONS = 128;
/** A longer request is a bulk job. */
export const MOST_ON_SCREEN = 16;

export class AdaptedParser {
  /** The model that gives the trees. */
  readonly model: Model;
  readonly precedents = new Precedents();
  private readonly sentences: Map<number, AdaptedSentence>;
  /** What the reranker has learnt since adapting. */
  private readonly updates = new Map<number, Tagged>();
  private readonly predictions = new Map<number, Prediction>();
  private readonly distributions = new Map<Model, Map<string, Distribution>>();

  constructor(
    readonly adaptation: Adaptation,
    private readonly base: Model | undefined,
  ) {
    const model = adaptation.tuned ? decodeModel(Buffer.from(adaptation.tuned), () => base?.engine.pretrained) : base;
    if (!model) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
    this.model = model;
    this.sentences = new Map(adaptation.sentences);
    for (const { wordsKey, outcomes, prediction } of this.sentences.values()) {
      this.precedents.count(outcomes);
      if (prediction) this.predictions.set(wordsKey, prediction);
    }
  }

  distributionsOf(sentences: readonly (readonly Token[])[]): AdaptedDistribution[] {
    const { base, adaptation, precedents } = this;
    const { reranker, rerankedColumns, calibrations } = adaptation;
    // A bulk job never comes back to a sentence, and the garbage collector would copy every kept distribution twice.
    if (sentences.length > MOST_ON_SCREEN) this.distributions.clear();
    const trees = this.ask(this.model, sentences);
    // A network is faster on many sentences at once.
    if (base && (reranker || !precedents.isEmpty)) this.ask(base, sentences.map(formsOnly));
    return sentences.map((tokens, i) => {
      const ofBase = (input: readonly Token[]): Distribution | undefined => base && this.ask(base, [input])[0];
      let tags = base === this.model ? trees[i] : undefined;
      const findTags = (): Distribution | undefined => {
        tags ??= ofBase(tokens);
        return tags;
      };
      return new AdaptedDistribution(
        tokens,
        trees[i],
        findTags,
        () => baseAnalysesOf(tokens, ofBase(formsOnly(tokens))),
        { reranker, rerankedColumns, precedents },
        confidenceBy(calibrations[isTagged(tokens) ? 'tagged' : 'bare']),
      );
    });
  }

  /** By a model that has not learnt the sentence. */
  predictionsFor(sentences: readonly (readonly Token[])[], permitted: ReadonlySet<string>): Prediction[] {
    const kept = sentences.map((tokens) => {
      const prediction = this.predictions.get(wordsKey(tokens));
      return prediction?.length === tokens.length ? prediction : undefined;
    });
    const fresh = this.ask(
      this.model,
      sentences.filter((_, i) => !kept[i]),
    );
    let next = 0;
    return kept.map((prediction) => prediction ?? predictionOf(fresh[next++], permitted));
  }

  learn(sentence: Finished, permitted: ReadonlySet<string>): void {
    const { tokens, digest } = sentence;
    if (this.sentences.has(digest)) return;
    const [{ tree, analyses }] = this.distributionsOf([formsOnly(tokens)]);
    const outcomes = outcomesOf(sentence, analyses, predictionOf(tree, permitted), this.adaptation.fitting);
    this.sentences.set(digest, { wordsKey: wordsKey(tokens), outcomes });
    this.precedents.count(outcomes);
    if (!this.adaptation.reranker) return;
    updateReranker(this.adaptation.reranker, { tokens, analyses });
    this.updates.set(digest, { tokens, analyses });
  }

  /** Its precedents go at once, and the rest at the next adapting. */
  forget(digest: number): void {
    this.precedents.count(this.sentences.get(digest)?.outcomes ?? [], -1);
    this.sentences.delete(digest);
    const updates = this.updates.get(digest);
    if (updates && this.adaptation.reranker) uncount(this.adaptation.reranker, updates);
    this.updates.delete(digest);
  }

  private ask(model: Model, sentences: readonly (readonly Token[])[]): Distribution[] {
    const known = this.distributions.get(model) ?? new Map<string, Distribution>();
    const keys = sentences.map((tokens) =>
      tokens.map(({ form, lemma, upos, xpos }) => `${form}\t${lemma}\t${upos}\t${xpos}`).join('\n'),
    );
    const fresh = [...keys.keys()].filter((i) => !known.has(keys[i]));
    const distributions = distributionsOf(
      model,
      fresh.map((i) => sentences[i]),
    );
    [...distributions].forEach((distribution, i) => known.set(keys[fresh[i]], distribution));
    this.distributions.set(
      model,
      known.size > 2 * MOST_DISTRIBUTIONS ? new Map([...known].slice(-MOST_DISTRIBUTIONS)) : known,
    );
    return keys.flatMap((key) => known.get(key) ?? []);
  }
}
