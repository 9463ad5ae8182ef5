/** The features of a configuration, after Zhang and Nivre (2011). Stored models depend on every one of them. */
import { distanceBucket } from '../linear/arc-features';
import { FACT, type Fact, type WordFacts } from '../linear/word-features';
import { scramble } from '../models/random';
import { type Configuration, NOBODY } from './configuration';

/**
 * L and R are the two words that an arc would join, K and J those below L on the stack, and S, T and U those after R.
 * `l`, `r`, `ll` and `rr` are their outermost and second dependents, and `h` is the head.
 */
const PLACES = ['L', 'R', 'K', 'J', 'S', 'T', 'U', 'Ll', 'Lll', 'Lr', 'Lrr', 'Rl', 'Rll', 'Rr', 'Lh', 'Kr'] as const;
const NUMBERS = ['distance', 'Lleft', 'Lright', 'Rleft', 'Rright', 'attached'] as const;

const TEMPLATES = `
  L.form; L.class; L.stem; L.ending; L.xpos; R.form; R.class; R.stem; R.ending; R.xpos; S.form; S.class; S.ending; K.form; T.form
  L.form R.form; L.form R.upos; L.upos R.form; L.class R.class; L.upos R.upos; L.xpos R.xpos; L.ending R.class; L.ending R.stem
  L.class R.ending; L.ending R.ending; L.ending R.first; L.stem R.stem; L.start R.upos; L.upos R.start; L.suffix R.suffix; L.end R.end
  R.class S.class; R.form S.upos; R.upos S.form; R.ending S.class; R.upos S.upos T.upos; S.upos T.upos U.upos
  L.upos R.upos S.upos; L.class R.class S.class; L.upos R.upos S.form; L.form R.upos S.upos; L.upos R.form S.upos; L.upos R.upos S.upos T.upos
  K.upos L.upos R.upos; K.class L.class R.class; K.form L.upos R.upos; K.upos L.upos R.form; J.upos K.upos L.upos; K.upos L.upos R.upos S.upos
  L.upos Ll.upos R.upos; L.upos Lr.upos R.upos; L.upos R.upos Rl.upos; L.upos R.upos Rr.upos; L.class Lr.class R.class; L.class R.class Rl.class
  L.upos Ll.form R.upos; L.upos Lr.form R.upos; L.upos R.upos Rl.form; L.form Rl.form; L.form R.upos Rl.upos; L.ending R.upos Rl.ending
  L.upos Ll.upos Lll.upos; L.upos Lr.upos Lrr.upos; R.upos Rl.upos Rll.upos; L.upos R.upos Rl.upos Rll.upos; K.upos Kr.upos L.upos
  Lh.upos L.upos R.upos; Lh.form R.upos; attached L.upos R.upos; attached L.form; attached K.upos L.upos R.upos
  distance L.upos R.upos; distance L.form; distance R.form; distance L.class R.class; distance L.ending
  Lleft L.class; Lright L.class; Lright L.form; Rleft R.class; Rleft R.form; Rright R.class; Lright Rleft L.upos R.upos`
  .trim()
  .split(/[;\n]/)
  .map((template) => template.trim().split(' '));

const ATOMS = [...new Set([...NUMBERS, ...TEMPLATES.flat()])];
const WORD_ATOMS = ATOMS.slice(NUMBERS.length).map((atom) => atom.split('.'));
const ATOM_PLACES = Int32Array.from(WORD_ATOMS, ([place]) => (PLACES as readonly string[]).indexOf(place));
const ATOM_FACTS = Int32Array.from(WORD_ATOMS, ([, fact]) => FACT[fact as Fact]);
/** Four atoms for each template, filled up with the index of a constant. */
const SLOTS = Int32Array.from(
  TEMPLATES.flatMap((atoms) =>
    [0, 1, 2, 3].map((slot) => (slot < atoms.length ? ATOMS.indexOf(atoms[slot]) : ATOMS.length)),
  ),
);

/** Each feature is the index of its weight for the first action; the other actions' weights follow it. */
export interface FeatureSet {
  readonly count: number;
  collect(state: Configuration, facts: WordFacts, features: Int32Array): void;
}

/** `leftDepth` is how deep in the stack L lies. R comes next. */
export function stackFeatures(leftDepth: 0 | 1): FeatureSet {
  return { count: TEMPLATES.length, collect: (state, facts, features) => collect(state, leftDepth, facts, features) };
}

const places = new Int32Array(PLACES.length);
const values = new Int32Array(ATOMS.length + 1);

function collect(state: Configuration, leftDepth: number, facts: WordFacts, features: Int32Array): void {
  const left = state.top(leftDepth);
  const right = leftDepth === 1 ? state.top() : state.front();
  places[0] = left;
  places[1] = right;
  for (let i = 0; i < 2; i++) places[2 + i] = state.top(leftDepth + 1 + i);
  for (let i = 0; i < 3; i++) places[4 + i] = state.front(1 - leftDepth + i);
  places[7] = state.leftChild(left, 0);
  places[8] = state.leftChild(left, 1);
  places[9] = state.rightChild(left, 0);
  places[10] = state.rightChild(left, 1);
  places[11] = state.leftChild(right, 0);
  places[12] = state.leftChild(right, 1);
  places[13] = state.rightChild(right, 0);
  places[14] = state.headOf(left);
  places[15] = state.rightChild(places[2], 0);

  values[0] = left === NOBODY || right === NOBODY ? 9 : distanceBucket(left, right);
  values[1] = state.childCount(left, 'left');
  values[2] = state.childCount(left, 'right');
  values[3] = state.childCount(right, 'left');
  values[4] = state.childCount(right, 'right');
  values[5] = Number(places[14] >= 0);
  for (let i = 0; i < ATOM_PLACES.length; i++)
    values[NUMBERS.length + i] = facts.get(places[ATOM_PLACES[i]], ATOM_FACTS[i]);

  for (let template = 0; template < TEMPLATES.length; template++) {
    let hash = template;
    for (let slot = 4 * template; slot < 4 * template + 4; slot++)
      hash = (Math.imul(hash, 0x2c1b3c6d) + values[SLOTS[slot]]) | 0;
    features[template] = scramble(hash) << 2;
  }
}
