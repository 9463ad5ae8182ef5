// Matrix products in floats.
import { fused } from './lanes';

/** Copies a matrix of `depth` rows and `width` columns into panels of 8 columns, the order in which `multiply` reads. */
export function pack(to: usize, from: usize, depth: usize, width: usize, rowStride: usize, columnStride: usize): void {
  for (let panel: usize = 0; panel < width; panel += 8) {
    for (let k: usize = 0; k < depth; k++, to += 32) {
      const source = from + 4 * (k * rowStride + panel * columnStride);
      if (columnStride === 1) {
        v128.store(to, v128.load(source));
        v128.store(to, v128.load(source, 16), 16);
      } else for (let j: usize = 0; j < 8; j++) store<f32>(to + 4 * j, load<f32>(source + 4 * j * columnStride));
    }
  }
}

function transpose(to: usize, from: usize, rows: usize, columns: usize): void {
  for (let block: usize = 0; block < columns; block += 8) {
    for (let i: usize = 0; i < rows; i++) {
      for (let j = block; j < block + 8; j++)
        store<f32>(to + 4 * (j * rows + i), load<f32>(from + 4 * (i * columns + j)));
    }
  }
}

/** Adds the product of `left` (rows by depth) and a packed matrix (depth by width) to `to`. */
export function multiply(to: usize, left: usize, packed: usize, rows: usize, depth: usize, width: usize): void {
  const inRow: usize = 4 * depth;
  const outRow: usize = 4 * width;
  const whole = rows & ~3;
  for (let panel: usize = 0; panel < width; panel += 8) {
    const first = packed + panel * inRow;
    for (let i: usize = 0; i < whole; i += 4)
      multiplyFourRows(to + i * outRow + 4 * panel, outRow, left + i * inRow, inRow, first);
  }
  for (let i = whole; i < rows; i++) {
    let panel: usize = 0;
    for (; panel + 16 <= width; panel += 16)
      multiplyRow(to + i * outRow + 4 * panel, left + i * inRow, inRow, packed + panel * inRow, true);
    if (panel < width) multiplyRow(to + i * outRow + 4 * panel, left + i * inRow, inRow, packed + panel * inRow, false);
  }
}

/** Adds to `to` (rows by width) the outer products of `count` rows of `left` and `right`. `spare` has room for both. */
export function addOuterProducts(
  to: usize,
  left: usize,
  right: usize,
  count: usize,
  rows: usize,
  width: usize,
  spare: usize,
): void {
  const packed = spare + 4 * count * rows;
  transpose(spare, left, count, rows);
  pack(packed, right, count, width, width, 1);
  multiply(to, spare, packed, rows, count, width);
}

function multiplyFourRows(to: usize, outRow: usize, left: usize, inRow: usize, panel: usize): void {
  let a0 = v128.load(to);
  let a1 = v128.load(to, 16);
  let b0 = v128.load(to + outRow);
  let b1 = v128.load(to + outRow, 16);
  let c0 = v128.load(to + 2 * outRow);
  let c1 = v128.load(to + 2 * outRow, 16);
  let d0 = v128.load(to + 3 * outRow);
  let d1 = v128.load(to + 3 * outRow, 16);
  const twoRows: usize = 2 * inRow;
  const threeRows: usize = 3 * inRow;
  const end = left + inRow;
  do {
    const low = v128.load(panel);
    const high = v128.load(panel, 16);
    let factor = v128.load32_splat(left);
    a0 = fused(a0, factor, low);
    a1 = fused(a1, factor, high);
    factor = v128.load32_splat(left + inRow);
    b0 = fused(b0, factor, low);
    b1 = fused(b1, factor, high);
    factor = v128.load32_splat(left + twoRows);
    c0 = fused(c0, factor, low);
    c1 = fused(c1, factor, high);
    factor = v128.load32_splat(left + threeRows);
    d0 = fused(d0, factor, low);
    d1 = fused(d1, factor, high);
    panel += 32;
    left += 4;
  } while (left < end);
  v128.store(to, a0);
  v128.store(to, a1, 16);
  v128.store(to + outRow, b0);
  v128.store(to + outRow, b1, 16);
  v128.store(to + 2 * outRow, c0);
  v128.store(to + 2 * outRow, c1, 16);
  v128.store(to + 3 * outRow, d0);
  v128.store(to + 3 * outRow, d1, 16);
}

/** Sums in the same order as `multiplyFourRows`, so a sentence's scores do not depend on its batch. */
function multiplyRow(to: usize, left: usize, inRow: usize, panel: usize, twoPanels: bool): void {
  const next: usize = twoPanels ? 8 * inRow : 0;
  const nextTo = twoPanels ? to + 32 : to;
  let a0 = v128.load(to);
  let a1 = v128.load(to, 16);
  let b0 = v128.load(nextTo);
  let b1 = v128.load(nextTo, 16);
  for (const end = left + inRow; left < end; left += 4, panel += 32) {
    const factor = v128.load32_splat(left);
    a0 = fused(a0, factor, v128.load(panel));
    a1 = fused(a1, factor, v128.load(panel, 16));
    b0 = fused(b0, factor, v128.load(panel + next));
    b1 = fused(b1, factor, v128.load(panel + next, 16));
  }
  v128.store(to, a0);
  v128.store(to, a1, 16);
  v128.store(nextTo, b0);
  v128.store(nextTo, b1, 16);
}
