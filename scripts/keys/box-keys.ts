/** Finds the fewest keys that give an answer in the picker, by trying them in the real one. */
import type { Picker } from '../../client/webview/picker/picker';
import type { HeadlessDiagram } from './headless-diagram';
import { cheapest, type Desk, keyCount, repeated, strike, type Stroke } from './strokes';

/** A longer piece from the middle of an option is never the shortest way to it. */
const LONGEST_PIECE = 3;

export interface Goal {
  /** The key that opens the box. */
  readonly opener: string;
  /** The answer as one would type it. */
  readonly text: string;
  /** Whether an answer has the same result as `text`. */
  readonly isMet?: (answer: string) => boolean;
}

/** Undefined if the box cannot give that answer. The diagram is left as it was. */
export function keysInBox({ diagram, usesShortcuts }: Desk, goal: Goal): readonly Stroke[] | undefined {
  const { picker } = diagram;
  diagram.press(goal.opener);
  const { value, isLatin } = picker.line;
  const isList = picker.question?.isList === true;
  diagram.press('Escape');
  const typing = (text: string): Stroke[] => (isLatin ? [...text] : [{ composed: text }]);

  let best: readonly Stroke[] | undefined;
  for (const start of starts(value, goal.text, isList, typing).sort((a, b) => keyCount(a) - keyCount(b))) {
    if (best && keyCount(start) + 2 >= keyCount(best)) break;
    diagram.press(goal.opener);
    const ending = typeWithoutAnswering(diagram, start) ? keysToAnswer(picker, goal, usesShortcuts) : undefined;
    diagram.press('Escape');
    best = cheapest([best, ending && [goal.opener, ...start, ...ending]]);
  }
  return best;
}

/** Stops at a digit that would take an option, and then says no. */
function typeWithoutAnswering(diagram: HeadlessDiagram, strokes: readonly Stroke[]): boolean {
  for (const stroke of strokes) {
    if (typeof stroke === 'string' && diagram.picker.numbered.includes(stroke)) return false;
    strike(diagram, [stroke]);
  }
  return true;
}

/** What is worth typing before choosing: pieces of the wanted text, after erasing all or part of the old one. */
function starts(old: string, wanted: string, isList: boolean, typing: (text: string) => Stroke[]): Stroke[][] {
  let shared = 0;
  while (shared < old.length && old[shared] === wanted[shared]) shared++;
  const mended = [...repeated('Backspace', old.length - shared), ...typing(wanted.slice(shared))];
  const pieces = piecesOf(wanted).map(typing);
  if (!isList) return [['Backspace'], ['End', ...mended], ...pieces];
  // The options complete only the last item of a list, so the items before it are typed whole.
  const missing = wanted.split('|').filter((item) => !old.split('|').includes(item));
  const completed = (items: readonly string[]): Stroke[][] =>
    piecesOf(items.at(-1) ?? '').map((piece) => typing([...items.slice(0, -1), piece].join('|')));
  const afresh = [...pieces, ...completed(wanted.split('|'))].map((keys) => ['Ctrl+Backspace', ...keys]);
  return [mended, ...pieces, ...completed(missing), ...afresh];
}

function piecesOf(text: string): string[] {
  const pieces = new Set(['']);
  for (let end = 1; end <= text.length; end++) {
    pieces.add(text.slice(0, end));
    for (let start = Math.max(0, end - LONGEST_PIECE); start < end; start++) pieces.add(text.slice(start, end));
  }
  return [...pieces];
}

function keysToAnswer(
  picker: Picker,
  { text, isMet = (answer) => answer === text }: Goal,
  usesShortcuts: boolean,
): readonly Stroke[] | undefined {
  const { active } = picker;
  const plans: Stroke[][] = [];
  for (let index = -1; index < picker.matches.length; index++) {
    const answer = picker.answerAt(index);
    if (answer === undefined || !isMet(answer)) continue;
    plans.push([...repeated(index > active ? '↓' : '↑', Math.abs(index - active)), 'Enter']);
    if (usesShortcuts && index in picker.numbered) plans.push([picker.numbered[index]]);
  }
  return cheapest(plans);
}
