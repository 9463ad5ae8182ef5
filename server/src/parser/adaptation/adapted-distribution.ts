/** A model's probabilities, as changed by what has been learnt from a project. */

import type { Heads } from '../../tree/heads';
import { arcProbabilities } from '../decode/marginals';
import type { ArcScores } from '../decode/scores';
import { indexOfBest, type Model, rank, type Ranked, type TagColumn } from '../models/model';
import type { Confidence, Distribution } from '../models/distribution';
import type { Token } from '../models/tokens';
import type { BaseAnalysis } from './base-analysis';
import { guessCells, type Learning } from './guess-cells';
import { logit } from './logistic';
import { headSituation, labelSituation, placeOf } from './precedents';

/** In nats: how far a head that precedents favour is put ahead, at least. */
const LEAST_LEAD = 1;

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
    return precedents.revise(situation, ranked, (label) => permitted?.has(label) ?? true);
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
    const probabilities = arcProbabilities(this.tree.arcs());
    const { size } = probabilities;
    return analyses.flatMap((_, i) => {
      const word = i + 1;
      const row = probabilities.values.subarray(word * size, (word + 1) * size);
      const suggested = indexOfBest(row);
      const situation = headSituation(analyses, word, suggested);
      if (!this.learning.precedents.knows(situation)) return [];
      const heads = [...row.keys()].filter((head) => head !== word);
      const places = heads.map((head) => placeOf(analyses, word, head));
      const ranked = rank(
        places,
        heads.map((head) => row[head]),
      );
      const revised = this.learning.precedents.revise(situation, ranked, (place) => places.includes(place));
      if (revised === ranked) return [];
      const head = heads[places.indexOf(revised[0].value)];
      const lead = Math.max(LEAST_LEAD, logit(revised[0].probability));
      return [{ head, word, amount: Math.log(row[suggested] / Math.max(row[head], 1e-12)) + lead }];
    });
  }
}
