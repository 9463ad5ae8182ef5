/** Inside-outside for the dependency model with valence, over Eisner's split-head spans. */
import { ArcScores } from '../../decode/scores';

/** One number for each of a sentence's choices: its weight, or how often it is expected to be made. */
export interface Choices {
  /** Head 0 stands for being the root. */
  readonly arcs: ArcScores;
  /** By `valenceAt`. */
  readonly stops: Float64Array;
  readonly goes: Float64Array;
}

/** A head decides on each side, before its first dependent there and after each. */
export function valenceAt(head: number, isRight: boolean, isFirst: boolean): number {
  return 4 * head + 2 * Number(isRight) + Number(isFirst);
}

export function noChoices(size: number): Choices {
  return { arcs: new ArcScores(size), stops: new Float64Array(4 * size), goes: new Float64Array(4 * size) };
}

/** By [head, end]. A `grown` half may still take dependents, a `sealed` one has stopped, and a `linked` one ends in a new dependent. */
type Spans = Record<'grown' | 'sealed' | 'linked', Float64Array>;

function spansFor(size: number): Spans {
  const table = (): Float64Array => new Float64Array(size * size);
  return { grown: table(), sealed: table(), linked: table() };
}

/** The summed weight of all projective trees, and the expected count of each choice among them. */
export function expectations(weights: Choices): { total: number; counts: Choices } {
  const chart = new Chart(weights);
  const last = weights.arcs.size - 1;
  const forEachSpan = (width: number, work: (head: number, end: number) => void): void => {
    for (let left = 1; left + width <= last; left++) {
      work(left, left + width);
      work(left + width, left);
    }
  };
  for (let width = 1; width < last; width++) forEachSpan(width, (head, end) => chart.fill(head, end));
  const total = chart.sumRoots();
  for (let width = last - 1; width > 0; width--) forEachSpan(width, (head, end) => chart.carryBack(head, end));
  return { total, counts: chart.finish() };
}

class Chart {
  private readonly size: number;
  private readonly inside: Spans;
  /** The derivatives of the total's logarithm. */
  private readonly outside: Spans;
  private readonly counts: Choices;
  /** A word's two empty halves share a place in the tables, so the derivatives of their stops are kept apart. */
  private readonly emptyHalves: Float64Array;
  /** The length of each head's longest arc that has any weight. */
  private readonly reaches: number[];

  constructor(private readonly weights: Choices) {
    this.size = weights.arcs.size;
    this.inside = spansFor(this.size);
    this.outside = spansFor(this.size);
    this.counts = noChoices(this.size);
    const positions = [...Array(this.size).keys()];
    this.reaches = positions.map((head) =>
      Math.max(...positions.map((word) => (weights.arcs.get(head, word) === 0 ? 0 : Math.abs(head - word)))),
    );
    this.emptyHalves = new Float64Array(4 * this.size);
    for (let word = 1; word < this.size; word++) this.inside.grown[word * this.size + word] = 1;
  }

  fill(head: number, end: number): void {
    const { inside, size, weights } = this;
    const isRight = end > head;
    const step = isRight ? 1 : -1;
    const span = head * size + end;
    let linked = 0;
    const isPossible = weights.arcs.get(head, end) !== 0;
    for (let split = head; isPossible && split !== end; split += step) {
      const goesOn = weights.goes[valenceAt(head, isRight, split === head)];
      linked += inside.grown[head * size + split] * goesOn * this.sealed(end, split + step, !isRight);
    }
    inside.linked[span] = linked * weights.arcs.get(head, end);
    for (let child = this.furthestChild(head, end); child !== head; child -= step)
      inside.grown[span] += inside.linked[head * size + child] * this.sealed(child, end, isRight);
    inside.sealed[span] = inside.grown[span] * weights.stops[valenceAt(head, isRight, false)];
  }

  sumRoots(): number {
    const last = this.size - 1;
    const asRoot = (word: number): number =>
      this.weights.arcs.get(0, word) * this.sealed(word, 1, false) * this.sealed(word, last, true);
    let total = 0;
    for (let word = 1; word <= last; word++) total += asRoot(word);
    for (let word = 1; word <= last; word++) {
      const share = this.weights.arcs.get(0, word) / total;
      this.counts.arcs.set(0, word, asRoot(word) / total);
      this.addToSealed(word, 1, false, share * this.sealed(word, last, true));
      this.addToSealed(word, last, true, share * this.sealed(word, 1, false));
    }
    return total;
  }

  carryBack(head: number, end: number): void {
    const { inside, outside, size, weights, counts } = this;
    const isRight = end > head;
    const step = isRight ? 1 : -1;
    const span = head * size + end;
    const stop = valenceAt(head, isRight, false);
    counts.stops[stop] += outside.sealed[span] * inside.sealed[span];
    outside.grown[span] += outside.sealed[span] * weights.stops[stop];
    for (let child = this.furthestChild(head, end); child !== head; child -= step) {
      outside.linked[head * size + child] += outside.grown[span] * this.sealed(child, end, isRight);
      this.addToSealed(child, end, isRight, outside.grown[span] * inside.linked[head * size + child]);
    }
    counts.arcs.set(head, end, outside.linked[span] * inside.linked[span]);
    const gradient = outside.linked[span] * weights.arcs.get(head, end);
    for (let split = head; gradient !== 0 && split !== end; split += step) {
      const decision = valenceAt(head, isRight, split === head);
      const share = gradient * weights.goes[decision];
      const own = inside.grown[head * size + split];
      const other = this.sealed(end, split + step, !isRight);
      outside.grown[head * size + split] += share * other;
      this.addToSealed(end, split + step, !isRight, share * own);
      counts.goes[decision] += share * own * other;
    }
  }

  finish(): Choices {
    this.emptyHalves.forEach((gradient, stop) => {
      this.counts.stops[stop] += gradient * this.weights.stops[stop];
    });
    return this.counts;
  }

  private furthestChild(head: number, end: number): number {
    const reach = this.reaches[head];
    return Math.max(head - reach, Math.min(end, head + reach));
  }

  private sealed(head: number, end: number, isRight: boolean): number {
    return head === end
      ? this.weights.stops[valenceAt(head, isRight, true)]
      : this.inside.sealed[head * this.size + end];
  }

  private addToSealed(head: number, end: number, isRight: boolean, gradient: number): void {
    if (head === end) this.emptyHalves[valenceAt(head, isRight, true)] += gradient;
    else this.outside.sealed[head * this.size + end] += gradient;
  }
}
