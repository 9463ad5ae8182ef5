/** A model's probabilities, as changed by what has been learnt from a project. */

import type { Heads } from '../../tree/heads';
import { arcProbabilities } from '../decode/marginals';
import type { ArcScores } from '../decode/scores';
import { indexOfBest, type Model, rank, type Ranked, type TagColumn } from '../models/model';
import type { Confidence, Distribution } from '../models/distribution';
import type { Token } from '../models/tokens';
import type { BaseAnalysis } from './base-analysis';
import { POSITIONS } from './construction-rules';
import { guessCells, type Learning } from './guess-cells';
import { logit } from './logistic';
import { headSituation, labelSituation, placeOf } from './precedents';

/** In nats: how far a head that precedents favour is put ahead, at least. */
const LEAST_LEAD = 1;
const LEAST_PROBABILITY = 1e-12;
/** A rule's lead is larger, since the trees that obey it are many and none of them need be likely by itself. */
const LEAD_OF_RULE = 4;
/** That of a label which a rule gives against the model. */
const PROBABILITY_OF_RULE = 0.88;

export class AdaptedDistribution implements Distribution {
  readonly model: Model;
  private cells: Record<TagColumn, Ranked[][]> | undefined;
  private knownAnalyses: readonly BaseAnalysis[] | undefined;
  private boosts: { head: number; word: number; amount: number }[] | undefined;

  /** `tree` gives the arcs, and `tags` the guesses that are not reranked. */
  constructor(
    private readonly tokens: readonly Token[],
    readonly tree: Distribution,
    private readonly tags: () => Distribution | undefined,
    private readonly findAnalyses: () => readonly BaseAnalysis[],
    private readonly learning: Learning,
    readonly confidence: Confidence,
  ) {
    this.model = tree.model;
  }

  get featureRules(): Learning['featureRules'] {
    return this.learning.featureRules;
  }

  get analyses(): readonly BaseAnalysis[] {
    this.knownAnalyses ??= this.findAnalyses();
    return this.knownAnalyses;
  }

  arcs(given?: Heads): ArcScores {
    const scores = this.tree.arcs(given);
    this.boosts ??= this.learning.precedents.isEmpty ? [] : this.headBoosts();
    for (const { head, word, amount } of this.boosts) scores.add(head, word, amount);
    return scores;
  }

  labels(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): Ranked[] {
    const { precedents } = this.learning;
    const ranked = this.tree.labels(word, head, tree, permitted);
    if (precedents.isEmpty) return ranked;
    const situation = labelSituation(this.analyses, word, head, ranked[0].value);
    const isPossible = (label: string): boolean => permitted?.has(label) ?? true;
    const byRule = precedents.latestFor(situation) ? undefined : precedents.rules.labelFor(this.analyses, word, head);
    return byRule !== undefined && isPossible(byRule)
      ? withFirst(ranked, byRule)
      : precedents.revise(situation, ranked, isPossible);
  }

  bestLabel(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): string {
    return this.learning.precedents.isEmpty
      ? this.tree.bestLabel(word, head, tree, permitted)
      : this.labels(word, head, tree, permitted)[0].value;
  }

  guesses(word: number, column: TagColumn): Ranked[] {
    const { rerankedColumns, precedents, isTuned } = this.learning;
    if (rerankedColumns.length === 0 && precedents.isEmpty) return this.tags()?.guesses(word, column) ?? [];
    this.cells ??= guessCells(
      this.tokens,
      this.analyses,
      this.learning,
      (...cell) => this.tags()?.guesses(...cell) ?? [],
      isTuned ? (...cell) => this.tree.guesses(...cell) : undefined,
    );
    return this.cells[column][word - 1];
  }

  private headBoosts(): { head: number; word: number; amount: number }[] {
    const { analyses } = this;
    const { precedents } = this.learning;
    const probabilities = arcProbabilities(this.tree.arcs());
    const { size } = probabilities;
    return analyses.flatMap((_, i) => {
      const word = i + 1;
      const row = probabilities.values.subarray(word * size, (word + 1) * size);
      const suggested = indexOfBest(row);
      const situation = headSituation(analyses, word, suggested);
      const heads = [...row.keys()].filter((head) => head !== word);
      const latest = precedents.latestFor(situation);
      const isCorrected = latest !== undefined && heads.some((head) => placeOf(analyses, word, head) === latest);
      const position = isCorrected ? undefined : precedents.rules.positionFor(analyses, word);
      const placed = heads.filter((head) => position && POSITIONS[position](word, head));
      if (placed.length > 0) {
        const probability = placed.reduce((sum, head) => sum + row[head], LEAST_PROBABILITY);
        const amount = Math.log(Math.max(1 - probability, LEAST_PROBABILITY) / probability) + LEAD_OF_RULE;
        return amount > 0 ? placed.map((head) => ({ head, word, amount })) : [];
      }
      if (!precedents.knows(situation)) return [];
      const places = heads.map((head) => placeOf(analyses, word, head));
      const ranked = rank(
        places,
        heads.map((head) => row[head]),
      );
      const revised = precedents.revise(situation, ranked, (place) => places.includes(place));
      if (revised === ranked) return [];
      const head = heads[places.indexOf(revised[0].value)];
      const lead = Math.max(LEAST_LEAD, logit(revised[0].probability));
      return [{ head, word, amount: Math.log(row[suggested] / Math.max(row[head], LEAST_PROBABILITY)) + lead }];
    });
  }
}

function withFirst(ranked: Ranked[], value: string): Ranked[] {
  if (ranked.at(0)?.value === value) return ranked;
  const others = ranked
    .filter((each) => each.value !== value)
    .map((each) => ({ ...each, probability: each.probability * (1 - PROBABILITY_OF_RULE) }));
  return [{ value, probability: PROBABILITY_OF_RULE }, ...others];
}
