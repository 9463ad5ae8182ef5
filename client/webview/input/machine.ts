/** What every key and pointer event means, as one state machine. It knows no DOM, and writes only through its effects. */
import { type NodeColumn, ROOT } from '../../../server/src/diagram/model';

/** Indexes into the diagram's nodes and arcs. A word is its form, its number and the space around them. A drag can also end on ROOT. */
export type Target =
  | { readonly part: 'word'; readonly node: number }
  | { readonly part: 'cell'; readonly node: number; readonly column: NodeColumn }
  | { readonly part: 'arc'; readonly node: number; readonly arc: number; readonly isLabel?: boolean };

interface ForHead {
  readonly isEnhanced: boolean;
}

export type State =
  | { readonly type: 'idle' }
  /** A head's number is being typed. */
  | (ForHead & { readonly type: 'number'; readonly digits: string })
  /** `candidate` is where the arrow keys are. After a click there is none, and keys keep their usual meaning. */
  | (ForHead & { readonly type: 'choosing'; readonly candidate?: number })
  /** The button is down, and the pointer has not moved. `choosing` is what the press began in. */
  | { readonly type: 'pressed'; readonly target: Target; readonly choosing?: ForHead }
  | (ForHead & { readonly type: 'dragging' })
  /** A head has been clicked. It is written once that can no longer become a double click. */
  | (ForHead & { readonly type: 'clicked'; readonly candidate: number })
  | { readonly type: 'box' }
  /** Something was refused while later keys were waiting. They were meant for its result, so no key acts until Escape. */
  | { readonly type: 'halted' };

export type Input =
  | {
      readonly type: 'key';
      readonly name: string;
      readonly isRepeat?: boolean;
      /** It was pressed before a refusal could be seen. */
      readonly precedesRefusal?: boolean;
      /** It was pressed before the present sentence was on screen. */
      readonly precedesSentence?: boolean;
    }
  | { readonly type: 'down'; readonly target: Target | undefined }
  /** The pointer has moved further than a click would. */
  | { readonly type: 'move'; readonly hasShift: boolean }
  | { readonly type: 'up'; readonly target: Target | undefined; readonly hasShift: boolean }
  | { readonly type: 'doubleClick'; readonly node: number }
  | { readonly type: 'singleClick' }
  /** A word of the running text above the drawing has been clicked. */
  | { readonly type: 'wordInText'; readonly node: number }
  | (ForHead & { readonly type: 'choose' })
  | { readonly type: 'boxOpened' | 'boxClosed' }
  /** The focus has gone, or the text or the cursor has changed from outside. */
  | { readonly type: 'interrupted' };

export type Problem = 'noSuchHead' | 'noSuchWord' | 'cycle' | 'notWritten' | 'unread';

/** Each waits until the one before has been answered. */
export type Effect =
  | (ForHead & {
      readonly type: 'attach';
      readonly head: number;
      readonly advances: boolean;
      readonly isPointed?: true;
    })
  | { readonly type: 'select'; readonly node: number }
  | { readonly type: 'editCell'; readonly column: NodeColumn }
  | { readonly type: 'clickArc'; readonly arc: number; readonly isLabel?: boolean }
  | { readonly type: 'binding'; readonly name: string }
  | { readonly type: 'toBox' }
  | { readonly type: 'say'; readonly problem: Problem; readonly digits: string }
  | { readonly type: 'again'; readonly input: Input };

export interface Context {
  readonly ids: readonly string[];
  readonly selected: number;
  /** The nodes that depend on the selected one, and so cannot be its head. */
  readonly descendants: readonly number[];
  /** Whether the next word is to the left. */
  readonly isMirrored: boolean;
}

export interface KeyOutcome {
  readonly state: State;
  readonly effects: readonly Effect[];
}

type In<Type extends State['type']> = Extract<State, { type: Type }>;

export const IDLE: State = { type: 'idle' };
export const SAVE = 'Ctrl+S';
/** After a number, this key goes to that word. */
export const GO_TO = '/';
const DIGIT = /^\d$/;
const CONFIRMING = ['Enter', 'Space'];
const ACCEPTING = [...CONFIRMING, 'A'];

const to = (state: State, ...effects: Effect[]): KeyOutcome => ({ state, effects });
const attach = ({ isEnhanced }: ForHead, head: number, advances = false): Extract<Effect, { type: 'attach' }> => ({
  type: 'attach',
  head,
  isEnhanced,
  advances,
});
const attachPointed = (state: ForHead, head: number): Effect => ({ ...attach(state, head), isPointed: true });

export function step(state: State, input: Input, context: Context): KeyOutcome {
  if (input.type === 'key' && input.precedesRefusal && state.type === 'idle') return whileHalted(state, input, context);
  if (input.type === 'wordInText') return afterClickInText(state, input.node, context);
  if (state.type === 'halted') return whileHalted(state, input, context);
  if (state.type === 'number') return typingNumber(state, input, context);
  if (input.type === 'boxOpened') return to({ type: 'box' });
  if (state.type === 'box') return inBox(state, input);
  if (input.type === 'interrupted') return to(IDLE);
  if (input.type === 'doubleClick')
    return to(IDLE, { type: 'select', node: input.node }, { type: 'editCell', column: 'form' });
  if (state.type === 'idle') return whileIdle(input, context);
  if (input.type === 'key' && input.name === 'Escape') return to(IDLE);
  if (state.type === 'choosing') return whileChoosing(state, input, context);
  if (state.type === 'clicked') return afterClick(state, input);
  // A second press means that the release was missed.
  if (input.type === 'down') return whileIdle(input, context);
  return state.type === 'pressed' ? whilePressed(state, input, context) : whileDragging(state, input, context);
}

/** The node that the digits name, if it can be the head. */
export function headNumbered(digits: string, { ids, selected }: Context): number | undefined {
  if (digits === '0') return ROOT;
  return ids.includes(digits) && ids[selected] !== digits ? ids.indexOf(digits) : undefined;
}

/** The same, unless that head would make a cycle. Only enhanced edges may. */
export function possibleHead({ digits, isEnhanced }: In<'number'>, context: Context): number | undefined {
  const head = headNumbered(digits, context);
  return head !== undefined && !isEnhanced && context.descendants.includes(head) ? undefined : head;
}

function whileIdle(input: Input, context: Context): KeyOutcome {
  if (input.type === 'down') return to(input.target ? { type: 'pressed', target: input.target } : IDLE);
  if (input.type === 'choose')
    return to({ type: 'choosing', isEnhanced: input.isEnhanced, candidate: context.selected });
  if (input.type !== 'key') return to(IDLE);
  if (DIGIT.test(input.name) && context.ids.length > 0)
    return to({ type: 'number', digits: input.name, isEnhanced: false });
  // A held key would accept one unread sentence after another.
  if (input.name === 'Enter' && input.isRepeat) return to(IDLE);
  if (ACCEPTING.includes(input.name) && input.precedesSentence)
    return to(IDLE, { type: 'say', problem: 'unread', digits: '' });
  return to(IDLE, { type: 'binding', name: input.name });
}

function whileHalted(state: State, input: Input, context: Context): KeyOutcome {
  if (input.type === 'down') return whileIdle(input, context);
  if (input.type !== 'key') return input.type === 'interrupted' ? to(IDLE) : to(state);
  if (input.name === SAVE) return to(state, { type: 'binding', name: SAVE });
  return to(input.name === 'Escape' ? IDLE : { type: 'halted' });
}

/** No digit ends the number, so the same keys do the same in a sentence of any length. */
function typingNumber(state: In<'number'>, input: Input, context: Context): KeyOutcome {
  const { digits } = state;
  const head = possibleHead(state, context);
  if (input.type === 'interrupted' || input.type === 'boxOpened' || (input.type === 'down' && head === undefined))
    return to(step(IDLE, input, context).state, { type: 'say', problem: 'notWritten', digits });
  if (input.type !== 'key' && input.type !== 'down') return to(state);
  const name = input.type === 'key' ? input.name : '';
  if (DIGIT.test(name)) return to({ ...state, digits: digits + name });
  if (name === 'Escape' || (name === 'Backspace' && digits.length === 1)) return to(IDLE);
  if (name === 'Backspace') return to({ ...state, digits: digits.slice(0, -1) });
  if (name === GO_TO) {
    const node = context.ids.indexOf(digits);
    return node < 0 ? to(state, { type: 'say', problem: 'noSuchWord', digits }) : to(IDLE, { type: 'select', node });
  }
  if (head === undefined) {
    // The keys that follow were meant for a word with its head, so none acts until the number is mended.
    const saving: Effect[] = name === SAVE ? [{ type: 'binding', name }] : [];
    const problem = headNumbered(digits, context) === undefined ? 'noSuchHead' : 'cycle';
    return to(state, ...saving, { type: 'say', problem, digits });
  }
  if (CONFIRMING.includes(name)) return to(IDLE, attach(state, head, true));
  // An enhanced edge goes on to ask for its label.
  return to(IDLE, attach(state, head), { type: 'again', input });
}

function whileChoosing(state: In<'choosing'>, input: Input, context: Context): KeyOutcome {
  const { isEnhanced, candidate } = state;
  if (input.type === 'down')
    return to(input.target ? { type: 'pressed', target: input.target, choosing: { isEnhanced } } : IDLE);
  if (input.type !== 'key') return to(state);
  const { name } = input;
  if (DIGIT.test(name)) return to({ type: 'number', digits: name, isEnhanced });
  if (name === 'Backspace') return to(IDLE);
  if (name === 'R') return to(IDLE, attach(state, ROOT, true));
  if (candidate === undefined) return whileIdle(input, context);
  if (name === '←' || name === '→') {
    const next = candidate + ((name === '←') === context.isMirrored ? 1 : -1);
    return to(next in context.ids ? { ...state, candidate: next } : state);
  }
  if (!CONFIRMING.includes(name)) return whileIdle(input, context);
  return candidate === context.selected ? to(IDLE) : to(IDLE, attach(state, candidate, true));
}

function whilePressed(state: In<'pressed'>, input: Input, { selected }: Context): KeyOutcome {
  const { target, choosing } = state;
  const select: Effect = { type: 'select', node: target.node };
  if (input.type === 'move') return to({ type: 'dragging', isEnhanced: input.hasShift }, select);
  if (input.type !== 'up') return to(state);
  if (target.part === 'cell') return to(IDLE, select, { type: 'editCell', column: target.column });
  // In rows, a click that was meant to choose a head may hit that word's label, and must not accept it.
  if (target.part === 'arc')
    return choosing && target.node !== selected
      ? to(IDLE, select)
      : to(IDLE, select, { type: 'clickArc', arc: target.arc, isLabel: target.isLabel });
  if (!choosing) return to({ type: 'choosing', isEnhanced: input.hasShift }, select);
  return target.node === selected ? to(IDLE) : to({ type: 'clicked', ...choosing, candidate: target.node });
}

function whileDragging(state: In<'dragging'>, input: Input, { selected }: Context): KeyOutcome {
  if (input.type !== 'up') return to(state);
  const head = input.target?.node;
  return head === undefined || head === selected ? to(IDLE) : to(IDLE, attachPointed(state, head));
}

function afterClick(state: In<'clicked'>, input: Input): KeyOutcome {
  if (input.type === 'up') return to(state);
  if (input.type === 'down' && input.target?.node === state.candidate)
    return to({ type: 'pressed', target: input.target });
  if (input.type === 'key' && CONFIRMING.includes(input.name)) return to(IDLE, attachPointed(state, state.candidate));
  return to(IDLE, attachPointed(state, state.candidate), { type: 'again', input });
}

/** A head that is out of view in the drawing is still in view in the text. */
function afterClickInText(state: State, node: number, context: Context): KeyOutcome {
  if (state.type === 'choosing') return node === context.selected ? to(IDLE) : to(IDLE, attachPointed(state, node));
  const ended = step(state, { type: 'interrupted' }, context);
  return to(ended.state, ...ended.effects, { type: 'select', node });
}

function inBox(state: State, input: Input): KeyOutcome {
  if (input.type === 'boxClosed') return to(IDLE);
  if (input.type !== 'key') return to(state);
  return to(state, input.name === SAVE ? { type: 'binding', name: SAVE } : { type: 'toBox' });
}
