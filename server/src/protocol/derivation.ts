/** How an algorithm builds a sentence's tree, step by step. */
import type { Heads } from '../tree/heads';

/** The name of a transition-based engine, or `chu-liu-edmonds`. */
export type Method = string;

/** The state after an action. Words are positions, and 0 is the virtual root. */
export interface DerivationStep {
  readonly action: string;
  readonly heads: Heads;
  readonly stack?: readonly number[];
  readonly buffer?: readonly number[];
  /** The words that a list-based system has compared with the buffer's front. */
  readonly passed?: readonly number[];
  /** For each word on the stack, the words of the subtree that it stands for. */
  readonly subtrees?: readonly (readonly number[])[];
  /** The words of the cycle that the step is about. */
  readonly cycle?: readonly number[];
}

export interface Derivation {
  readonly method: Method;
  readonly methods: readonly { readonly method: Method; readonly title: string }[];
  /** The first is the starting state. */
  readonly steps: readonly DerivationStep[];
  /** The tree that a transition system aims at, and its labels, by position. */
  readonly target?: { readonly heads: Heads; readonly labels: readonly string[] };
  /** Why the system stops short of it. */
  readonly obstacle?: { readonly message: string; readonly words: readonly number[] };
  /** By dependent, then by head. */
  readonly probabilities?: readonly (readonly number[])[];
  readonly markdown: string;
}
