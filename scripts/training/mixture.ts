/** An objective in which a large source does not drown the small ones. */
import { countWords, type Example } from '../../server/src/parser/models/tokens';
import { inBatches } from '../../server/src/parser/neural/training-loop';
import type { Alternative } from '../../server/src/parser/neural/graph';
import { ParsingObjective, type Noise } from '../../server/src/parser/neural/objective';
import type { TrainingInstance } from '../../server/src/parser/neural/loss';
import type { Network } from '../../server/src/parser/neural/network';
import type { Random } from '../../server/src/parser/models/random';

export interface SoftExample extends Example {
  readonly otherHeads?: readonly Alternative<number>[];
  readonly otherLabels?: readonly Alternative<string>[];
}

export interface Portion {
  readonly examples: readonly SoftExample[];
  /** Each sentence comes once in so many epochs. */
  readonly period: number;
  /** The chance that a sentence is shown as bare forms whatever the views say. */
  readonly bareShare?: number;
}

export class Mixture extends ParsingObjective {
  override readonly wordsPerEpoch: number;
  private readonly portionOf: readonly Portion[];
  private readonly labels: readonly string[];

  constructor(network: Network, portions: readonly Portion[], noise: Noise) {
    super(
      network,
      portions.flatMap(({ examples }) => examples),
      noise,
    );
    this.labels = network.vocabulary.labels;
    this.portionOf = portions.flatMap((portion) => portion.examples.map(() => portion));
    this.wordsPerEpoch = portions.reduce((sum, { examples, period }) => sum + countWords(examples) / period, 0);
  }

  override identity(): string {
    return JSON.stringify([this.examples.length, this.wordsPerEpoch, this.noise]);
  }

  override batches(random: Random, epoch = 0): number[][] {
    const due = [...this.portionOf.keys()].filter((index) => (index + epoch) % this.portionOf[index].period === 0);
    return inBatches(random.shuffled(due), (index) => this.examples[index].tokens.length, this.noise.batchWords);
  }

  protected override drawView(index: number, random: Random): number {
    const { bareShare } = this.portionOf[index];
    return bareShare && random.next() < bareShare ? 0 : super.drawView(index, random);
  }

  override instance(index: number, random: Random): TrainingInstance {
    const { otherHeads, otherLabels }: SoftExample = this.examples[index];
    return {
      ...super.instance(index, random),
      otherHeads,
      otherLabels: otherLabels?.map((other) => ({ ...other, value: this.labels.indexOf(other.value) })),
    };
  }
}
