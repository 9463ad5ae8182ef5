import { expect } from 'vitest';
import { Random } from '../../server/src/parser/models/random';

const STEP = 2e-3;

/** `accumulate` adds the gradient and returns the loss. The `idle` parameters have no effect on it. */
export function expectExactGradient({ parameters, heap }, accumulate: () => number, idle: string[] = []) {
  const random = new Random(3);
  for (const name of parameters.names)
    parameters.values(name).forEach((_, i, values) => {
      values[i] = random.next() - 0.5;
    });
  const loss = () => {
    parameters.repack();
    return accumulate();
  };
  const level = loss();
  const names = parameters.names.filter((name) => !idle.includes(name));
  const gradients = names.map((name) =>
    heap.view(parameters.get(name).gradientAt, parameters.get(name).length).slice(),
  );
  names.forEach((name, index) => {
    const exact = gradients[index];
    const numeric = exact.map((_, i) => {
      const original = parameters.values(name)[i];
      const [above, below] = [STEP, -STEP].map((change) => {
        parameters.values(name)[i] = original + change;
        return loss();
      });
      parameters.values(name)[i] = original;
      // Where the rectifier's kink lies within a step, only the other side has the gradient.
      const gradients = [(above - below) / (2 * STEP), (above - level) / STEP, (level - below) / STEP];
      return gradients.sort((a, b) => Math.abs(a - exact[i]) - Math.abs(b - exact[i]))[0];
    });
    // Single precision leaves a little noise.
    expect(Math.hypot(...exact), name).toBeGreaterThan(0.01);
    expect(Math.hypot(...exact.map((value, i) => value - numeric[i])) / Math.hypot(...exact), name).toBeLessThan(0.03);
  });
}
