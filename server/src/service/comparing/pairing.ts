/** The passages of two documents, paired anew only when one of them has changed. */
import type { Block } from '../../conllu/blocks';
import type { ConlluDocument } from '../../conllu/document';
import { pairPassages, type PassageVersion } from '../../alignment/passages';

export interface PassagePair {
  readonly ours: PassageVersion;
  readonly theirs: PassageVersion;
  /** What only the other has, just before this passage, or at the end after the last. */
  readonly before: readonly PassageVersion[];
  after: readonly PassageVersion[];
}

export interface Pairing {
  /** One for each own passage. */
  readonly pairs: readonly PassagePair[];
  /** By the index of an own block. */
  readonly byIndex: ReadonlyMap<number, PassagePair>;
}

const known = new WeakMap<readonly Block[], WeakMap<readonly Block[], Pairing>>();

export function pairingOf(own: ConlluDocument, other: ConlluDocument): Pairing {
  const withOwn = known.get(own.blocks) ?? new WeakMap<readonly Block[], Pairing>();
  const pairing = withOwn.get(other.blocks) ?? pairAnew(own, other);
  known.set(own.blocks, withOwn.set(other.blocks, pairing));
  return pairing;
}

function pairAnew(own: ConlluDocument, other: ConlluDocument): Pairing {
  const pairs: PassagePair[] = [];
  const missing: PassageVersion[] = [];
  for (const [ours, theirs] of pairPassages([[own], [other]])) {
    if (ours.length === 0) missing.push(theirs);
    else pairs.push({ ours, theirs, before: missing.splice(0), after: [] });
  }
  if (pairs.length > 0) pairs[pairs.length - 1].after = missing;
  return { pairs, byIndex: new Map(pairs.flatMap((pair) => pair.ours.map(({ index }) => [index, pair] as const))) };
}
