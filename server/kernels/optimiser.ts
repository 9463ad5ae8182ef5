// Updates of the weights.
import { fused } from './lanes';

/** One step of Adam with decoupled weight decay. The gradient and the two moments each lie `stride` floats further on. */
export function adam(
  values: usize,
  length: usize,
  stride: usize,
  gradientScale: f32,
  rate: f32,
  keep: f32,
  beta1: f32,
  beta2: f32,
): void {
  const part: usize = 4 * stride;
  // Keeps the moments of an idle weight from sinking into denormal numbers, which are very slow.
  const floor = f32x4.splat(1e-15);
  for (let at = values; at < values + 4 * length; at += 16) {
    const gradient = fused(floor, v128.load(at + part), f32x4.splat(gradientScale));
    const mean = fused(gradient, f32x4.splat(beta1), f32x4.sub(v128.load(at + 2 * part), gradient));
    const square = f32x4.mul(gradient, gradient);
    const variance = fused(square, f32x4.splat(beta2), f32x4.sub(v128.load(at + 3 * part), square));
    const step = f32x4.div(mean, f32x4.add(f32x4.sqrt(variance), f32x4.splat(1e-8)));
    v128.store(at, fused(f32x4.mul(v128.load(at), f32x4.splat(keep)), f32x4.splat(-rate), step));
    v128.store(at + part, f32x4.splat(0));
    v128.store(at + 2 * part, mean);
    v128.store(at + 3 * part, variance);
  }
}

/** Moves `to` a share of the way towards `from`. */
export function blend(to: usize, from: usize, length: usize, share: f32): void {
  for (let i: usize = 0; i < 4 * length; i += 16) {
    const old = v128.load(to + i);
    v128.store(to + i, fused(old, f32x4.splat(share), f32x4.sub(v128.load(from + i), old)));
  }
}
