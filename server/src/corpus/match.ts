/** Finds the matches of a query in a sentence, by backtracking. Different nodes stand for different words. */
import { type Constraint, nodesOf, type Query } from './query';
import type { IndexedSentence } from './sentence-index';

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
}

const TRIES_BETWEEN_PAUSES = 20_000;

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
  return { steps, atOnce, slots: names.length };
}

export class Matcher {
  private readonly pattern: Plan;
  private readonly filters: readonly (Plan & { isWanted: boolean })[];
  private tries = 0;

  constructor(private readonly query: Query) {
    const nodes = nodesOf(query);
    this.pattern = plan(query.pattern, [], nodes);
    this.filters = query.filters.map(({ isWanted, constraints }) => ({ ...plan(constraints, nodes), isWanted }));
  }

  /** Each match gives the positions of the pattern's nodes. In between comes `undefined`, so that a caller can pause or stop. */
  *matches(sentence: IndexedSentence): Generator<number[] | undefined> {
    if (sentence.length === 0 || !this.query.globals.every((test) => test(sentence))) return;
    for (const words of this.bindings(sentence, this.pattern, [])) {
      let isKept = true;
      for (const filter of words ? this.filters : []) {
        let isFound = false;
        for (const extended of this.bindings(sentence, filter, words ?? [])) {
          if ((isFound = extended !== undefined)) break;
          yield undefined;
        }
        if (!(isKept = isFound === filter.isWanted)) break;
      }
      if (isKept) yield words?.slice();
    }
  }

  private *bindings(
    sentence: IndexedSentence,
    { steps, atOnce, slots }: Plan,
    known: readonly number[],
  ): Generator<number[] | undefined> {
    const words = [...known];
    while (words.length < slots) words.push(0);
    const passes = (tests: Step['tests']): boolean => {
      for (const { holds, first, second } of tests) if (!holds(sentence, words[first], words[second])) return false;
      return true;
    };
    for (let depth = passes(atOnce) ? 0 : -1; depth >= 0;) {
      if (depth === steps.length) {
        yield words;
        depth--;
        continue;
      }
      if (++this.tries % TRIES_BETWEEN_PAUSES === 0) yield undefined;
      const { slot, tests } = steps[depth];
      const word = ++words[slot];
      if (word > sentence.length) {
        words[slot] = 0;
        depth--;
      } else if (passes(tests) && words.indexOf(word) === words.lastIndexOf(word)) depth++;
    }
  }
}
