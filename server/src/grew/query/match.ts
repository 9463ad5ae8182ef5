/** Finds the matches of a query in a sentence, by backtracking. */
import type { Graph } from '../graph/graph';
import type { Lookup } from './lexicon';
import { type PlacedTest, type MatchingPlan, planFor } from './plan';
import { namesOf, type Pattern, type Query } from './query';

/** The numbers of the nodes and edges that `namesOf` lists. */
export type Match = readonly number[];

interface Search extends MatchingPlan {
  readonly lookups: readonly Lookup[];
}

const TRIES_BETWEEN_PAUSES = 20_000;
const AT_ONCE = { matches: 500, pauses: 10 };

export function lookupsOf({ constraints }: Pattern): Lookup[] {
  return constraints.flatMap(({ lookup }) => lookup ?? []);
}

export class Matcher {
  private readonly pattern: Search;
  private readonly filters: readonly (Search & { isWanted: boolean })[];
  private tries = 0;

  constructor(
    query: Query,
    private readonly triesLastFirst = false,
  ) {
    const names = namesOf(query);
    this.pattern = { ...planFor(query, names, []), lookups: lookupsOf(query) };
    this.filters = query.filters.map((filter) => ({
      ...planFor(filter, [...new Set([...names, ...namesOf(filter)])], names),
      lookups: lookupsOf(filter).length === 0 ? [] : [...lookupsOf(query), ...lookupsOf(filter)],
      isWanted: filter.isWanted,
    }));
  }

  /** Between the matches comes `undefined`, so that a caller can pause or stop. */
  *matches(graph: Graph): Generator<Match | undefined> {
    if (graph.nodes.length === 1) return;
    this.tries = 0;
    for (const match of this.bindings(graph, this.pattern, [])) {
      if (!match) yield undefined;
      else if (yield* this.passesFilters(graph, match)) yield match.slice();
    }
  }

  /** As many matches as can be found at once. */
  within(graph: Graph): { matches: Match[]; isComplete: boolean } {
    const matches: Match[] = [];
    let pauses = 0;
    for (const match of this.matches(graph)) {
      if (match) matches.push(match);
      else pauses++;
      if (matches.length === AT_ONCE.matches || pauses === AT_ONCE.pauses) return { matches, isComplete: false };
    }
    return { matches, isComplete: true };
  }

  private *passesFilters(graph: Graph, match: Match): Generator<undefined, boolean> {
    for (const filter of this.filters) {
      let isFound = false;
      for (const extended of this.bindings(graph, filter, match)) {
        isFound = extended !== undefined;
        if (isFound) break;
        yield undefined;
      }
      if (isFound !== filter.isWanted) return false;
    }
    return true;
  }

  private *bindings(graph: Graph, search: Search, known: Match): Generator<Match | undefined> {
    const { steps, names, atOnce } = search;
    const match = [...known];
    while (match.length < names.length) match.push(0);
    const choices: (readonly number[])[] = [];
    const tried = steps.map(() => 0);
    for (let depth = passes(atOnce, graph, match) ? 0 : -1; depth >= 0;) {
      if (depth === steps.length) {
        if (isInLexicons(search, graph, match)) yield match;
        depth--;
        continue;
      }
      this.tries++;
      if (this.tries % TRIES_BETWEEN_PAUSES === 0) yield undefined;
      const { place, candidates, source, distinct, tests } = steps[depth];
      if (tried[depth] === 0) choices[depth] = candidates(graph, match[source]);
      if (tried[depth] === choices[depth].length) {
        tried[depth] = 0;
        depth--;
        continue;
      }
      match[place] = choices[depth][this.triesLastFirst ? choices[depth].length - 1 - tried[depth] : tried[depth]];
      tried[depth]++;
      if (differs(match, place, distinct) && passes(tests, graph, match)) depth++;
    }
  }
}

function passes(tests: readonly PlacedTest[], graph: Graph, match: Match): boolean {
  for (const { holds, first, second } of tests) if (!holds(graph, match[first], match[second])) return false;
  return true;
}

function differs(match: Match, place: number, others: readonly number[]): boolean {
  for (const other of others) if (match[other] === match[place]) return false;
  return true;
}

/** Each value alone is in its column already. Here they must also stand in one entry. */
function isInLexicons({ lookups, names }: Search, graph: Graph, match: Match): boolean {
  const elementOf = (name: string): number => match[names.indexOf(name)];
  return lookups.every(({ lexicon }) => lexicon.select(lookups, graph, elementOf).length > 0);
}
