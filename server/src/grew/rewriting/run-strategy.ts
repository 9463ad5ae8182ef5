/** Applies a strategy to one graph. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { Pausable } from '../../host/slices';
import type { Graph } from '../graph/graph';
import { type IsFeature, Obstacle } from './application';
import type { Rule } from './rule';
import type { Strategy } from './strategy';

/** A graph, and the rule applications that led to it. */
export interface State {
  readonly graph: Graph;
  readonly steps: number;
  readonly rule?: Rule;
  readonly previous?: State;
}

/** Rules that would go on for ever. It is their fault and not the sentence's, so all rewriting stops. */
export class Loop extends InputError {
  constructor(
    message: string,
    /** The sentence's first, counted from 0. */
    readonly line = 0,
  ) {
    super(message);
  }
}

/** Between the results comes `undefined`, so that a caller can pause or stop. */
type Results = Generator<State | undefined, void>;

/** A sentence that has grown by this many times and characters is taken to grow for ever. */
const MOST_GROWTH = { times: 8, characters: 5000 };
const MOST_BRANCHES = 5000;
const DEEPEST_CALL = 900;

/** The one result, or the graph as it was if there is none. */
export function* runStrategy(strategy: Strategy, graph: Graph, isFeature: IsFeature): Pausable<State> {
  const start = { graph, steps: 0 };
  let found: State | undefined;
  for (const state of new Run(start, isFeature).results(strategy, start, 0)) {
    if (!state) yield;
    else if (!found) found = state;
    else if (state.graph.signature !== found.graph.signature)
      throw new Obstacle(t('The strategy has several results. Choose one with Onf or Pick.'), state.rule?.name);
  }
  return found ?? start;
}

/** Earliest first. */
export function historyOf(last: State, since = 0): State[] {
  const states = [];
  for (let state: State | undefined = last; state && state.steps > since; state = state.previous) states.push(state);
  return states.reverse();
}

function loopOf(last: State, since: number): Loop {
  const rules = new Set(historyOf(last, since).map(({ rule }) => rule?.name));
  return new Loop(
    rules.size === 1
      ? t('The rule {0} never ends, because it still matches after its commands.', [...rules].join())
      : t('These rules never end, because each makes another match again: {0}.', [...rules].sort().join(', ')),
  );
}

function* firstOf(results: Results): Generator<undefined, State | undefined> {
  for (const state of results) {
    if (state) return state;
    yield undefined;
  }
  return undefined;
}

class Run {
  private branches = 0;
  private mostCharacters: number | undefined;

  constructor(
    private readonly start: State,
    private readonly isFeature: IsFeature,
  ) {}

  /** `calls` counts the strategies that this one is within. */
  *results(strategy: Strategy, state: State, calls: number): Results {
    if (strategy.kind === 'rules') return yield* this.applications(strategy.rules, state);
    if (strategy.kind === 'named') {
      if (calls > DEEPEST_CALL)
        throw new Loop(
          t(
            'The strategy {0} calls itself without end, or lies more than {1} calls deep.',
            strategy.name,
            DEEPEST_CALL,
          ),
        );
      return yield* this.results(strategy.target(), state, calls + 1);
    }
    const { kind, parts } = strategy;
    const run = (from: State, part = parts[0]): Results => this.results(part, from, calls + 1);
    if (kind === 'Seq') yield* this.sequence(parts, state, calls + 1);
    else if (kind === 'Alt') for (const part of parts) yield* run(state, part);
    else if (kind === 'Pick') yield yield* firstOf(run(state));
    else if (kind === 'If') yield* run(state, (yield* firstOf(run(state))) ? parts[1] : parts[2]);
    else if (kind === 'Onf') yield yield* this.normalForm(run, state);
    else if (kind === 'Iter') yield* this.normalForms(run, state);
    else yield* this.orUnchanged(run(state), state);
  }

  private *applications(rules: readonly Rule[], state: State): Results {
    for (const rule of rules) {
      for (const match of rule.matcher.matches(rule.seesEnhanced ? state.graph : state.graph.basic)) {
        const graph = match && rule.apply(state.graph, match, this.isFeature);
        yield graph && { graph, rule, previous: state, steps: state.steps + 1 };
      }
    }
  }

  private *sequence(parts: readonly Strategy[], state: State, calls: number): Results {
    // A list of open steps, where recursion would pass every pause up through all of them.
    const open: Iterator<State | undefined>[] = [[state].values()];
    const branches = parts.map(() => 0);
    while (open.length > 0) {
      const step = open[open.length - 1].next();
      const place = open.length - 1;
      if (step.done) open.pop();
      else if (!step.value || place === parts.length) yield step.value;
      else {
        if (branches[place] > 0) this.branch(step.value);
        branches[place]++;
        open.push(this.results(parts[place], step.value, calls));
      }
    }
  }

  private *orUnchanged(results: Results, state: State): Results {
    let isProductive = false;
    for (const result of results) {
      isProductive ||= result !== undefined;
      yield result;
    }
    if (!isProductive) yield state;
  }

  /** Finds a cycle by Brent's method: each graph is compared with one that is kept for twice as long each time. */
  private *normalForm(run: (from: State) => Results, start: State): Generator<undefined, State> {
    let state = start;
    let kept = { signature: '', steps: 0 };
    // Few rules apply more often than there are words, and so most runs need no signature.
    let nextKept = start.steps + start.graph.nodes.length;
    for (let next = yield* firstOf(run(state)); next && next !== state; next = yield* firstOf(run(state))) {
      state = next;
      if (kept.steps === 0 && state.steps < nextKept) continue;
      const signature = this.signatureOf(state, kept.steps || start.steps);
      if (signature === kept.signature) throw loopOf(state, kept.steps);
      if (state.steps >= nextKept) {
        kept = { signature, steps: state.steps };
        nextKept = 2 * state.steps - start.steps;
      }
      yield undefined;
    }
    return state;
  }

  private *normalForms(run: (from: State) => Results, start: State): Results {
    const seen = new Set([start.graph.signature]);
    const open = [{ state: start, results: run(start), count: 0 }];
    let repeated: State | undefined;
    let hasResult = false;
    while (open.length > 0) {
      const top = open[open.length - 1];
      const step = top.results.next();
      if (step.done) {
        open.pop();
        hasResult ||= top.count === 0;
        if (top.count === 0) yield top.state;
      } else if (step.value && step.value !== top.state) {
        if (top.count > 0) this.branch(step.value);
        top.count++;
        const signature = this.signatureOf(step.value, start.steps);
        if (seen.has(signature)) repeated = step.value;
        else open.push({ state: step.value, results: run(step.value), count: 0 });
        seen.add(signature);
      }
      yield undefined;
    }
    if (repeated && !hasResult) throw loopOf(repeated, start.steps);
  }

  private branch({ rule }: State): void {
    this.branches++;
    if (this.branches > MOST_BRANCHES)
      throw new Obstacle(t('The rules can apply in too many orders. Use Onf, which tries one.'), rule?.name);
  }

  /** The rules that applied after `since` steps get the blame for endless growth. */
  private signatureOf(state: State, since: number): string {
    const { signature } = state.graph;
    this.mostCharacters ??= MOST_GROWTH.times * this.start.graph.signature.length + MOST_GROWTH.characters;
    if (signature.length > this.mostCharacters) throw loopOf(state, Math.max(0, Math.min(since, state.steps - 20)));
    return signature;
  }
}
