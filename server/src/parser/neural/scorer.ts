/** The part of a network that makes trees of the encoder's states. The neural engines differ in nothing else. */
import * as z from 'zod/mini';
import type { Heads } from '../../tree/heads';
import type { ArcScores } from '../decode/scores';
import { distanceBucket } from '../linear/arc-features';
import type { Batch } from './batch';
import type { Alternative, Graph } from './graph';
import type { Matrix } from './heap';
import type { Parameters } from './parameters';
import type { Shapes } from './shapes';

const Width = z.int().check(z.minimum(8), z.maximum(2048), z.multipleOf(8));
export const Sizes = z.object({
  embedding: Width,
  lstm: Width,
  layers: z.int().check(z.minimum(1), z.maximum(8)),
  hidden: Width,
});
export type Sizes = z.infer<typeof Sizes>;

/** Room for the 17 signed distance buckets. */
export const DISTANCES = 24;
export const distanceIndex = (head: number, word: number): number => distanceBucket(head, word) + 8;

export interface Layers {
  readonly sizes: Sizes;
  readonly parameters: Parameters;
  readonly dropout: number;
  layer(graph: Graph, name: string, input: Matrix): Matrix;
  activate(graph: Graph, input: Matrix): Matrix;
}

/** Encoded sentences. The rows of `states` are the batch's. */
export interface Pass {
  readonly layers: Layers;
  readonly graph: Graph;
  readonly batch: Batch;
  readonly states: Matrix;
}

export interface TreeScorer {
  /** For a scorer that searches. */
  readonly beam?: number;
  shapes(sizes: Sizes): Shapes;
  /** The summed loss. Its gradient is set for the way back. Only the biaffine scorer learns from `otherHeads`. */
  loss(pass: Pass, trees: readonly Heads[], otherHeads?: readonly (readonly Alternative[])[]): number;
  /** For each sentence. */
  arcs(pass: Pass): ArcScores[];
  /** For a pass of one sentence, where the other arcs change when some heads are given. */
  arcsAround?(pass: Pass, given: Heads): ArcScores;
}

export type ScorerMaker = (beam: number | undefined) => TreeScorer;
