/** The WebAssembly memory in which a network lives, and the kernels that work on it. */
import compiled from '../../../data/kernels.json';
import { InputError } from '../../base/input-error';

/** See server/kernels/kernels.ts. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  pack(to: number, from: number, depth: number, width: number, rowStride: number, columnStride: number): void;
  multiply(to: number, left: number, packed: number, rows: number, depth: number, width: number): void;
  addOuterProducts(
    to: number,
    left: number,
    right: number,
    count: number,
    rows: number,
    width: number,
    spare: number,
  ): void;
  packRounded(to: number, from: number, depth: number, width: number): void;
  multiplyRounded(
    to: number,
    left: number,
    packed: number,
    rows: number,
    depth: number,
    width: number,
    spare: number,
  ): void;
  dotRows(to: number, count: number, table: number, vector: number, length: number): void;
  nearBest(to: number, scores: number, count: number, window: number): number;
  softmax(to: number, scores: number, classes: number): void;
  dot(a: number, b: number, length: number): number;
  addScaled(to: number, from: number, length: number, factor: number): void;
  addRectified(to: number, from: number, sign: number, length: number): void;
  addDropped(to: number, from: number, length: number, seed: number, rate: number): void;
  lstmStep(gates: number, previousCell: number, cell: number, output: number, size: number): void;
  lstmStepBack(
    gates: number,
    gateGradients: number,
    previousCell: number,
    cell: number,
    outputGradient: number,
    cellGradient: number,
    size: number,
  ): void;
  adam(
    values: number,
    length: number,
    stride: number,
    gradientScale: number,
    rate: number,
    keep: number,
    beta1: number,
    beta2: number,
  ): void;
  blend(to: number, from: number, length: number, share: number): void;
}

const PAGE_BYTES = 1 << 16;
const COPIES_LENGTH = 1 << 12;
let module: WebAssembly.Module | undefined;

function newKernels(): Kernels {
  module ??= new WebAssembly.Module(Buffer.from(compiled.wasm, 'base64'));
  try {
    return new WebAssembly.Instance(module).exports as unknown as Kernels;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      'there is not enough memory or address space, of which WebAssembly reserves about 10 GB; ' +
        'raise `ulimit -v`, or set NODE_OPTIONS=--disable-wasm-trap-handler',
      { cause: error },
    );
  }
}

/** Allocates like a stack. Addresses are in bytes. */
export class Heap {
  /** Lets the training scripts put faster kernels in place of some. */
  static accelerate?: (kernels: Kernels) => Kernels;

  readonly kernels: Kernels;
  /** Replaced whenever the memory grows, so never keep it across an allocation. */
  floats: Float32Array;
  /** The same memory. */
  integers: Int32Array;
  private top = 1024;
  private copies = new Float32Array(0);
  private copied = 0;

  constructor() {
    const kernels = newKernels();
    this.kernels = Heap.accelerate?.(kernels) ?? kernels;
    this.floats = new Float32Array(this.kernels.memory.buffer);
    this.integers = new Int32Array(this.floats.buffer);
  }

  /** The address of that many zeros. */
  allocate(length: number): number {
    const at = this.reserve(length);
    this.floats.fill(0, at / 4, at / 4 + length);
    return at;
  }

  /** The address of that many floats of any value. */
  reserve(length: number): number {
    const at = this.top;
    this.top += 64 * Math.ceil(length / 16);
    const missing = this.top - this.floats.byteLength;
    if (missing > 0) {
      // Growing sets off a full garbage collection, while pages that are never touched cost nothing.
      this.kernels.memory.grow(Math.ceil((missing + this.top / 4) / PAGE_BYTES) + 32);
      this.floats = new Float32Array(this.kernels.memory.buffer);
      this.integers = new Int32Array(this.floats.buffer);
    }
    return at;
  }

  view(at: number, length: number): Float32Array {
    return this.floats.subarray(at / 4, at / 4 + length);
  }

  /** A short copy that outlives the heap's contents. Many share one buffer, since making a buffer takes microseconds. */
  copy(at: number, length: number): Float32Array {
    if (this.copied + length > this.copies.length) {
      this.copies = new Float32Array(Math.max(COPIES_LENGTH, length));
      this.copied = 0;
    }
    const copy = new Float32Array(this.copies.buffer, 4 * this.copied, length);
    copy.set(this.view(at, length));
    this.copied += length;
    return copy;
  }

  /** The address of room for that many floats, which the next allocation takes over. */
  spare(length: number): number {
    const at = this.reserve(length);
    this.top = at;
    return at;
  }

  /** Frees all that the work allocates. */
  scoped<Result>(work: () => Result): Result {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }
}

export class Matrix {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly at: number,
    /** The address of the gradient, which exists only in training. */
    readonly gradientAt: number,
  ) {}

  get length(): number {
    return this.rows * this.columns;
  }

  row(index: number): number {
    return this.at + 4 * index * this.columns;
  }

  /** One row, as a matrix in the same place. */
  line(index: number): Matrix {
    return new Matrix(1, this.columns, this.row(index), this.gradient(index));
  }

  gradient(index: number): number {
    return this.gradientAt + 4 * index * this.columns;
  }
}
