/** A network's weights, side by side in its heap. */
import type { Tensors } from '../models/model';
import type { Random } from '../models/random';
import { type Heap, Matrix } from './heap';

export interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** A `layer` has one row for each output, and is multiplied with; the rows of a `table` are looked up. */
  readonly kind: 'layer' | 'table';
  /** The standard deviation to start from. */
  readonly spread: number;
}

export class Parameter extends Matrix {
  /** A layer's copies in the kernels' order, for the forward and the backward pass. */
  packed = 0;
  packedBack = 0;
  /** In place of both, in a network that does not train. */
  rounded = 0;
}

/** For training, the values are followed by four more such regions: gradient, two moments and the running average. */
export const TRAINING_REGIONS = 5;

export class Parameters {
  readonly at: number;
  /** The floats in one region. */
  readonly length: number;
  private readonly byName = new Map<string, Parameter>();

  constructor(
    private readonly heap: Heap,
    private readonly shapes: Readonly<Record<string, Shape>>,
    readonly isTrainable: boolean,
  ) {
    this.length = Object.values(shapes).reduce((sum, { rows, columns }) => sum + rows * columns, 0);
    this.at = heap.allocate(this.length * (isTrainable ? TRAINING_REGIONS : 1));
    let at = this.at;
    for (const [name, { rows, columns, kind }] of Object.entries(shapes)) {
      const parameter = new Parameter(rows, columns, at, at + 4 * this.length);
      if (kind === 'layer' && isTrainable) {
        parameter.packed = heap.reserve(parameter.length);
        parameter.packedBack = heap.reserve(parameter.length);
      } else if (kind === 'layer') parameter.rounded = heap.reserve(parameter.length + 16);
      this.byName.set(name, parameter);
      at += 4 * parameter.length;
    }
  }

  get names(): string[] {
    return [...this.byName.keys()];
  }

  get(name: string): Parameter {
    const parameter = this.byName.get(name);
    if (!parameter) throw new Error(`No parameter ${name}`);
    return parameter;
  }

  values(name: string): Float32Array {
    const { at, length } = this.get(name);
    return this.heap.view(at, length);
  }

  randomise(random: Random): void {
    for (const [name, { spread }] of Object.entries(this.shapes)) {
      const values = this.values(name);
      if (spread > 0)
        for (let i = 0; i < values.length; i++) values[i] = Math.sqrt(3) * spread * (2 * random.next() - 1);
      // Forget gates start open.
      if (/^lstm.*bias$/.test(name)) values.fill(1, values.length / 4, values.length / 2);
    }
    this.repack();
  }

  load(tensor: (name: string) => Float32Array): void {
    for (const name of this.names) {
      const values = tensor(name);
      if (values.length !== this.get(name).length) throw new Error(`The size of ${name} is wrong`);
      this.values(name).set(values);
    }
    this.repack();
  }

  save(): Tensors {
    return Object.fromEntries(this.names.map((name) => [name, this.values(name).slice()]));
  }

  /** Must follow every change to the values. */
  repack(): void {
    const { kernels } = this.heap;
    for (const { at, rows, columns, packed, packedBack, rounded } of this.byName.values()) {
      if (rounded) kernels.packRounded(rounded, at, columns, rows);
      if (packed) kernels.pack(packed, at, columns, rows, 1, columns);
      if (packedBack) kernels.pack(packedBack, at, rows, columns, columns, 1);
    }
  }
}
