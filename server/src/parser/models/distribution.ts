import { SudLabels } from '../../ud/sud';
import { inSudTerms } from './sud-labels';
import type { FeatureRule } from '../../languages/feature-rules';
import type { Heads } from '../../tree/heads';
import type { ArcScores } from '../decode/scores';
import type { Pause } from './progress';
import {
  type Guesser,
  type Model,
  rank,
  type Ranked,
  type RawScores,
  softmax,
  type TagColumn,
  type Temperature,
} from './model';
import { joinGuesses, type PartGuesser, scoreParts } from './joined-punctuation';
import { read, withKnownValues } from './readings';
import { isTagged, type Token } from './tokens';

/** A network is fastest on about this many words at a time. */
const BATCH_WORDS = 600;

/** Scores sentences in batches, and yields their scores in order. */
export function* scoreAll({ engine, info }: Model, sentences: readonly (readonly Token[])[]): Generator<RawScores> {
  let end = 0;
  for (let start = 0; start < sentences.length; start = end) {
    for (let words = 0; end < sentences.length && words < BATCH_WORDS; end++) words += sentences[end].length;
    const batch = sentences.slice(start, end).map((tokens) => read(info.language, tokens));
    const scores = engine.score(batch.map(({ tokens }) => tokens));
    yield* scores.map((own, i) => withKnownValues(own, batch[i], info));
  }
}

export function* distributionsOf(
  model: Model,
  sentences: readonly (readonly Token[])[],
  pause?: Pause,
): Generator<Distribution> {
  let index = 0;
  for (const rawScores of scoreAll(model, sentences)) {
    pause?.();
    yield new ModelDistribution(model, rawScores, sentences[index]);
    index++;
  }
}

/** The indexes of the labels that may be suggested, for roots and for other words. */
const usableLabels = new WeakMap<object, WeakMap<object, [roots: number[], others: number[]]>>();

/** Turns a model's probabilities into the chance of being right in the project at hand. */
export interface Confidence {
  /** The chance that the head is right, and that the label is too if the head is. */
  arc(label: string, head: number, labelGivenHead: number): { head: number; label: number };
  cell(column: TagColumn, probability: number): number;
}

/** For sentences like those that the model was trained on. */
const AT_FACE_VALUE: Confidence = { arc: (_, head, label) => ({ head, label }), cell: (_, probability) => probability };

/** A sentence's raw scores as probabilities. */
export interface Distribution {
  readonly model: Model;
  readonly confidence: Confidence;
  /** They give the FEATS of a word for which `guesses` has none. */
  readonly featureRules?: readonly FeatureRule[];
  /** A fresh copy. A graph-based model's scores do not depend on the heads that are set. */
  arcs(given?: Heads): ArcScores;
  /** The labels that suit the arc, likeliest first. `permitted` narrows them, unless it would leave none. */
  labels(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): Ranked[];
  /** The first of `labels`, perhaps in a fraction of the time. */
  bestLabel(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): string;
  /** Likeliest first. The empty string stands for leaving the cell empty. */
  guesses(word: number, column: TagColumn): Ranked[];
}

class ModelDistribution implements Distribution {
  readonly confidence = AT_FACE_VALUE;
  private readonly temperature: Temperature;
  /** A second attempt at a valid tree must not search again. */
  private around: { given: string; arcs: ArcScores } | undefined;
  private guesser: Guesser | undefined;
  private parts: ReadonlyMap<number, PartGuesser> | undefined;

  constructor(
    readonly model: Model,
    private readonly rawScores: RawScores,
    private readonly tokens: readonly Token[],
  ) {
    this.temperature = model.info.temperatures[isTagged(tokens) ? 'tagged' : 'bare'];
  }

  arcs(given?: Heads): ArcScores {
    const { rawScores } = this;
    if (given && rawScores.arcsAround && this.around?.given !== given.join())
      this.around = { given: given.join(), arcs: rawScores.arcsAround(given) };
    return ((given && this.around?.arcs) ?? rawScores.arcs).scaled(1 / this.temperature.arcs);
  }

  labels(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): Ranked[] {
    if (this.needsSudTerms(permitted)) return inSudTerms(this.labels(word, head, tree));
    const usable = this.usable(permitted)[Number(head > 0)];
    if (usable.length === 0) return [{ value: 'dep', probability: 0 }];
    const scores = this.rawScores.labelScores(word, head, tree);
    const probabilities = softmax(
      usable.map((label) => scores[label]),
      this.temperature.labels,
    );
    return rank(
      usable.map((label) => this.model.info.labels[label]),
      probabilities,
    );
  }

  bestLabel(word: number, head: number, tree: Heads, permitted?: ReadonlySet<string>): string {
    if (this.needsSudTerms(permitted)) return this.labels(word, head, tree, permitted)[0].value;
    const usable = this.usable(permitted)[Number(head > 0)];
    if (usable.length === 0) return 'dep';
    const scores = this.rawScores.labelScores(word, head, tree);
    return this.model.info.labels[usable.reduce((best, label) => (scores[label] > scores[best] ? label : best))];
  }

  guesses(word: number, column: TagColumn): Ranked[] {
    const { conventions } = this.model;
    if (!conventions?.columns.includes(column)) return this.ownGuesses(word, column);
    this.guesser ??= conventions.guesserFor(this.tokens, (...cell) => this.ownGuesses(...cell));
    return this.guesser(word, column);
  }

  private ownGuesses(word: number, column: TagColumn): Ranked[] {
    if (column === 'xpos' || column === 'lemma') {
      this.parts ??= scoreParts(this.model, this.tokens);
      const parts = this.parts.get(word);
      const temperature = this.model.info.temperatures.bare.tags ?? 1;
      if (parts) return joinGuesses(parts(column).map((guesses) => tempered(guesses, temperature)));
    }
    return tempered(this.rawScores.guesses(word, column), this.temperature.tags ?? 1);
  }

  private needsSudTerms(permitted: ReadonlySet<string> | undefined): boolean {
    return (
      permitted instanceof SudLabels && !this.model.info.labels.some((label) => /^(subj|mod|comp:obj)$/.test(label))
    );
  }

  private usable(permitted: ReadonlySet<string> | undefined): [number[], number[]] {
    const { info } = this.model;
    const known = usableLabels.get(info) ?? new WeakMap<object, [number[], number[]]>();
    let found = known.get(permitted ?? info);
    if (!found) {
      const [roots, others] = [info.rootLabels, info.dependentLabels].map((seen) => {
        const narrowed = seen.filter((label) => permitted?.has(label));
        return (narrowed.length > 0 ? narrowed : seen).map((label) => info.labels.indexOf(label));
      });
      found = [roots, others];
      usableLabels.set(info, known.set(permitted ?? info, found));
    }
    return found;
  }
}

export function tempered(guesses: Ranked[], temperature: number): Ranked[] {
  if (guesses.length <= 1) return guesses;
  const result: { value: string; probability: number }[] = [];
  let total = 0;
  for (const { value, probability } of guesses) {
    const weight = Math.exp(Math.log(probability) / temperature);
    result.push({ value, probability: weight });
    total += weight;
  }
  for (const guess of result) guess.probability /= total;
  return result;
}
