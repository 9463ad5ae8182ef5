/** What a parser suggests for a sentence. */

import type { Ranked, TagColumn } from '../models/model';

/** Words and heads are positions. */
export interface Arc {
  readonly word: number;
  readonly head: number;
  readonly label: string;
  /** The chance that all that it would write is right. */
  readonly probability: number;
  readonly headProbability: number;
  /** The project's own rule that made the parser give up its first choice for this word. */
  readonly overruledBy?: string;
}

export interface Guess extends Ranked {
  readonly word: number;
  readonly column: TagColumn;
}

/** Suggestions for the cells that hold `_`. Together with the cells that are set, the arcs make one tree. */
export interface Suggestions {
  readonly arcs: readonly Arc[];
  readonly guesses: readonly Guess[];
}
