// Sums and products of single rows.
import { fused, highestLane, sumOfLanes } from './lanes';

/** Writes the dot product of `vector` with each of `count` rows of a table, whose numbers lie at `to` as integers. */
export function dotRows(to: usize, count: usize, table: usize, vector: usize, length: usize): void {
  for (let at = to; at < to + 4 * count; at += 4)
    store<f32>(at, dot(table + 4 * length * <usize>load<i32>(at), vector, length));
}

/** Writes the places of the scores that lie within `window` of the best, and returns how many there are. */
export function nearBest(to: usize, scores: usize, count: usize, window: f32): usize {
  const end: usize = 4 * ((count + 3) & ~3);
  for (let i: usize = 4 * count; i < end; i += 4) store<f32>(scores + i, -Infinity);
  let highs = f32x4.splat(-Infinity);
  for (let i: usize = 0; i < end; i += 16) highs = f32x4.pmax(highs, v128.load(scores + i));
  const floor = f32x4.splat(highestLane(highs) - window);
  let found: usize = 0;
  for (let i: usize = 0; i < end; i += 16) {
    for (let lanes = i32x4.bitmask(f32x4.gt(v128.load(scores + i), floor)); lanes !== 0; lanes &= lanes - 1, found++)
      store<i32>(to + 4 * found, <i32>(i / 4) + ctz(lanes));
  }
  return found;
}

export function dot(a: usize, b: usize, length: usize): f32 {
  let low = f32x4.splat(0);
  let high = low;
  for (let i: usize = 0; i < 4 * length; i += 32) {
    low = fused(low, v128.load(a + i), v128.load(b + i));
    high = fused(high, v128.load(a + i, 16), v128.load(b + i, 16));
  }
  return sumOfLanes(f32x4.add(low, high));
}

export function addScaled(to: usize, from: usize, length: usize, factor: f32): void {
  const factors = f32x4.splat(factor);
  for (let i: usize = 0; i < 4 * length; i += 16)
    v128.store(to + i, fused(v128.load(to + i), factors, v128.load(from + i)));
}

/** Adds `from` where `sign` is positive, and a tenth of it elsewhere: the leaky rectifier, and its derivative too. */
export function addRectified(to: usize, from: usize, sign: usize, length: usize): void {
  for (let i: usize = 0; i < 4 * length; i += 16) {
    const gradient = v128.bitselect(f32x4.splat(1), f32x4.splat(0.1), f32x4.gt(v128.load(sign + i), f32x4.splat(0)));
    v128.store(to + i, fused(v128.load(to + i), gradient, v128.load(from + i)));
  }
}

/** Adds `from` with dropout. The mask depends on the seed alone, so the backward pass can repeat it. */
export function addDropped(to: usize, from: usize, length: usize, seed: i32, rate: f32): void {
  const threshold = i32x4.splat(<i32>(rate * 65536));
  const scale = f32x4.splat(1 / (1 - rate));
  let counter = i32x4.add(i32x4.splat(seed), i32x4(0, 1, 2, 3));
  for (let i: usize = 0; i < 4 * length; i += 16, counter = i32x4.add(counter, i32x4.splat(4))) {
    let bits = i32x4.mul(counter, i32x4.splat(0x2c1b3c6d));
    bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x297a2d39));
    const mask = v128.and(scale, i32x4.ge_s(i32x4.shr_u(bits, 16), threshold));
    v128.store(to + i, fused(v128.load(to + i), mask, v128.load(from + i)));
  }
}
