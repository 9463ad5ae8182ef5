/** Beyond a stack system's features, what that system knows by its shape. Stored models depend on every one of them. */
import { NO_HEAD } from '../../../tree/heads';
import { combine } from '../../models/hash';
import { FACT, type WordFacts } from '../../linear/word-features';
import { type Configuration, NOBODY } from '../../transition/configuration';
import { type FeatureSet, stackFeatures } from '../../transition/features';

const BASIC = stackFeatures(0);
const OWN_COUNT = 27;

/** The words on the stack that the front could be joined to without a crossing arc, nearest first. */
function openWords(state: Configuration): number[] {
  const open: number[] = [];
  const front = state.front();
  for (let word = front - 1; word > 0 && open.length < 3;) {
    const head = state.headOf(word);
    if (word <= state.top()) open.push(word);
    let start = word;
    while (state.leftChild(start, 0) !== NOBODY) start = state.leftChild(start, 0);
    word = head !== NO_HEAD && head < word ? head : start - 1;
  }
  return open;
}

function collect(state: Configuration, facts: WordFacts, features: Int32Array): void {
  const left = state.top();
  const right = state.front();
  const open = openWords(state);
  const isOpen = open[0] === left;
  const [next = NOBODY, afterNext = NOBODY] = isOpen ? open.slice(1) : open;
  const tag = (word: number): number => facts.get(word, FACT.class);
  const form = (word: number): number => facts.get(word, FACT.form);
  const isFree = (word: number): number => Number(word > 0 && state.headOf(word) === NO_HEAD);
  const skipped = Math.min(2, state.passed.filter(isFree).length);
  const firstFree = state.stack.findLast((word) => word !== left && isFree(word)) ?? NOBODY;
  const shape = Number(isOpen) + 2 * isFree(right) + 4 * isFree(left) + 8 * skipped;
  // Where the two words cannot be joined, the question is only whether to look further.
  const isCandidate = isOpen && (isFree(left) || isFree(right));
  BASIC.collect(state, facts, features);
  if (!isCandidate) for (let i = 0; i < BASIC.count; i++) features[i] = combine(i, 0) << 2;
  const own = [
    [shape],
    [shape, tag(left)],
    [shape, tag(right)],
    [shape, form(right)],
    [shape, tag(left), tag(right)],
    [shape, tag(right), tag(right + 1)],
    [shape, tag(right), form(right + 1)],
    [shape, tag(right), tag(right + 1), tag(right + 2)],
    [shape, tag(right), tag(state.headOf(right))],
    [shape, tag(right), form(state.leftChild(right, 0))],
    [shape, tag(next), isFree(next), tag(right)],
    [shape, tag(next), isFree(next), tag(right), tag(left)],
    [shape, form(next), tag(right)],
    [shape, tag(next), form(right)],
    [form(next), form(right)],
    [tag(next), tag(right), tag(right + 1), isFree(right)],
    [tag(next), tag(right), form(state.leftChild(right, 0)), isFree(right)],
    [tag(afterNext), tag(next), tag(right), isFree(right)],
    [tag(afterNext), tag(next), tag(left), tag(right)],
    [shape, tag(firstFree), tag(right)],
    [shape, form(firstFree), tag(right)],
    [shape, tag(firstFree), tag(left), tag(right)],
    [shape, tag(firstFree), tag(right), tag(right + 1)],
    [shape, tag(right - 1), tag(right), tag(left)],
    [shape, tag(left + 1), tag(left), tag(right)],
    [shape, tag(state.headOf(right)), tag(left), tag(right)],
    [shape, Math.min(2, state.buffer.length), Number(next === NOBODY), tag(right)],
  ];
  own.forEach((values, i) => {
    features[BASIC.count + i] = values.reduce((hash, value) => combine(hash, value), BASIC.count + i) << 2;
  });
}

export const covingtonFeatures: FeatureSet = { count: BASIC.count + OWN_COUNT, collect };
