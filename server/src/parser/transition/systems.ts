/** Arc-standard, arc-eager and arc-standard with swap (Nivre 2004, 2003 and 2009), with their oracles. */
import { childrenOf, type Heads, NO_HEAD } from '../../tree/heads';
import { Configuration, NOBODY } from './configuration';

/** Every system has the first three. The fourth is REDUCE in arc-eager and SWAP in the swap system. */
export const [SHIFT, LEFT, RIGHT, OTHER] = [0, 1, 2, 3];
export const ACTION_COUNT = 4;

export const SYSTEM_NAMES = ['arc-standard', 'arc-eager', 'swap'] as const;
export type SystemName = (typeof SYSTEM_NAMES)[number];

/** The next action towards a tree; undefined when none leads there. */
export type Oracle = (state: Configuration) => number | undefined;

export interface TransitionSystem {
  readonly actionNames: readonly string[];
  /** How deep in the stack the left one of the two words that LEFT and RIGHT join lies. The right one comes next. */
  readonly leftDepth: 0 | 1;
  isLegal(state: Configuration, action: number): boolean;
  apply(state: Configuration, action: number): void;
  oracleFor(tree: Heads): Oracle;
  /** A dynamic oracle: how many arcs of a projective tree the action makes unreachable. */
  cost?(state: Configuration, action: number, tree: Heads): number;
}

/** The arc that an action would make, as head and dependent. */
export function arcOf(
  { leftDepth }: TransitionSystem,
  state: Configuration,
  action: number,
): [head: number, word: number] | undefined {
  const [left, right] = [state.top(leftDepth), leftDepth === 1 ? state.top() : state.front()];
  return action === LEFT ? [right, left] : action === RIGHT ? [left, right] : undefined;
}

const shift = ({ stack, buffer }: Configuration): unknown => stack.push(buffer.pop() ?? NOBODY);

function standardOracle(tree: Heads, shouldSwap: (state: Configuration) => boolean = () => false): Oracle {
  const children = childrenOf(tree);
  return (state) => {
    const [below, top] = [state.top(1), state.top()];
    const isComplete = (word: number): boolean =>
      state.childCount(word, 'left') + state.childCount(word, 'right') === children[word].length;
    if (below > 0 && tree[below] === top && isComplete(below)) return LEFT;
    if (below >= 0 && tree[top] === below && isComplete(top) && (below > 0 || state.buffer.length === 0)) return RIGHT;
    if (below > 0 && shouldSwap(state)) return OTHER;
    return state.buffer.length > 0 ? SHIFT : undefined;
  };
}

const arcStandard: TransitionSystem = {
  actionNames: ['SHIFT', 'LEFT', 'RIGHT'],
  leftDepth: 1,
  isLegal({ stack, buffer }, action) {
    if (action === SHIFT) return buffer.length > 0;
    // The root gets its one dependent last.
    return action !== OTHER && (stack.length > 2 || (action === RIGHT && stack.length === 2 && buffer.length === 0));
  },
  apply(state, action) {
    if (action === SHIFT) return void shift(state);
    const [below, top] = [state.top(1), state.top()];
    state.stack.pop();
    if (action !== RIGHT) state.stack[state.stack.length - 1] = top;
    if (action === OTHER) state.buffer.push(below);
    else if (action === LEFT) state.attach(top, below);
    else state.attach(below, top);
  },
  oracleFor: (tree) => standardOracle(tree),
};

const swap: TransitionSystem = {
  ...arcStandard,
  actionNames: [...arcStandard.actionNames, 'SWAP'],
  isLegal: (state, action) =>
    action === OTHER ? state.top(1) > 0 && state.top(1) < state.top() : arcStandard.isLegal(state, action),
  /** Swaps as late as it can (Nivre, Kuhlmann and Hall 2009): only whole projective pieces change places. */
  oracleFor(tree) {
    const order = projectiveOrder(tree);
    const pieces = replay(arcStandard, tree).state;
    const pieceOf = (word: number): number => {
      while (pieces.headOf(word) !== NO_HEAD) word = pieces.headOf(word);
      return word;
    };
    return standardOracle(
      tree,
      (state) => order[state.top()] < order[state.top(1)] && pieceOf(state.top()) !== pieceOf(state.front()),
    );
  },
};

/** Each word's place when every head stands among its dependents and no arc crosses. */
function projectiveOrder(tree: Heads): number[] {
  const children = childrenOf(tree);
  const order: number[] = [];
  let next = 0;
  // A negative entry is a word whose dependents have been put in place.
  for (const waiting = [0]; waiting.length > 0;) {
    const word = waiting.pop() ?? 0;
    if (word < 0) order[~word] = next++;
    else
      waiting.push(
        ...[
          ...children[word].filter((child) => child < word),
          ~word,
          ...children[word].filter((child) => child > word),
        ].reverse(),
      );
  }
  return order;
}

const hasRoot = (state: Configuration): boolean => state.childCount(0, 'right') > 0;

const arcEager: TransitionSystem = {
  actionNames: ['SHIFT', 'LEFT', 'RIGHT', 'REDUCE'],
  leftDepth: 0,
  isLegal(state, action) {
    const head = state.headOf(state.top());
    if (state.buffer.length === 0) return action === OTHER && state.top() > 0;
    // The root's word stays on the stack to the end, so that there can be no second.
    if (action === OTHER) return head > 0;
    return action !== LEFT || (state.top() > 0 && head === NO_HEAD);
  },
  apply(state, action) {
    if (action === LEFT) state.attach(state.front(), state.top());
    if (action === RIGHT) state.attach(state.top(), state.front());
    if (action === SHIFT || action === RIGHT) shift(state);
    else state.stack.pop();
  },
  oracleFor: (tree) => (state) => {
    const [top, front] = [state.top(), state.front()];
    if (front === NOBODY) return state.headOf(top) === NO_HEAD ? undefined : OTHER;
    if (top > 0 && tree[top] === front) return LEFT;
    if (tree[front] === top) return RIGHT;
    const isWantedBelow = state.stack.some((word) => word !== top && (tree[front] === word || tree[word] === front));
    return isWantedBelow && state.headOf(top) > 0 ? OTHER : SHIFT;
  },
  /** After Goldberg and Nivre (2012), with the root's single dependent taken into account. */
  cost(state, action, tree) {
    const [top, front] = [state.top(), state.front()];
    if (front === NOBODY) return 0;
    let lost = 0;
    if (action === LEFT || action === OTHER) {
      for (const word of state.buffer) lost += Number(tree[word] === top);
      return lost + Number(action === LEFT && tree[top] > front);
    }
    for (const word of state.stack) lost += Number(word > 0 && tree[word] === front && state.headOf(word) === NO_HEAD);
    const head = tree[front];
    const isHeadOnStack = head === 0 ? !hasRoot(state) : state.stack.includes(head);
    if (action === SHIFT) return lost + Number(isHeadOnStack);
    return (
      lost + Number(head !== top && (isHeadOnStack || head > front)) + Number(top === 0 && tree.indexOf(0) > front)
    );
  },
};

export const SYSTEMS: Readonly<Record<SystemName, TransitionSystem>> = {
  'arc-standard': arcStandard,
  'arc-eager': arcEager,
  swap,
};

/** Follows the oracle as far as it goes. `watch` sees each action before it is taken. */
export function replay(
  system: TransitionSystem,
  tree: Heads,
  watch?: (state: Configuration, action: number) => void,
): { state: Configuration; actions: number[] } {
  const state = Configuration.start(tree.length - 1);
  const oracle = system.oracleFor(tree);
  const actions: number[] = [];
  for (let action = oracle(state); action !== undefined && !state.isFinal; action = oracle(state)) {
    watch?.(state, action);
    system.apply(state, action);
    actions.push(action);
  }
  return { state, actions };
}
