/** Pairs the rows of two versions of some sentences by their place in the text, whatever their ids say. */
import { distance } from 'fastest-levenshtein';
import type { RowKind } from '../conllu/row';

export interface AlignableRow {
  /** The start of a sentence counts as a row, so that splitting and joining sentences add and remove one. */
  readonly kind: RowKind | 'start';
  readonly letters: string;
  readonly lemma: string;
  /** Tells which of two rows with the same letters is the new one. */
  readonly hint: string;
}

/** Takes so many rows of each version. */
export interface AlignmentStep {
  /** `recut`: the same letters, as other words. */
  readonly type: 'same' | 'recut' | 'added' | 'removed';
  readonly earlier: number;
  readonly later: number;
}

const SAME: AlignmentStep = { type: 'same', earlier: 1, later: 1 };
const ADDED: AlignmentStep = { type: 'added', earlier: 0, later: 1 };
const REMOVED: AlignmentStep = { type: 'removed', earlier: 1, later: 0 };
/** Adding or removing a word costs 1. */
const COSTS = { recut: 1, respelt: 1.2, otherRow: 0.6, otherHint: 0.01 };
const MOST_CELLS = 2_000_000;

/** The cheapest steps from one version to the other. Undefined if they are too long to compare. */
export function pairRows(
  earlier: readonly AlignableRow[],
  later: readonly AlignableRow[],
): AlignmentStep[] | undefined {
  const plain = stepsOverSameLetters(earlier, later);
  if (plain) return plain;
  const width = later.length + 1;
  if (earlier.length * width > MOST_CELLS) return undefined;
  // From each place to the end.
  const costs = new Float64Array((earlier.length + 1) * width);
  const best = new Array<AlignmentStep>(costs.length);
  for (let place = costs.length - 2; place >= 0; place--) {
    costs[place] = Infinity;
    for (const [step, cost] of stepsFrom(earlier, later, Math.floor(place / width), place % width)) {
      const total = cost + costs[place + step.earlier * width + step.later];
      if (total >= costs[place]) continue;
      costs[place] = total;
      best[place] = step;
    }
  }
  const steps: AlignmentStep[] = [];
  for (let place = 0; place < costs.length - 1; place += best[place].earlier * width + best[place].later)
    steps.push(best[place]);
  return steps;
}

/** Versions that differ at most in their cut into words need no search. Undefined for any others. */
function stepsOverSameLetters(
  earlier: readonly AlignableRow[],
  later: readonly AlignableRow[],
): AlignmentStep[] | undefined {
  const steps: AlignmentStep[] = [];
  let i = 0;
  let j = 0;
  while (i < earlier.length && j < later.length) {
    const isUnchanged = earlier[i].kind === later[j].kind && earlier[i].letters === later[j].letters;
    const step = isUnchanged ? SAME : recutFrom(earlier, later, i, j);
    if (!step) return undefined;
    steps.push(step);
    i += step.earlier;
    j += step.later;
  }
  return i === earlier.length && j === later.length ? steps : undefined;
}

function* stepsFrom(
  earlier: readonly AlignableRow[],
  later: readonly AlignableRow[],
  i: number,
  j: number,
): Generator<[AlignmentStep, number]> {
  const a = earlier.at(i);
  const b = later.at(j);
  if (a && a.kind === b?.kind) {
    if (a.letters === b.letters) yield [SAME, a.hint === b.hint ? 0 : COSTS.otherHint];
    else if (a.kind !== 'word' || isRespelt(a, b))
      yield [SAME, COSTS.respelt + (a.lemma === b.lemma ? 0 : COSTS.otherHint)];
    const recut = recutFrom(earlier, later, i, j);
    if (recut) yield [recut, COSTS.recut];
  }
  if (a) yield [REMOVED, a.kind === 'word' ? 1 : COSTS.otherRow];
  if (b) yield [ADDED, b.kind === 'word' ? 1 : COSTS.otherRow];
}

/** A corrected form, rather than another word in its place. */
function isRespelt(a: AlignableRow, b: AlignableRow): boolean {
  if (a.lemma !== '_' && a.lemma === b.lemma) return true;
  const [before, after] = [a, b].map(({ letters }) => letters.toLowerCase().normalize('NFD'));
  return 3 * distance(before, after) <= Math.max(before.length, after.length);
}

/** The fewest words from here on that have the same letters in both versions, if those are not one and one. */
function recutFrom(
  earlier: readonly AlignableRow[],
  later: readonly AlignableRow[],
  i: number,
  j: number,
): AlignmentStep | undefined {
  const taken = { earlier: 0, later: 0 };
  let before = '';
  let after = '';
  do {
    const isBehind = before.length <= after.length;
    const row = isBehind ? earlier.at(i + taken.earlier) : later.at(j + taken.later);
    if (row?.kind !== 'word') return undefined;
    taken[isBehind ? 'earlier' : 'later']++;
    if (isBehind) before += row.letters;
    else after += row.letters;
    if (!before.startsWith(after) && !after.startsWith(before)) return undefined;
  } while (before !== after);
  return taken.earlier + taken.later > 2 ? { type: 'recut', ...taken } : undefined;
}
