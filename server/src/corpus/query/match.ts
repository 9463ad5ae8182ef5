/** Finds the matches of a query in a sentence, by backtracking. Different nodes stand for different words, unless a name ends in `$`. */
import type { IndexedSentence } from '../sentence-index';
import { ANCHOR } from './fields';
import { type Constraint, nodesOf, type Query } from './query';

/** One node to bind, and the constraints that can be tested once it is. */
interface Step {
  readonly slot: number;
  readonly tests: readonly { readonly holds: Constraint['holds']; readonly first: number; readonly second: number }[];
}

interface Plan {
  readonly steps: readonly Step[];
  /** The constraints on nodes that were bound before. */
  readonly atOnce: Step['tests'];
  readonly slots: number;
  /** The slots that must not share a word. */
  readonly distinct: readonly number[];
}

const TRIES_BETWEEN_PAUSES = 20_000;
const UNBOUND = ANCHOR - 1;

/** Binds next the node that the most constraints then apply to, so that wrong choices fail early. */
function plan(constraints: readonly Constraint[], known: readonly string[], order: readonly string[] = known): Plan {
  const names = [...new Set([...order, ...constraints.flatMap(({ nodes }) => nodes)])];
  const bound = new Set(known);
  let waiting = constraints;
  const readyWith = (name?: string): Constraint[] =>
    waiting.filter(({ nodes }) => nodes.every((node) => node === name || bound.has(node)));
  const take = (name?: string): Step['tests'] => {
    const ready = readyWith(name);
    waiting = waiting.filter((constraint) => !ready.includes(constraint));
    return ready.map(({ holds, nodes }) => ({
      holds,
      first: names.indexOf(nodes[0]),
      second: names.indexOf(nodes[nodes.length - 1]),
    }));
  };
  const atOnce = take();
  const steps: Step[] = [];
  while (bound.size < names.length) {
    const [next] = names.filter((name) => !bound.has(name)).sort((a, b) => readyWith(b).length - readyWith(a).length);
    steps.push({ slot: names.indexOf(next), tests: take(next) });
    bound.add(next);
  }
  const distinct = [...names.keys()].filter((slot) => !names[slot].endsWith('$'));
  return { steps, atOnce, slots: names.length, distinct };
}

export class Matcher {
  private readonly pattern: Plan;
  private readonly filters: readonly (Plan & { isWanted: boolean })[];
  private tries = 0;

  constructor(query: Query) {
    const nodes = nodesOf(query);
    this.pattern = plan(query.pattern, [], nodes);
    this.filters = query.filters.map(({ isWanted, constraints }) => ({ ...plan(constraints, nodes), isWanted }));
  }

  /** Each match gives the positions of the pattern's nodes. In between comes `undefined`, so that a caller can pause or stop. */
  *matches(sentence: IndexedSentence): Generator<number[] | undefined> {
    if (sentence.length === 0) return;
    for (const words of this.bindings(sentence, this.pattern, [])) {
      if (!words) yield undefined;
      else if (yield* this.passesFilters(sentence, words)) yield words.slice();
    }
  }

  private *passesFilters(sentence: IndexedSentence, words: readonly number[]): Generator<undefined, boolean> {
    for (const filter of this.filters) {
      let isFound = false;
      for (const extended of this.bindings(sentence, filter, words)) {
        isFound = extended !== undefined;
        if (isFound) break;
        yield undefined;
      }
      if (isFound !== filter.isWanted) return false;
    }
    return true;
  }

  private *bindings(
    sentence: IndexedSentence,
    { steps, atOnce, slots, distinct }: Plan,
    known: readonly number[],
  ): Generator<number[] | undefined> {
    const words = [...known];
    while (words.length < slots) words.push(UNBOUND);
    const passes = (tests: Step['tests']): boolean => {
      for (const { holds, first, second } of tests) if (!holds(sentence, words[first], words[second])) return false;
      return true;
    };
    const isFree = (slot: number): boolean =>
      !distinct.includes(slot) || distinct.every((other) => other === slot || words[other] !== words[slot]);
    for (let depth = passes(atOnce) ? 0 : -1; depth >= 0;) {
      if (depth === steps.length) {
        yield words;
        depth--;
        continue;
      }
      this.tries++;
      if (this.tries % TRIES_BETWEEN_PAUSES === 0) yield undefined;
      const { slot, tests } = steps[depth];
      words[slot]++;
      if (words[slot] > sentence.length) {
        words[slot] = UNBOUND;
        depth--;
      } else if (passes(tests) && isFree(slot)) depth++;
    }
  }
}
