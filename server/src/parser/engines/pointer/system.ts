/** Each word in turn points at its head: action `h` attaches the buffer's front to word `h`. */
import { NO_HEAD } from '../../../tree/heads';
import type { TransitionSystem } from '../../transition/system';

export const pointing: TransitionSystem = {
  title: 'Pointer',
  actionNames: [],
  buildsCrossings: true,
  isLegal: (state, head) =>
    head === 0 ? state.childCount(0, 'right') === 0 : head <= state.buffer[0] && !state.isBelow(head, state.front()),
  arcOf: (state, head) => [head, state.front()],
  apply(state, head) {
    state.attach(head, state.front());
    state.buffer.pop();
  },
  contradicts(state, head, given) {
    const word = state.front();
    if (given[word] !== NO_HEAD) return head !== given[word];
    if (head === 0) return given.includes(0);
    // The heads that later words are given may close a cycle.
    let above = head;
    for (let steps = 0; above > 0 && above !== word && steps < given.length; steps++)
      above = above < word ? state.headOf(above) : given[above];
    return above === word;
  },
  oracleFor: (tree) => (state) => tree.at(state.front()),
};
