/** The network's loss on a batch, and its gradient. */
import type { Heads } from '../../tree/heads';
import type { Random } from '../models/random';
import { Batch } from './batch';
import { type Alternative, Graph } from './graph';
import type { Encoding, Network } from './network';
import { distanceIndex } from './scorer';

/** Classes are indexes into the vocabulary, and -1 where there is nothing to learn. */
export interface TagTarget {
  readonly position: number;
  readonly upos: number;
  readonly xpos: number;
  readonly script: number;
  readonly candidates: readonly number[];
}

/** A sentence as the network sees it in one pass. The lists, but for `tags`, start with the root. */
export interface TrainingInstance {
  readonly inputs: readonly (readonly number[])[];
  readonly heads: Heads;
  readonly labels: readonly number[];
  readonly tags: readonly TagTarget[];
  readonly otherHeads?: readonly Alternative[];
  readonly otherLabels?: readonly Alternative[];
}

/** Adds the gradient of the summed loss to the parameters' gradient, and returns that loss. */
export function accumulateGradient(network: Network, instances: readonly TrainingInstance[], random: Random): number {
  return network.heap.scoped(() => {
    const graph = new Graph(network.heap, random);
    const batch = new Batch(instances.map(({ inputs }) => inputs.length));
    const encoding = network.encode(
      graph,
      batch,
      instances.map(({ inputs }) => inputs),
    );
    const trees = network.scorer.loss(
      { layers: network, graph, batch, states: encoding.states },
      instances.map(({ heads }) => heads),
      instances.map(({ otherHeads = [] }) => otherHeads),
    );
    const loss =
      trees +
      labelLoss(network, graph, encoding, batch, instances) +
      tagLoss(network, graph, encoding, batch, instances);
    graph.backward();
    return loss;
  });
}

function labelLoss(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  batch: Batch,
  instances: readonly TrainingInstance[],
): number {
  const arcs = instances.flatMap(({ heads, labels, otherLabels }, sentence) =>
    heads.slice(1).map((head, i) => ({
      word: batch.row(sentence, i + 1),
      head: batch.row(sentence, head),
      distance: distanceIndex(head, i + 1),
      label: labels[i + 1],
      others: otherLabels?.filter(({ word }) => word === i + 1),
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
    (sum, { label, others }, row) =>
      sum + graph.crossEntropy(scores, row, network.vocabulary.labels.length, label, others),
    0,
  );
}

function tagLoss(
  network: Network,
  graph: Graph,
  encoding: Encoding,
  batch: Batch,
  instances: readonly TrainingInstance[],
): number {
  const targets = instances.flatMap(({ tags }) => tags);
  const rows = instances.flatMap(({ tags }, sentence) => tags.map(({ position }) => batch.row(sentence, position)));
  const { hidden, upos, xpos } = network.tagScores(graph, encoding, rows);
  const { kernels } = graph;
  const scripts = network.parameters.get('scripts');
  const choices = graph.matrix(1, 8 * Math.ceil(scripts.rows / 8));
  const { floats } = network.heap;
  let loss = 0;
  targets.forEach((target, row) => {
    loss += graph.crossEntropy(upos, row, network.vocabulary.upos.length, target.upos);
    loss += graph.crossEntropy(xpos, row, network.vocabulary.xpos.length, target.xpos);
    if (target.script < 0) return;
    const { candidates } = target;
    candidates.forEach((script, i) => {
      floats[choices.at / 4 + i] = kernels.dot(scripts.row(script), hidden.row(row), hidden.columns);
    });
    loss += graph.crossEntropy(choices, 0, candidates.length, candidates.indexOf(target.script));
    candidates.forEach((script, i) => {
      const gradient = floats[choices.gradientAt / 4 + i];
      if (gradient === 0) return;
      kernels.addScaled(scripts.gradient(script), hidden.row(row), hidden.columns, gradient);
      kernels.addScaled(hidden.gradient(row), scripts.row(script), hidden.columns, gradient);
    });
  });
  return loss;
}
