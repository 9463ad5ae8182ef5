// Matrix products in 16-bit integers, for parsing.
import { fused, highestLane, rounded } from './lanes';

/** A multiple of 127, so that the weights of a model file stay exact. */
const WEIGHT_STEPS: f32 = 1016;

function largestIn(from: usize, length: usize): f32 {
  let highs = f32x4.splat(1e-20);
  for (let i: usize = 0; i < 4 * length; i += 16) highs = f32x4.pmax(highs, f32x4.abs(v128.load(from + i)));
  return highestLane(highs);
}

/** Stores a layer (width by depth) for `multiplyRounded`: its scale, and then 16-bit panels with pairs of depth side by side. */
export function packRounded(to: usize, from: usize, depth: usize, width: usize): void {
  const scale = largestIn(from, depth * width) / WEIGHT_STEPS;
  store<f32>(to, scale);
  to += 64;
  for (let panel: usize = 0; panel < width; panel += 8) {
    for (let k: usize = 0; k < depth; k += 2) {
      for (let j: usize = 0; j < 8; j++, to += 4) {
        const source = from + 4 * ((panel + j) * depth + k);
        store<i16>(to, <i16>nearest(load<f32>(source) / scale));
        store<i16>(to, <i16>nearest(load<f32>(source, 4) / scale), 2);
      }
    }
  }
}

/**
 * As `multiply`, in 16-bit integers, of which the processor takes twice as many at a time. Each row of `left` is rounded
 * by itself, and integer sums are exact, so a sentence's scores do not depend on its batch. `spare` has room for `left`.
 */
export function multiplyRounded(
  to: usize,
  left: usize,
  packed: usize,
  rows: usize,
  depth: usize,
  width: usize,
  spare: usize,
): void {
  const inRow: usize = 2 * depth + 16;
  const outRow: usize = 4 * width;
  const steps = min<f32>(32000, 2e9 / (WEIGHT_STEPS * <f32>depth));
  for (let i: usize = 0; i < rows; i++)
    roundRow(spare + i * inRow, left + 4 * i * depth, depth, steps, load<f32>(packed));
  packed += 64;
  const whole = rows & ~3;
  for (let block: usize = 0; block < whole; block += 32) {
    const end = min(whole, block + 32);
    for (let panel: usize = 0; panel < width; panel += 8) {
      for (let i = block; i < end; i += 4)
        fourRoundedRows(to + i * outRow + 4 * panel, outRow, spare + i * inRow, inRow, packed + 2 * panel * depth);
    }
  }
  for (let i = whole; i < rows; i++) {
    for (let panel: usize = 0; panel < width; panel += 8)
      oneRoundedRow(to + i * outRow + 4 * panel, spare + i * inRow, inRow, packed + 2 * panel * depth);
  }
}

/** The row ends with the factor that turns its sums back into floats. */
function roundRow(to: usize, from: usize, depth: usize, steps: f32, weightScale: f32): void {
  const largest = largestIn(from, depth);
  const factor = f32x4.splat(steps / largest);
  for (let i: usize = 0; i < 2 * depth; i += 16) {
    const low = rounded(f32x4.mul(v128.load(from + 2 * i), factor));
    const high = rounded(f32x4.mul(v128.load(from + 2 * i, 16), factor));
    v128.store(to + i, i16x8.narrow_i32x4_s(low, high));
  }
  v128.store(to + 2 * depth, f32x4.splat(largest < 1e-12 ? 0 : (weightScale * largest) / steps));
}

function addPairs(sum: v128, a: v128, b: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(a, b));
}

function addSums(to: usize, low: v128, high: v128, scale: v128): void {
  v128.store(to, fused(v128.load(to), f32x4.convert_i32x4_s(low), scale));
  v128.store(to, fused(v128.load(to, 16), f32x4.convert_i32x4_s(high), scale), 16);
}

function fourRoundedRows(to: usize, outRow: usize, left: usize, inRow: usize, panel: usize): void {
  let a0 = i32x4.splat(0);
  let a1 = a0;
  let b0 = a0;
  let b1 = a0;
  let c0 = a0;
  let c1 = a0;
  let d0 = a0;
  let d1 = a0;
  const twoRows: usize = 2 * inRow;
  const threeRows: usize = 3 * inRow;
  const end = left + inRow - 16;
  do {
    const low = v128.load(panel);
    const high = v128.load(panel, 16);
    let factor = v128.load32_splat(left);
    a0 = addPairs(a0, factor, low);
    a1 = addPairs(a1, factor, high);
    factor = v128.load32_splat(left + inRow);
    b0 = addPairs(b0, factor, low);
    b1 = addPairs(b1, factor, high);
    factor = v128.load32_splat(left + twoRows);
    c0 = addPairs(c0, factor, low);
    c1 = addPairs(c1, factor, high);
    factor = v128.load32_splat(left + threeRows);
    d0 = addPairs(d0, factor, low);
    d1 = addPairs(d1, factor, high);
    panel += 32;
    left += 4;
  } while (left < end);
  addSums(to, a0, a1, v128.load(end));
  addSums(to + outRow, b0, b1, v128.load(end + inRow));
  addSums(to + 2 * outRow, c0, c1, v128.load(end + twoRows));
  addSums(to + 3 * outRow, d0, d1, v128.load(end + threeRows));
}

function oneRoundedRow(to: usize, left: usize, inRow: usize, panel: usize): void {
  let low = i32x4.splat(0);
  let high = low;
  const end = left + inRow - 16;
  for (; left < end; left += 8, panel += 64) {
    const first = v128.load32_splat(left);
    const second = v128.load32_splat(left, 4);
    low = addPairs(addPairs(low, first, v128.load(panel)), second, v128.load(panel, 32));
    high = addPairs(addPairs(high, first, v128.load(panel, 16)), second, v128.load(panel, 48));
  }
  addSums(to, low, high, v128.load(end));
}
