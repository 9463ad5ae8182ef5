/** Finds out which tier belongs to which, where the file does not say. */
import { most } from '../sample';
import type { Annotation, Tier } from './tiers';
import { lettersIn } from './word-times';

/** In milliseconds. */
const TOLERANCE = 20;

/** A tier belongs to another if it has its words, or the same intervals. One that has a parent or children stays as it is. */
export function withParents(tiers: readonly Tier[]): Tier[] {
  const placed = new Map<Tier, Tier>();
  const tops: Tier[] = [];
  const length = ({ annotations }: Tier): number =>
    annotations.reduce((sum, { begin = 0, end = 0 }) => sum + end - begin, 0) / Math.max(1, annotations.length);
  // Of two tiers with about the same intervals, the upper one is the transcript.
  for (const tier of tiers
    .filter(({ parent }) => !parent)
    .toSorted((a, b) => (length(b) > 1.25 * length(a) ? 1 : length(a) > 1.25 * length(b) ? -1 : 0))) {
    const isFree = !tiers.some(({ parent }) => parent === tier);
    const candidates = isFree ? tops.filter((top) => !areTwoPeople(top, tier)) : [];
    const child = candidates.map((top) => asChildOf(top, tier)).find((each) => each !== undefined);
    placed.set(tier, child ?? tier);
    if (!child) tops.push(tier);
  }
  return tiers.map((tier) => placed.get(tier) ?? tier);
}

function asChildOf(parent: Tier, tier: Tier): Tier | undefined {
  let next = 0;
  const annotations = tier.annotations.map((annotation): Annotation => {
    const { begin = 0, end = 0 } = annotation;
    while (next < parent.annotations.length && (parent.annotations[next].end ?? 0) < end - TOLERANCE) next++;
    const around = parent.annotations.at(next);
    return around && (around.begin ?? 0) <= begin + TOLERANCE ? { ...annotation, parent: around } : annotation;
  });
  const belongs = ({ text, begin, end, parent: around }: Annotation): boolean =>
    around !== undefined &&
    ((begin === around.begin && end === around.end) || lettersIn(around.text).includes(lettersIn(text)));
  // A listener's short answers may echo the speaker too, but they are fewer than the speaker's utterances.
  const isChild = most(annotations, belongs) && 2 * annotations.length > parent.annotations.length;
  return isChild ? { ...tier, annotations, parent, speaker: parent.speaker } : undefined;
}

function areTwoPeople(one: Tier, other: Tier): boolean {
  return one.namesPerson === true && other.namesPerson === true && one.speaker !== other.speaker;
}
