/** Parses by an adaptation, and goes on learning what can be learnt at once. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { type Prediction, predictionOf } from '../suggestions/prediction';
import { featureRulesOf } from '../models/bundled';
import type { Model } from '../models/model';
import { decodeModel } from '../storage/model-file';
import { type Distribution, distributionsOf } from '../models/distribution';
import { formsOnly, isTagged, type Token, wordsKey } from '../models/tokens';
import { confidenceBy } from './calibration';
import type { RankerWeights } from './cells/ranker';
import { rollBack, type Tagged, updateReranker } from './cells/tag-reranker';
import { finishedOf, type Listed } from './finished';
import { baseAnalysesOf } from './base-analysis';
import type { Adaptation, AdaptedSentence } from './adaptation';
import { observationsOf } from './construction-rules';
import { type Outcome, outcomesOf, Precedents } from './precedents';
import { AdaptedDistribution } from './adapted-distribution';

/** Setting a head does not change a model's scores, so annotating a sentence runs the model once. */
const MOST_DISTRIBUTIONS = 128;
/** A longer request is a bulk job. */
export const MOST_ON_SCREEN = 16;

/** What has happened since adapting. */
export interface Changes {
  readonly removed: readonly number[];
  readonly added: readonly Listed[];
  readonly corrections: readonly Outcome[];
}

type Taught = Pick<AdaptedSentence, 'outcomes' | 'observations'>;

interface Addition extends Tagged, Taught {
  readonly digest: number;
}

export class AdaptedParser {
  /** The model that gives the trees. */
  readonly model: Model;
  readonly precedents = new Precedents();
  /** The adaptation's sentences that no longer count. */
  private removed: ReadonlySet<number> = new Set();
  private added: readonly Addition[] = [];
  /** The reranker's, as adapting left them. */
  private firstWeights: RankerWeights | undefined;
  private readonly predictions = new Map<number, Prediction>();
  private readonly distributions = new Map<Model, Map<string, Distribution>>();

  constructor(
    readonly adaptation: Adaptation,
    private readonly base: Model | undefined,
  ) {
    const model = adaptation.tuned ? decodeModel(Buffer.from(adaptation.tuned), () => base?.engine.pretrained) : base;
    if (!model) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
    this.model = model;
    for (const sentence of adaptation.sentences.values()) {
      this.count(sentence, 1);
      if (sentence.prediction) this.predictions.set(sentence.wordsKey, sentence.prediction);
    }
  }

  distributionsOf(sentences: readonly (readonly Token[])[]): AdaptedDistribution[] {
    const { base, adaptation, precedents } = this;
    const { reranker, rerankedColumns, calibrations } = adaptation;
    const featureRules = adaptation.usesFeatures ? featureRulesOf(adaptation.base) : [];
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
        { reranker, rerankedColumns, precedents, featureRules, isTuned: base !== this.model },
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
    return kept.map((prediction) => {
      if (prediction) return prediction;
      next++;
      return predictionOf(fresh[next - 1], permitted);
    });
  }

  /** The result does not depend on the changes that it was given before. */
  update({ removed, added, corrections }: Changes, permitted: ReadonlySet<string>): void {
    const { sentences } = this.adaptation;
    const gone = new Set(removed);
    for (const digest of new Set([...gone, ...this.removed])) {
      // Their precedents go at once, and the rest with the next adaptation.
      const amount = Number(this.removed.has(digest)) - Number(gone.has(digest));
      const sentence = sentences.get(digest);
      if (sentence && amount !== 0) this.count(sentence, amount);
    }
    this.removed = gone;
    const known = new Map(this.added.map((each) => [each.digest, each]));
    const fresh = added.filter(({ digest }) => !sentences.has(digest));
    this.setAdded(fresh.flatMap((each) => known.get(each.digest) ?? this.additionOf(each, permitted) ?? []));
    this.precedents.setCorrections(corrections);
  }

  private additionOf(listed: Listed, permitted: ReadonlySet<string>): Addition | undefined {
    const sentence = finishedOf(listed);
    if (!sentence) return undefined;
    const { tokens, digest } = sentence;
    const [{ tree, analyses }] = this.distributionsOf([formsOnly(tokens)]);
    const prediction = predictionOf(tree, permitted);
    const outcomes = outcomesOf(sentence, analyses, prediction, this.adaptation.fitting);
    return { digest, tokens, analyses, outcomes, observations: observationsOf(sentence, analyses, prediction) };
  }

  private count({ outcomes, observations }: Taught, amount: number): void {
    this.precedents.count(outcomes, amount);
    this.precedents.rules.count(observations, amount);
  }

  private setAdded(added: readonly Addition[]): void {
    const { reranker } = this.adaptation;
    const goesOn = this.added.every((each, i) => each === added[i]);
    if (!goesOn) {
      for (const each of this.added) this.count(each, -1);
      if (reranker && this.firstWeights) rollBack(reranker, this.added, this.firstWeights);
    }
    for (const each of added.slice(goesOn ? this.added.length : 0)) {
      this.count(each, 1);
      if (!reranker) continue;
      this.firstWeights ??= structuredClone(reranker.weights);
      updateReranker(reranker, each);
    }
    this.added = added;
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
