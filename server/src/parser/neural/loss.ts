/** The network's loss on a batch, and its gradient. */
import type { Heads } from '../../tree/heads';
import { sumOverTrees } from '../decode/marginals';
import type { Random } from '../training/random';
import { Batch } from './batch';
import { Graph } from './graph';
import type { Matrix } from './heap';
import { distanceIndex, type Encoding, type Network } from './network';

/** Classes are indexes into the vocabulary, and -1 where there is nothing to learn. */
export interface TagTarget {
  readonly position: number;
  readonly upos: number;
  readonly xpos: number;
  readonly script: number;
  readonly candidates: readonly number[];
}

/** A sentence as the network sees it in one pass. The lists, but for `tags`, start with the root. */
export interface Lesson {
  readonly inputs: readonly (readonly number[])[];
  readonly heads: Heads;
  readonly labels: readonly number[];
  readonly tags: readonly TagTarget[];
}

/** Smaller gradients are dropped: they change nothing, and would breed denormal numbers, which are very slow. */
const NEGLIGIBLE = 1e-6;
const LOG_NEGLIGIBLE = Math.log(NEGLIGIBLE);

/** Adds the gradient of the summed loss to the parameters' gradient, and returns that loss. */
export function accumulateGradient(network: Network, lessons: readonly Lesson[], random: Random): number {
  return network.heap.scoped(() => {
    const graph = new Graph(network.heap, random);
    const batch = new Batch(lessons.map(({ inputs }) => inputs.length));
    const encoding = network.encode(
      graph,
      batch,
      lessons.map(({ inputs }) => inputs),
    );
    const trees = lessons.reduce(
      (sum, { heads }, sentence) => sum + treeLoss(network, encoding, batch, sentence, heads),
      0,
    );
    const loss =
      trees + labelLoss(network, graph, encoding, batch, lessons) + tagLoss(network, graph, encoding, batch, lessons);
    graph.backward();
    return loss;
  });
}

/** The negative log probability of the right tree among all trees. */
function treeLoss(network: Network, encoding: Encoding, batch: Batch, sentence: number, heads: Heads): number {
  const { kernels, floats } = network.heap;
  const { asDependent, asHead, dependentDistances, headDistances } = encoding;
  const scores = network.arcScores(encoding, batch, sentence);
  const { probabilities, logTotal } = sumOverTrees(scores, heads.indexOf(0));
  let loss = logTotal;
  for (let word = 1; word < scores.size; word++) {
    loss -= scores.get(heads[word], word);
    const own = batch.row(sentence, word);
    for (let head = 0; head < scores.size; head++) {
      const slope = probabilities.get(head, word) - Number(head === heads[word]);
      if (Math.abs(slope) < NEGLIGIBLE) continue;
      const [other, distance] = [batch.row(sentence, head), distanceIndex(head, word)];
      kernels.addScaled(asDependent.slope(own), asHead.row(other), asHead.columns, slope);
      kernels.addScaled(asHead.slope(other), asDependent.row(own), asHead.columns, slope);
      floats[dependentDistances.slope(own) / 4 + distance] += slope;
      floats[headDistances.slope(other) / 4 + distance] += slope;
    }
  }
  return loss;
}

function labelLoss(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  batch: Batch,
  lessons: readonly Lesson[],
): number {
  const arcs = lessons.flatMap(({ heads, labels }, sentence) =>
    heads.slice(1).map((head, i) => ({
      word: batch.row(sentence, i + 1),
      head: batch.row(sentence, head),
      distance: distanceIndex(head, i + 1),
      label: labels[i + 1],
    })),
  );
  const scores = network.labelScores(
    graph,
    encoding,
    arcs.map(({ word }) => word),
    arcs.map(({ head }) => head),
    arcs.map(({ distance }) => distance),
  );
  return arcs.reduce(
    (sum, { label }, row) => sum + rowLoss(network, scores, row, network.vocabulary.labels.length, label),
    0,
  );
}

function tagLoss(network: Network, graph: Graph, encoding: Encoding, batch: Batch, lessons: readonly Lesson[]): number {
  const targets = lessons.flatMap(({ tags }) => tags);
  const rows = lessons.flatMap(({ tags }, sentence) => tags.map(({ position }) => batch.row(sentence, position)));
  const { hidden, upos, xpos } = network.tagScores(graph, encoding, rows);
  const { kernels } = graph;
  const scripts = network.parameters.get('scripts');
  let loss = 0;
  targets.forEach((target, row) => {
    loss += rowLoss(network, upos, row, network.vocabulary.upos.length, target.upos);
    loss += rowLoss(network, xpos, row, network.vocabulary.xpos.length, target.xpos);
    if (target.script < 0) return;
    const slopes = new Float32Array(
      target.candidates.map((script) => kernels.dot(scripts.row(script), hidden.row(row), hidden.columns)),
    );
    loss += crossEntropy(slopes, slopes, target.candidates.indexOf(target.script));
    target.candidates.forEach((script, i) => {
      if (slopes[i] === 0) return;
      kernels.addScaled(scripts.slope(script), hidden.row(row), hidden.columns, slopes[i]);
      kernels.addScaled(hidden.slope(row), scripts.row(script), hidden.columns, slopes[i]);
    });
  });
  return loss;
}

function rowLoss({ heap }: Network, scores: Matrix, row: number, classes: number, right: number): number {
  return right < 0
    ? 0
    : crossEntropy(heap.view(scores.row(row), classes), heap.view(scores.slope(row), classes), right);
}

/** Writes the gradient into `slopes`, which may be `scores` itself. */
function crossEntropy(scores: Float32Array, slopes: Float32Array, right: number): number {
  let highest = -Infinity;
  for (let i = 0; i < scores.length; i++) if (scores[i] > highest) highest = scores[i];
  const gap = highest - scores[right];
  let total = 0;
  for (let i = 0; i < scores.length; i++)
    total += slopes[i] = scores[i] - highest < LOG_NEGLIGIBLE ? 0 : Math.exp(scores[i] - highest);
  for (let i = 0; i < scores.length; i++) slopes[i] /= total;
  slopes[right] -= 1;
  return gap + Math.log(total);
}
