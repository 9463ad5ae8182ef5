/** Krippendorff's alpha over whole dependency trees, with their squared edit distance as the measure. This is the plain alpha of Skjærholt (2014). */
import type { Sentence } from '../conllu/sentence';
import { Random } from '../parser/models/random';
import { orderedTree, type OrderedTree, treeEditDistance } from '../tree/edit-distance';
import { isTree, readHeads } from '../tree/heads';

/** The time for one pair grows with up to the fourth power of the length. */
const MOST_WORDS_IN_TREE = 150;
/** Of more pairs than this, a fixed sample gives the disagreement that chance would bring. */
const MOST_PAIRS = 10_000;

export class TreeAlpha {
  private readonly trees: OrderedTree[] = [];
  private readonly labels = new Map<string, number>();
  private observed = 0;

  /** The annotators' versions of one passage. Those that are not complete trees are missing values. */
  add(versions: readonly (readonly Sentence[])[]): void {
    const trees = versions.flatMap((sentences) => this.treeOf(sentences) ?? []);
    if (trees.length < 2) return;
    this.trees.push(...trees);
    for (const [i, tree] of trees.entries())
      for (const other of trees.slice(0, i)) this.observed += (2 * disagreement(tree, other)) / (trees.length - 1);
  }

  /** Null if no passage has two trees. */
  get value(): number | null {
    const { trees, observed } = this;
    const all = Array.from(pairsAmong(trees.length), ([first, second]) => disagreement(trees[first], trees[second]));
    if (all.length === 0) return null;
    const expected = all.reduce((sum, each) => sum + each, 0) / all.length;
    return expected === 0 ? 1 : 1 - observed / trees.length / expected;
  }

  /** A node has its word's label and nothing else. The sentences of a passage hang on one root. */
  private treeOf(sentences: readonly Sentence[]): OrderedTree | undefined {
    const heads = [0];
    const labels = [-1];
    for (const sentence of sentences) {
      const own = readHeads(sentence);
      if (!isTree(own) || sentence.words.some(({ deprel }) => deprel === '_')) return undefined;
      const offset = heads.length - 1;
      heads.push(...own.slice(1).map((head) => (head === 0 ? 0 : head + offset)));
      labels.push(...sentence.words.map(({ deprel }) => this.numberOf(deprel)));
    }
    return heads.length > 1 && heads.length <= MOST_WORDS_IN_TREE + 1 ? orderedTree(heads, labels) : undefined;
  }

  private numberOf(label: string): number {
    const number = this.labels.get(label) ?? this.labels.size;
    this.labels.set(label, number);
    return number;
  }
}

function disagreement(a: OrderedTree, b: OrderedTree): number {
  const isSame = (key: 'labels' | 'leftmost'): boolean => a[key].every((value, i) => value === b[key][i]);
  const isEqual = a.labels.length === b.labels.length && isSame('labels') && isSame('leftmost');
  return isEqual ? 0 : treeEditDistance(a, b) ** 2;
}

function* pairsAmong(count: number): Generator<[number, number]> {
  if ((count * (count - 1)) / 2 <= MOST_PAIRS) {
    for (let second = 1; second < count; second++) for (let first = 0; first < second; first++) yield [first, second];
    return;
  }
  const random = new Random(1);
  for (let i = 0; i < MOST_PAIRS; i++) {
    const first = Math.floor(random.next() * count);
    yield [first, (first + 1 + Math.floor(random.next() * (count - 1))) % count];
  }
}
