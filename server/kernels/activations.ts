// Softmax, and an LSTM step with its gradient.
import { fused, highestLane, rounded, sumOfLanes } from './lanes';

/** The [7/6] Padé approximant, within 1e-4 of tanh everywhere once its argument is clamped. */
function tanh(value: v128): v128 {
  const x = f32x4.pmin(f32x4.pmax(value, f32x4.splat(-4.97)), f32x4.splat(4.97));
  const square = f32x4.mul(x, x);
  const above = fused(
    f32x4.splat(135135),
    square,
    fused(f32x4.splat(17325), square, f32x4.add(square, f32x4.splat(378))),
  );
  const below = fused(
    f32x4.splat(135135),
    square,
    fused(f32x4.splat(62370), square, fused(f32x4.splat(3150), square, f32x4.splat(28))),
  );
  return f32x4.div(f32x4.mul(x, above), below);
}

function sigmoid(x: v128): v128 {
  const half = f32x4.splat(0.5);
  return fused(half, half, tanh(f32x4.mul(half, x)));
}

/** For arguments of at most 0. Results under a millionth are 0, so that no gradient sinks into denormal numbers. */
function exponential(x: v128): v128 {
  const power = f32x4.mul(f32x4.pmax(x, f32x4.splat(-20)), f32x4.splat(1.442695));
  const whole = f32x4.nearest(power);
  const rest = f32x4.sub(power, whole);
  let series = fused(f32x4.splat(0.00961813), rest, f32x4.splat(0.00133336));
  series = fused(f32x4.splat(0.05550411), rest, series);
  series = fused(f32x4.splat(0.24022651), rest, series);
  series = fused(f32x4.splat(0.69314718), rest, series);
  series = fused(f32x4.splat(1), rest, series);
  const exponent = i32x4.shl(rounded(whole), 23);
  return v128.and(i32x4.add(series, exponent), f32x4.gt(x, f32x4.splat(-13.8)));
}

/** Writes the softmax of the first `classes` scores of a row, whose padding it overwrites.  */
export function softmax(to: usize, scores: usize, classes: usize): void {
  const end: usize = 4 * ((classes + 3) & ~3);
  for (let i: usize = 4 * classes; i < end; i += 4) store<f32>(scores + i, -1e30);
  let highs = f32x4.splat(-1e30);
  for (let i: usize = 0; i < end; i += 16) highs = f32x4.pmax(highs, v128.load(scores + i));
  const highest = highestLane(highs);
  let sums = f32x4.splat(0);
  for (let i: usize = 0; i < end; i += 16) {
    const weights = exponential(f32x4.sub(v128.load(scores + i), f32x4.splat(highest)));
    v128.store(to + i, weights);
    sums = f32x4.add(sums, weights);
  }
  const total = sumOfLanes(sums);
  for (let i: usize = 0; i < end; i += 16) v128.store(to + i, f32x4.mul(v128.load(to + i), f32x4.splat(1 / total)));
}

/** One LSTM step for one word. `gates` holds the input, forget, output and candidate sums, and is left with their values. */
export function lstmStep(gates: usize, previousCell: usize, cell: usize, output: usize, size: usize): void {
  const part: usize = 4 * size;
  for (let i: usize = 0; i < part; i += 16) {
    const input = sigmoid(v128.load(gates + i));
    const forget = sigmoid(v128.load(gates + part + i));
    const show = sigmoid(v128.load(gates + 2 * part + i));
    const candidate = tanh(v128.load(gates + 3 * part + i));
    const state = fused(f32x4.mul(input, candidate), forget, v128.load(previousCell + i));
    v128.store(gates + i, input);
    v128.store(gates + part + i, forget);
    v128.store(gates + 2 * part + i, show);
    v128.store(gates + 3 * part + i, candidate);
    v128.store(cell + i, state);
    v128.store(output + i, f32x4.mul(show, tanh(state)));
  }
}

function sigmoidDerivative(value: v128): v128 {
  return f32x4.sub(value, f32x4.mul(value, value));
}

function tanhDerivative(value: v128): v128 {
  return f32x4.sub(f32x4.splat(1), f32x4.mul(value, value));
}

/** `cellSlope` comes with the gradient of this step's cell, and is left with that of the step before. */
export function lstmStepBack(
  gates: usize,
  gateGradients: usize,
  previousCell: usize,
  cell: usize,
  outputGradient: usize,
  cellGradient: usize,
  size: usize,
): void {
  const part: usize = 4 * size;
  for (let i: usize = 0; i < part; i += 16) {
    const input = v128.load(gates + i);
    const forget = v128.load(gates + part + i);
    const show = v128.load(gates + 2 * part + i);
    const candidate = v128.load(gates + 3 * part + i);
    const squashed = tanh(v128.load(cell + i));
    const fromOutput = v128.load(outputGradient + i);
    const gradient = fused(v128.load(cellGradient + i), f32x4.mul(fromOutput, show), tanhDerivative(squashed));
    v128.store(gateGradients + i, f32x4.mul(f32x4.mul(gradient, candidate), sigmoidDerivative(input)));
    v128.store(
      gateGradients + part + i,
      f32x4.mul(f32x4.mul(gradient, v128.load(previousCell + i)), sigmoidDerivative(forget)),
    );
    v128.store(gateGradients + 2 * part + i, f32x4.mul(f32x4.mul(fromOutput, squashed), sigmoidDerivative(show)));
    v128.store(gateGradients + 3 * part + i, f32x4.mul(f32x4.mul(gradient, input), tanhDerivative(candidate)));
    v128.store(cellGradient + i, f32x4.mul(gradient, forget));
  }
}
