/** Feature vectors learnt from raw text. They never change, so all models of a language and their offspring share them. */
import { LineIndex } from '../models/line-index';
import type { Rounded } from '../models/model';
import { groupOf } from './features';

const loaded = new WeakMap<Int8Array, Vectors>();

export class Vectors {
  readonly width: number;
  readonly groups: Uint8Array;
  readonly rows: LineIndex;

  /** `features` has one a line. */
  private constructor(
    readonly features: string,
    readonly values: Rounded,
  ) {
    this.rows = new LineIndex(features);
    const { starts } = this.rows;
    this.width = Math.floor(values.bytes.length / starts.length);
    this.groups = new Uint8Array(starts.length);
    starts.forEach((start, row) => {
      this.groups[row] = groupOf(features[start]);
    });
  }

  static of(features: string, values: Rounded): Vectors {
    const vectors = loaded.get(values.bytes) ?? new Vectors(features, values);
    loaded.set(values.bytes, vectors);
    return vectors;
  }

  /** Adds a row to the floats from index `at` on. */
  addTo(floats: Float32Array, at: number, row: number): void {
    const { width } = this;
    const { bytes, scale } = this.values;
    const from = row * width;
    for (let i = 0; i < width; i++) floats[at + i] += scale * bytes[from + i];
  }
}
