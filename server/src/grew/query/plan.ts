/** The order in which the matcher binds a pattern's names. */
import type { Candidates, Constraint, Pattern } from './query';

/** A constraint, with the places of its names in a match. */
export interface PlacedTest {
  readonly holds: Constraint['holds'];
  readonly first: number;
  readonly second: number;
}

/** One name to bind, and the constraints that can be tested once it is. */
export interface MatchingStep {
  readonly place: number;
  /** These take what is bound at `source`. */
  readonly candidates: Candidates;
  readonly source: number;
  /** The places of the nodes that it must differ from. */
  readonly distinct: readonly number[];
  readonly tests: readonly PlacedTest[];
}

export interface MatchingPlan {
  readonly names: readonly string[];
  /** The constraints on what was bound before. */
  readonly atOnce: readonly PlacedTest[];
  readonly steps: readonly MatchingStep[];
}

const everyNode: Candidates = ({ nodes }) => nodes;

/** Follows edges where it can, and else binds the node that the most constraints then apply to, so that wrong choices fail early. */
export function planFor(
  { constraints, scope }: Pattern,
  names: readonly string[],
  known: readonly string[],
): MatchingPlan {
  const bound = new Set(known);
  let waiting = constraints;
  const readyWith = (name?: string): Constraint[] =>
    waiting.filter((constraint) => constraint.names.every((each) => each === name || bound.has(each)));
  const take = (name?: string): PlacedTest[] => {
    const ready = readyWith(name);
    waiting = waiting.filter((constraint) => !ready.includes(constraint));
    return ready.map(({ holds, names: own }) => ({
      holds,
      first: names.indexOf(own[0]),
      second: names.indexOf(own[own.length - 1]),
    }));
  };
  const wayTo = (name: string): Pick<MatchingStep, 'candidates' | 'source'> | undefined => {
    const { candidates, names: own } = readyWith(name).find((constraint) => constraint.candidates) ?? {};
    const side = own?.indexOf(name) ?? 0;
    return candidates && own && { candidates: candidates[side], source: names.indexOf(own[1 - side]) };
  };
  const merit = (name: string): number => (wayTo(name) ? constraints.length : 0) + readyWith(name).length;
  // A name that ends in `$` may share its node with another.
  const isExclusive = (name: string): boolean => !scope.edges.has(name) && !name.endsWith('$');

  const atOnce = take();
  const steps: MatchingStep[] = [];
  while (bound.size < names.length) {
    const open = names.filter((name) => !bound.has(name) && (!scope.edges.has(name) || wayTo(name)));
    const [next] = open.sort((a, b) => merit(b) - merit(a));
    steps.push({
      place: names.indexOf(next),
      ...(wayTo(next) ?? { candidates: everyNode, source: 0 }),
      distinct: isExclusive(next) ? [...bound].filter(isExclusive).map((name) => names.indexOf(name)) : [],
      tests: take(next),
    });
    bound.add(next);
  }
  return { names, atOnce, steps };
}
