/**
 * Covington's algorithm as list-based transitions (Nivre 2008). Each new word is compared with the earlier ones from right to
 * left, so any two can be joined. SHIFT ends the comparisons, and puts the words that were passed back on the stack.
 */
import { findCycles, type Heads, NO_HEAD, subtreeOf } from '../../../tree/heads';
import type { Configuration } from '../../transition/configuration';
import { arcBetween, LEFT, OTHER, RIGHT, SHIFT, type TransitionSystem } from '../../transition/system';

function apply(state: Configuration, action: number): void {
  const { stack, passed } = state;
  if (action === SHIFT) {
    stack.push(...passed.splice(0).reverse());
    state.shift();
    if (state.buffer.length === 0) finish(state);
    return;
  }
  const arc = arcBetween(state.top(), state.front(), action);
  if (arc) state.attach(arc[0], arc[1]);
  passed.push(...stack.splice(-1));
}

/** Of the words without a head, the one with the most below it is the root, and takes the others. */
function finish(state: Configuration): void {
  const { heads } = state;
  const tops = state.stack.splice(1).filter((word) => heads[word] === NO_HEAD);
  const sizes = tops.length > 1 ? tops.map((word) => subtreeOf(heads, word).size) : [1];
  const root = tops[sizes.indexOf(Math.max(...sizes))];
  for (const word of tops) state.attach(word === root ? 0 : root, word);
}

/**
 * The arcs between words that are lost for good, with one for each cycle that the others would make with the arcs there
 * are (Gómez-Rodríguez and Fernández-González 2015). A root that has got a head counts too.
 */
function lossAfter(state: Configuration, action: number, tree: Heads): number {
  const front = state.front() + Number(action === SHIFT);
  const nextLeft = action === SHIFT ? state.front() : state.top() - 1;
  const { heads } = state;
  const arc = arcBetween(state.top(), state.front(), action);
  if (arc) heads[arc[1]] = arc[0];
  let lost = 0;
  for (let word = 1; word < tree.length; word++) {
    const head = tree[word];
    if (head === NO_HEAD || heads[word] === head || (head === 0 && heads[word] === NO_HEAD)) continue;
    const later = Math.max(head, word);
    const isAhead = later > front || (later === front && Math.min(head, word) <= nextLeft);
    if (heads[word] === NO_HEAD && isAhead) heads[word] = head;
    else lost++;
  }
  return lost + findCycles(heads).length;
}

function isLegal(state: Configuration, action: number): boolean {
  if (action === SHIFT) return true;
  const arc = arcBetween(state.top(), state.front(), action);
  if (!arc) return state.top() > 1;
  return state.top() > 0 && state.headOf(arc[1]) === NO_HEAD && !state.isBelow(arc[0], arc[1]);
}

function cost(state: Configuration, action: number, tree: Heads): number {
  const others = [SHIFT, LEFT, RIGHT, OTHER].filter((other) => other !== action && isLegal(state, other));
  const own = lossAfter(state, action, tree);
  return own - Math.min(own, ...others.map((other) => lossAfter(state, other, tree)));
}

/** Looks only at the two words at hand. The exact cost would take the whole sentence, at each of its n² steps. */
function contradicts(state: Configuration, action: number, given: Heads): boolean {
  const front = state.front();
  const isDue = (head: number, word: number): boolean => given[word] === head && state.headOf(word) === NO_HEAD;
  const isLinked = (word: number): boolean => word > 0 && (isDue(front, word) || isDue(word, front));
  if (action === SHIFT) return state.stack.some(isLinked);
  const arc = arcBetween(state.top(), front, action);
  if (!arc) return isLinked(state.top());
  const [head, word] = arc;
  if (given[word] !== NO_HEAD) return given[word] !== head;
  let above = head;
  for (let steps = 0; above > 0 && above !== word && steps < given.length; steps++)
    above = state.headOf(above) === NO_HEAD ? given[above] : state.headOf(above);
  return above === word;
}

export const covington: TransitionSystem = {
  title: 'Covington',
  actionNames: ['SHIFT', 'LEFT', 'RIGHT', 'PASS'],
  buildsCrossings: true,
  isLegal,
  apply,
  cost,
  arcOf: (state, action) => arcBetween(state.top(), state.front(), action),
  contradicts,
  oracleFor: (tree) => (state) => {
    const top = state.top();
    const front = state.front();
    if (top > 0 && tree[top] === front) return LEFT;
    if (top > 0 && tree[front] === top) return RIGHT;
    return state.stack.some((word) => word > 0 && (tree[word] === front || tree[front] === word)) ? OTHER : SHIFT;
  },
};
