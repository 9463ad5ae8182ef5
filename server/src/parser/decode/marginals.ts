/**
 * The probability of each arc among all single-rooted trees, by the matrix-tree theorem.
 *
 * The determinant is found by eliminating one word after another in a form that needs no subtraction, and the
 * probabilities are its derivatives. Inverting the Laplacian instead loses all precision when two words strongly
 * prefer each other as head, which is common.
 */
import { bestTree } from './mst';
import { ArcScores } from './scores';

/** An allowed arc never weighs less than this, so that no word is cut off by underflow. */
const LOWEST_LOG_WEIGHT = -120;

/** `root` must be the root of some tree that the scores allow, ideally the best. */
export function arcProbabilities(scores: ArcScores, root = bestTree(scores).indexOf(0)): ArcScores {
  return sumOverTrees(scores, root).probabilities;
}

/** Also gives the logarithm of the summed weight of all trees. */
export function sumOverTrees(scores: ArcScores, root: number): { probabilities: ArcScores; logTotal: number } {
  const { size } = scores;
  if (size <= 1) return { probabilities: new ArcScores(size), logTotal: 0 };
  const { weights: initial, logScale } = weightsOf(scores);
  const weight = initial.slice();
  const order = Array.from({ length: size - 1 }, (_, i) => i + 1).filter((word) => word !== root);
  order.push(root, 0);
  const totals = new Float64Array(size);

  // Taking out word k turns each path head → k → word into an arc.
  for (let step = 0; step < size - 2; step++) {
    const k = order[step];
    for (let h = step + 1; h < size - 1; h++) totals[k] += weight[k * size + order[h]];
    for (let w = step + 1; w < size - 1; w++) {
      const row = order[w] * size;
      const share = weight[row + k] / totals[k];
      if (share > 0)
        for (let h = step + 1; h < size; h++) weight[row + order[h]] += share * weight[k * size + order[h]];
    }
  }

  const slope = new Float64Array(size * size);
  slope[root * size] = 1 / weight[root * size];
  for (let step = size - 3; step >= 0; step--) {
    const k = order[step];
    let passingThrough = 0;
    for (let w = step + 1; w < size - 1; w++) {
      const row = order[w] * size;
      const share = weight[row + k] / totals[k];
      let sum = 0;
      for (let h = step + 1; h < size; h++) {
        sum += slope[row + order[h]] * weight[k * size + order[h]];
        slope[k * size + order[h]] += slope[row + order[h]] * share;
      }
      slope[row + k] = sum / totals[k];
      passingThrough += sum * share;
    }
    for (let h = step + 1; h < size - 1; h++) slope[k * size + order[h]] += (1 - passingThrough) / totals[k];
  }
  totals[root] = weight[root * size];
  return {
    probabilities: new ArcScores(
      size,
      initial.map((value, arc) => Math.min(1, Math.max(0, value * slope[arc]))),
    ),
    logTotal: totals.subarray(1).reduce((sum, total) => sum + Math.log(total), logScale),
  };
}

/** Each word's weights are divided by its largest; `logScale` is what that takes from every tree. */
function weightsOf(scores: ArcScores): { weights: Float64Array; logScale: number } {
  let logScale = 0;
  const { size } = scores;
  const weights = new Float64Array(size * size);
  for (let word = 1; word < size; word++) {
    let best = -Infinity;
    for (let head = 0; head < size; head++) if (head !== word) best = Math.max(best, scores.get(head, word));
    logScale += best;
    for (let head = 0; head < size; head++) {
      const score = scores.get(head, word);
      if (head !== word && score > -Infinity)
        weights[word * size + head] = Math.exp(Math.max(score - best, LOWEST_LOG_WEIGHT));
    }
  }
  return { weights, logScale };
}
