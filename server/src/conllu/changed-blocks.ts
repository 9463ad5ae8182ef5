/** Where two versions of a file differ, in whole blocks. */
import type { Block } from './blocks';

/** `count` blocks from `index` on have become `after`. */
export interface ChangedBlocks {
  readonly index: number;
  readonly count: number;
  readonly after: string;
}

/** A block that has stayed must be the same object in both versions, and the blocks must have kept their order. */
export function changedBlocks(before: readonly Block[], after: readonly Block[]): ChangedBlocks[] {
  const indexes = new Map(before.map((block, index) => [block, index]));
  const changes: ChangedBlocks[] = [];
  let index = 0;
  let fresh: string[] = [];
  for (const block of [...after, undefined]) {
    const end = block ? indexes.get(block) : before.length;
    if (end === undefined) {
      fresh.push(block?.text ?? '');
      continue;
    }
    const count = end - index;
    if (count === fresh.length)
      for (const [i, text] of fresh.entries()) changes.push({ index: index + i, count: 1, after: text });
    else changes.push({ index, count, after: fresh.join('') });
    index = end + 1;
    fresh = [];
  }
  return changes;
}
