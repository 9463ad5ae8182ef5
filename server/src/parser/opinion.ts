import type { Heads } from '../tree/heads';
import type { ArcScores } from './decode/scores';
import { type Model, rank, type Ranked, type Reading, softmax, type TagColumn, type Temperature } from './model';
import { isTagged, type Token } from './tokens';

/** A model's calibrated reading of a sentence's words. It does not depend on the heads that are set. */
export class Opinion {
  readonly arcs: ArcScores;
  private readonly reading: Reading;
  private readonly temperature: Temperature;

  constructor(
    private readonly model: Model,
    tokens: readonly Token[],
  ) {
    this.reading = model.engine.read(tokens);
    this.temperature = model.info.temperatures[isTagged(tokens) ? 'tagged' : 'bare'];
    this.arcs = this.reading.arcs.scaled(1 / this.temperature.arcs);
  }

  /** The labels that suit the arc, likeliest first. `permitted` narrows them, unless it would leave none. */
  labels(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): Ranked[] {
    const { labels, rootLabels, dependentLabels } = this.model.info;
    const scores = this.reading.labelScores(word, head, tree);
    const seen = head === 0 ? rootLabels : dependentLabels;
    const narrowed = permitted ? seen.filter((label) => permitted.has(label)) : seen;
    const usable = narrowed.length > 0 ? narrowed : seen;
    if (usable.length === 0) return [{ value: 'dep', probability: 0 }];
    return rank(
      usable,
      softmax(
        usable.map((label) => scores[labels.indexOf(label)]),
        this.temperature.labels,
      ),
    );
  }

  guesses(word: number, column: TagColumn): Ranked[] {
    return this.reading.guesses(word, column);
  }
}
