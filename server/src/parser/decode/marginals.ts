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
  // In the order of their elimination, every inner loop reads along a row.
  const order: number[] = [];
  for (let word = 1; word < size; word++) if (word !== root) order.push(word);
  order.push(root, 0);
  const initial = new Float64Array(size * size);
  let logTotal = 0;
  for (let row = 0; row < size - 1; row++) logTotal += weigh(scores, order, row, initial);
  const weight = initial.slice();
  const totals: number[] = [];
  for (let k = 0; k < size - 2; k++) totals.push(eliminate(weight, size, k));
  const rootArc = (size - 1) * size - 1;
  totals.push(weight[rootArc]);
  for (const total of totals) logTotal += Math.log(total);

  const gradient = new Float64Array(size * size);
  gradient[rootArc] = 1 / weight[rootArc];
  for (let k = size - 3; k >= 0; k--) differentiate(weight, gradient, size, k, totals[k]);
  return { probabilities: new ArcScores(size, inWordOrder(initial, gradient, order, weight)), logTotal };
}

/** Fills a word's row with its weights, divided by the largest. Returns the logarithm of that. */
function weigh({ size, values }: ArcScores, order: readonly number[], row: number, weights: Float64Array): number {
  const word = order[row];
  let best = -Infinity;
  for (let head = 0; head < size; head++) if (head !== word) best = Math.max(best, values[word * size + head]);
  for (let column = 0; column < size; column++) {
    const score = values[word * size + order[column]];
    if (column !== row && score > -Infinity)
      weights[row * size + column] = Math.exp(Math.max(score - best, LOWEST_LOG_WEIGHT));
  }
  return best;
}

/** Taking out word k turns each path head → k → word into an arc. Returns k's weight towards the words that are left. */
function eliminate(weight: Float64Array, size: number, k: number): number {
  const own = k * size;
  let total = 0;
  for (let head = k + 1; head < size - 1; head++) total += weight[own + head];
  for (let row = own + size; row < (size - 1) * size; row += size) {
    const share = weight[row + k] / total;
    if (share > 0) for (let head = k + 1; head < size; head++) weight[row + head] += share * weight[own + head];
  }
  return total;
}

/** Carries the derivatives back through the elimination of word k. */
function differentiate(weight: Float64Array, gradient: Float64Array, size: number, k: number, total: number): void {
  const own = k * size;
  let passingThrough = 0;
  for (let row = own + size; row < (size - 1) * size; row += size) {
    const share = weight[row + k] / total;
    let sum = 0;
    for (let head = k + 1; head < size; head++) {
      const onward = gradient[row + head];
      sum += onward * weight[own + head];
      gradient[own + head] += onward * share;
    }
    gradient[row + k] = sum / total;
    passingThrough += sum * share;
  }
  for (let head = k + 1; head < size - 1; head++) gradient[own + head] += (1 - passingThrough) / total;
}

function inWordOrder(
  initial: Float64Array,
  gradient: Float64Array,
  order: readonly number[],
  result: Float64Array,
): Float64Array {
  const size = order.length;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const probability = initial[row * size + column] * gradient[row * size + column];
      result[order[row] * size + order[column]] = Math.min(1, Math.max(0, probability));
    }
  }
  return result;
}
