/** Scores every arc at once (Dozat and Manning 2017). */
import type { Heads } from '../../tree/heads';
import { sumOverTrees } from '../decode/marginals';
import { ArcScores } from '../decode/scores';
import { NEGLIGIBLE } from './floors';
import type { Alternative } from './graph';
import type { Matrix } from './heap';
import { distanceIndex, DISTANCES, type Pass, type TreeScorer } from './scorer';
import { layerShapes } from './shapes';

type Roles = Record<'asDependent' | 'asHead' | 'dependentDistances' | 'headDistances', Matrix>;

export const BIAFFINE: TreeScorer = {
  shapes: ({ lstm, hidden }) => ({
    ...layerShapes('dependent', 2 * lstm, hidden),
    ...layerShapes('head', 2 * lstm, hidden),
    ...layerShapes('biaffine', hidden, hidden, 0.01),
    ...layerShapes('dependentDistances', hidden, DISTANCES, 0.01),
    ...layerShapes('headDistances', hidden, DISTANCES, 0.01),
  }),
  loss(pass, trees, otherHeads) {
    const roles = rolesIn(pass);
    return trees.reduce(
      (sum, heads, sentence) => sum + treeLoss(roles, pass, sentence, heads, otherHeads?.[sentence]),
      0,
    );
  },
  arcs(pass) {
    const roles = rolesIn(pass);
    return pass.batch.sizes.map((_, sentence) => arcScores(roles, pass, sentence));
  },
};

function rolesIn({ layers, graph, states }: Pass): Roles {
  const dependent = layers.activate(graph, layers.layer(graph, 'dependent', states));
  const asHead = layers.activate(graph, layers.layer(graph, 'head', states));
  return {
    asDependent: layers.layer(graph, 'biaffine', dependent),
    asHead,
    dependentDistances: layers.layer(graph, 'dependentDistances', dependent),
    headDistances: layers.layer(graph, 'headDistances', asHead),
  };
}

function arcScores(
  { asDependent, asHead, dependentDistances, headDistances }: Roles,
  { graph: { heap }, batch }: Pass,
  sentence: number,
): ArcScores {
  const scores = new ArcScores(batch.sizes[sentence]);
  const { size } = scores;
  const rows = Array.from({ length: size }, (_, position) => batch.row(sentence, position));
  const products = heap.spare(size) / 4;
  const { kernels, floats, integers } = heap;
  for (let word = 1; word < size; word++) {
    integers.set(rows, products);
    kernels.dotRows(4 * products, size, asHead.at, asDependent.row(rows[word]), asHead.columns);
    const own = dependentDistances.row(rows[word]) / 4;
    for (let head = 0; head < size; head++) {
      if (head === word) continue;
      const distance = distanceIndex(head, word);
      const bias = floats[own + distance] + floats[headDistances.row(rows[head]) / 4 + distance];
      scores.set(head, word, floats[products + head] + bias);
    }
  }
  // Nothing holds the root's level in training. Left to drift, it leaves the range of floats, and the gradient goes wrong.
  scores.levelRoot();
  return scores;
}

/** The negative log probability of the right tree among all trees. */
function treeLoss(
  roles: Roles,
  pass: Pass,
  sentence: number,
  heads: Heads,
  otherHeads: readonly Alternative[] = [],
): number {
  const { asDependent, asHead, dependentDistances, headDistances } = roles;
  const scores = arcScores(roles, pass, sentence);
  const { batch } = pass;
  const { kernels, floats } = pass.graph.heap;
  const { probabilities, logTotal } = sumOverTrees(scores, heads.indexOf(0));
  let loss = logTotal;
  for (const { word, value: head, share } of otherHeads) {
    loss += share * (scores.get(heads[word], word) - scores.get(head, word));
    probabilities.add(heads[word], word, share);
    probabilities.add(head, word, -share);
  }
  for (let word = 1; word < scores.size; word++) {
    loss -= scores.get(heads[word], word);
    const own = batch.row(sentence, word);
    for (let head = 0; head < scores.size; head++) {
      const gradient = probabilities.get(head, word) - Number(head === heads[word]);
      if (Math.abs(gradient) < NEGLIGIBLE) continue;
      const other = batch.row(sentence, head);
      const distance = distanceIndex(head, word);
      kernels.addScaled(asDependent.gradient(own), asHead.row(other), asHead.columns, gradient);
      kernels.addScaled(asHead.gradient(other), asDependent.row(own), asHead.columns, gradient);
      floats[dependentDistances.gradient(own) / 4 + distance] += gradient;
      floats[headDistances.gradient(other) / 4 + distance] += gradient;
    }
  }
  return loss;
}
