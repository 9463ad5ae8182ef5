/** What a language tells the segmenter. Stored segmenters depend on the exact strings of the features. */
import type { Unit } from './units';

/** For a sequence of syllables: how often it was one word, and how often it was not. */
export type Lexicon = ReadonlyMap<string, readonly [word: number, apart: number]>;

/**
 * What a word list and raw text say of a sequence of syllables, in five characters: its class in the list, how common it
 * is, how much its first and its last syllable call for the rest, and how often it stands before punctuation.
 */
export type Dictionary = ReadonlyMap<string, string>;
export const UNLISTED = '-----';

/** The features of one sentence's possible words. */
export interface Candidates {
  readonly units: readonly Unit[];
  /** For each unit, the features of joining it to the one before; undefined where that cannot be. */
  readonly joints: readonly (string[] | undefined)[];
  /** The features of the units from `start` up to `end` as one word. */
  word(start: number, end: number): string[];
}

export interface Segmentation {
  /** Matches each unit. */
  readonly units: RegExp;
  /** In units. */
  readonly longestWord: number;
  /** Whether the features look at how the treebank has cut the same units. */
  readonly usesLexicon: boolean;
  candidates(units: readonly Unit[], lexicon: Lexicon, dictionary: Dictionary): Candidates;
}
