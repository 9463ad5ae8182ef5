/** What every parsing engine offers. */
import type { Heads } from '../../tree/heads';
import type { DecoderName } from '../decode/decoders';
import type { ArcScores } from '../decode/scores';
import type { Token } from './tokens';

/** The columns that a model may predict besides the tree. */
export const TAG_COLUMNS = ['upos', 'xpos', 'lemma'] as const;
/** What is learnt from a project covers FEATS too. Each column is guessed in the light of those before it. */
export const CELL_COLUMNS = [...TAG_COLUMNS, 'feats'] as const;
export type TagColumn = (typeof CELL_COLUMNS)[number];

export interface Ranked {
  readonly value: string;
  readonly probability: number;
}

/** A model's view of one sentence. Scores are raw; `Model.info.temperatures` calibrates them. */
export interface RawScores {
  readonly arcs: ArcScores;
  /** For an engine whose other arcs change when some heads are given. */
  arcsAround?(given: Heads): ArcScores;
  /** One score for each of the model's labels, were `word` attached to `head` in an otherwise unchanged tree. */
  labelScores(word: number, head: number, tree: Heads): Float32Array;
  /** Likeliest first; empty if the engine does not predict that column. */
  guesses(word: number, column: TagColumn): Ranked[];
}

/** Weights as a model file has them: each is a signed byte times the scale. */
export interface Rounded {
  readonly bytes: Int8Array;
  readonly scale: number;
}

export interface Tensors {
  readonly [name: string]: Float32Array;
}

/** What the bundled models of a language have in common, and pass on unchanged to a model trained from them. */
export interface Pretrained {
  /** One a line, for each row of `vectors`. */
  readonly features: string;
  readonly vectors: Rounded;
  /** A morpheme list, which may be empty. */
  readonly morphemes: string;
}

export interface Engine {
  readonly pretrained?: Pretrained;
  score(sentences: readonly (readonly Token[])[]): RawScores[];
  /** What a model file needs to bring this engine back. */
  save(): { settings: unknown; tensors: Tensors };
}

/** What an engine saved, as a model file gives it back. */
export interface Stored {
  readonly settings: unknown;
  readonly tensor: (name: string) => Float32Array;
  readonly labelCount: number;
  readonly pretrained?: Pretrained;
}

export interface Temperature {
  readonly arcs: number;
  readonly labels: number;
  readonly tags?: number;
}

export interface Accuracy {
  readonly UAS: number;
  readonly LAS: number;
  readonly UPOS: number;
  readonly XPOS: number;
  readonly Lemmas: number;
}

export interface ModelInfo {
  readonly engine: string;
  readonly language: string;
  /** Eisner's where the treebank has next to no crossing arcs, which makes that decoder the more accurate. */
  readonly decoder: DecoderName;
  readonly labels: readonly string[];
  /** The labels that roots, and that other words, had in training. */
  readonly rootLabels: readonly string[];
  readonly dependentLabels: readonly string[];
  readonly temperatures: { readonly tagged: Temperature; readonly bare: Temperature };
  /** How often each tag and label occurred in training, to tell which model suits a file. */
  readonly profile: Readonly<Record<string, number>>;
  readonly trainingWords: number;
  readonly heldOut?: { readonly sentences: number; readonly tagged: Accuracy; readonly bare: Accuracy };
  readonly credit?: string;
}

export interface Model {
  readonly info: ModelInfo;
  readonly engine: Engine;
  readonly conventions?: Conventions;
}

/** How a treebank fills its cells, where its sentences were too few to teach that to the engine. */
export interface Conventions {
  readonly columns: readonly TagColumn[];
  /** The model whose guesses are rewritten. */
  readonly base: Model | undefined;
  /** `own` gives the engine's guesses, for the other columns. */
  guesserFor(tokens: readonly Token[], own: Guesser): Guesser;
  /** For the model file. */
  encode(): Buffer;
}

/** Likeliest first. */
export type Guesser = (word: number, column: TagColumn) => Ranked[];

export function softmax(scores: ArrayLike<number>, temperature = 1): number[] {
  const highest = scores[indexOfBest(scores)];
  const weights: number[] = [];
  let total = 0;
  for (let i = 0; i < scores.length; i++) {
    weights.push(Math.exp((scores[i] - highest) / temperature));
    total += weights[i];
  }
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return weights;
}

export function rank(values: readonly string[], probabilities: readonly number[]): Ranked[] {
  // The lists are short, and this is several times faster on them than `sort`.
  const ranked: Ranked[] = [];
  for (let i = 0; i < values.length; i++) {
    const probability = probabilities[i];
    let place = i;
    for (; place > 0 && ranked[place - 1].probability < probability; place--) ranked[place] = ranked[place - 1];
    ranked[place] = { value: values[i], probability };
  }
  return ranked;
}

export function indexOfBest(scores: ArrayLike<number>): number {
  let best = 0;
  for (let i = 1; i < scores.length; i++) if (scores[i] > scores[best]) best = i;
  return best;
}
