/** Arc-standard, arc-eager and arc-standard with swap (Nivre 2004, 2003 and 2009), with their oracles. */
import { childrenOf, type Heads, NO_HEAD } from '../../tree/heads';
import { type Configuration, NOBODY } from './configuration';
import { type Arc, arcBetween, LEFT, type Oracle, OTHER, replay, RIGHT, SHIFT, type TransitionSystem } from './system';

/** Whether a word that is given this head still waits for it. */
function awaits(state: Configuration, given: Heads, head: number): boolean {
  return given.some((wanted, word) => wanted === head && state.headOf(word) === NO_HEAD);
}

function isAgainst(arc: Arc | undefined, given: Heads): boolean {
  return arc !== undefined && given[arc[1]] !== NO_HEAD && given[arc[1]] !== arc[0];
}

function standardOracle(tree: Heads, shouldSwap: (state: Configuration) => boolean = () => false): Oracle {
  const children = childrenOf(tree);
  return (state) => {
    const below = state.top(1);
    const top = state.top();
    const isComplete = (word: number): boolean =>
      state.childCount(word, 'left') + state.childCount(word, 'right') === children[word].length;
    if (below > 0 && tree[below] === top && isComplete(below)) return LEFT;
    if (below >= 0 && tree[top] === below && isComplete(top) && (below > 0 || state.buffer.length === 0)) return RIGHT;
    if (below > 0 && shouldSwap(state)) return OTHER;
    return state.buffer.length > 0 ? SHIFT : undefined;
  };
}

function joinsWrongly(state: Configuration, action: number, given: Heads): boolean {
  const arc = arcBetween(state.top(1), state.top(), action);
  return isAgainst(arc, given) || (arc !== undefined && awaits(state, given, arc[1]));
}

/** A word whose head is to its left must leave the stack before a word comes that hangs further left. */
function buriesTop(state: Configuration, given: Heads): boolean {
  const top = state.top();
  if (given[top] === NO_HEAD || given[top] > top) return false;
  let above = state.front();
  for (let steps = 0; above > top && steps < given.length; steps++) above = given[above];
  return above !== NO_HEAD && above < top;
}

export const arcStandard: TransitionSystem = {
  title: 'Arc-standard',
  actionNames: ['SHIFT', 'LEFT', 'RIGHT'],
  buildsCrossings: false,
  arcOf: (state, action) => arcBetween(state.top(1), state.top(), action),
  contradicts: (state, action, given) =>
    action === SHIFT ? buriesTop(state, given) : joinsWrongly(state, action, given),
  isLegal({ stack, buffer }, action) {
    if (action === SHIFT) return buffer.length > 0;
    // The root gets its one dependent last.
    if (action === RIGHT) return stack.length > (buffer.length > 0 ? 2 : 1);
    return action === LEFT && stack.length > 2;
  },
  apply(state, action) {
    if (action === SHIFT) return state.shift();
    const below = state.top(1);
    const top = state.top();
    state.stack.pop();
    if (action !== RIGHT) state.stack[state.stack.length - 1] = top;
    if (action === OTHER) state.buffer.push(below);
    else if (action === LEFT) state.attach(top, below);
    else state.attach(below, top);
  },
  oracleFor: (tree) => standardOracle(tree),
};

export const swap: TransitionSystem = {
  ...arcStandard,
  title: 'Swap',
  buildsCrossings: true,
  contradicts: joinsWrongly,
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
    if (word < 0) {
      order[~word] = next;
      next++;
    } else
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

export const arcEager: TransitionSystem = {
  title: 'Arc-eager',
  actionNames: ['SHIFT', 'LEFT', 'RIGHT', 'REDUCE'],
  buildsCrossings: false,
  arcOf: (state, action) => arcBetween(state.top(), state.front(), action),
  contradicts(state, action, given) {
    if (isAgainst(this.arcOf(state, action), given)) return true;
    const front = state.front();
    if (action === LEFT || action === OTHER) return front > 0 && awaits(state, given, state.top());
    const leavesBehind = state.stack.some((word) => given[word] === front && state.headOf(word) === NO_HEAD);
    return (
      leavesBehind ||
      (action === SHIFT && state.stack.includes(given[front])) ||
      (action === RIGHT && state.top() === 0 && given.indexOf(0) > front)
    );
  },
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
    if (action === SHIFT || action === RIGHT) state.shift();
    else state.stack.pop();
  },
  oracleFor: (tree) => (state) => {
    const top = state.top();
    const front = state.front();
    if (front === NOBODY) return state.headOf(top) === NO_HEAD ? undefined : OTHER;
    if (top > 0 && tree[top] === front) return LEFT;
    if (tree[front] === top) return RIGHT;
    const isWantedBelow = state.stack.some((word) => word !== top && (tree[front] === word || tree[word] === front));
    return isWantedBelow && state.headOf(top) > 0 ? OTHER : SHIFT;
  },
  /** After Goldberg and Nivre (2012), with the root's single dependent taken into account. */
  cost(state, action, tree) {
    const top = state.top();
    const front = state.front();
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
