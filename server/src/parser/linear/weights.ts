/** A table of weights addressed by hash, averaged over training as in the averaged perceptron. */
export class Weights {
  readonly mask: number;
  private weightedChanges: Float32Array | undefined;
  private step = 1;

  /** The length is a power of two. */
  constructor(readonly values: Float32Array) {
    this.mask = values.length - 1;
  }

  static ofBits(bits: number): Weights {
    return new Weights(new Float32Array(2 ** bits));
  }

  copy(): Weights {
    return new Weights(this.values.slice());
  }

  sum(features: Int32Array, count: number): number {
    const { values, mask } = this;
    let total = 0;
    for (let i = 0; i < count; i++) total += values[features[i] & mask];
    return total;
  }

  /** A score for each class. The classes of a feature lie side by side, which keeps them in one cache line or two. */
  classScores(features: readonly number[], classes: number): Float32Array {
    const { values, mask } = this;
    const scores = new Float32Array(classes);
    for (const feature of features) for (let i = 0; i < classes; i++) scores[i] += values[(feature + i) & mask];
    return scores;
  }

  classScore(features: readonly number[], choice: number): number {
    return features.reduce((sum, feature) => sum + this.values[(feature + choice) & this.mask], 0);
  }

  change(feature: number, amount: number): void {
    this.values[feature & this.mask] += amount;
    this.weightedChanges ??= new Float32Array(this.values.length);
    this.weightedChanges[feature & this.mask] += amount * this.step;
  }

  /** One passive-aggressive step towards the right class. Returns the class that was best before. */
  learnClass(features: readonly number[], classes: number, right: number): number {
    const scores = this.classScores(features, classes);
    let rival = right === 0 ? 1 : 0;
    for (let i = 0; i < classes; i++) if (i !== right && scores[i] > scores[rival]) rival = i;
    const loss = classes > 1 ? 1 + scores[rival] - scores[right] : 0;
    if (loss > 0) {
      const amount = Math.min(loss, 1) / (2 * features.length);
      for (const feature of features) {
        this.change(feature + right, amount);
        this.change(feature + rival, -amount);
      }
    }
    this.endStep();
    return loss > 1 ? rival : right;
  }

  endStep(): void {
    this.step++;
  }

  averaged(): Weights {
    const changes = this.weightedChanges;
    return new Weights(this.values.map((value, i) => value - (changes ? changes[i] / this.step : 0)));
  }
}
