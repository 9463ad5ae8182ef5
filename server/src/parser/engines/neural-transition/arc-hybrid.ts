/** Arc-hybrid (Kuhlmann et al. 2011): a word's left dependents come from the buffer's front, and its right ones on the stack. */
import type { Heads } from '../../../tree/heads';
import type { Configuration } from '../../transition/configuration';
import { LEFT, RIGHT, SHIFT, type TransitionSystem } from '../../transition/system';

/** After Goldberg and Nivre (2013). A head that is not given costs nothing. */
function cost(state: Configuration, action: number, tree: Heads): number {
  const top = state.top();
  const front = state.front();
  let lost = 0;
  if (action === SHIFT) {
    for (const word of state.stack) lost += Number(tree[word] === front) + Number(word !== top && tree[front] === word);
    return lost;
  }
  for (const word of state.buffer) lost += Number(tree[word] === top);
  const head = tree[top];
  const isStillPossible = head === state.top(1) || (front > 0 && head >= front);
  return lost + Number(isStillPossible && head !== (action === LEFT ? front : state.top(1)));
}

export const arcHybrid: TransitionSystem = {
  title: 'Arc-hybrid',
  actionNames: ['SHIFT', 'LEFT', 'RIGHT'],
  buildsCrossings: false,
  isLegal({ stack, buffer }, action) {
    if (action === SHIFT) return buffer.length > 0;
    if (action === LEFT) return buffer.length > 0 && stack.length > 1;
    // The root gets its one dependent last.
    return action === RIGHT && stack.length > (buffer.length > 0 ? 2 : 1);
  },
  arcOf: (state, action) =>
    action === SHIFT ? undefined : [action === LEFT ? state.front() : state.top(1), state.top()],
  apply(state, action) {
    const arc = this.arcOf(state, action);
    if (!arc) return state.shift();
    state.attach(arc[0], arc[1]);
    state.stack.pop();
  },
  cost,
  contradicts: (state, action, given) => cost(state, action, given) > 0,
  oracleFor: (tree) => (state) =>
    [LEFT, RIGHT, SHIFT].find((action) => {
      const arc = arcHybrid.isLegal(state, action) ? arcHybrid.arcOf(state, action) : undefined;
      if (!arc) return action === SHIFT && state.buffer.length > 0;
      return tree[arc[1]] === arc[0] && cost(state, action, tree) === 0;
    }),
};
