/** Key presses, and how many a piece of work takes. */
import { convertHangulToQwerty } from 'es-hangul';
import { telexKeysOf } from '../../client/webview/keys/telex';
import type { HeadlessDiagram } from './headless-diagram';

/** A key's name, or text that goes through the input method. */
export type Stroke = string | { readonly composed: string };

/** Where the annotator works, and with which keys. */
export interface Desk {
  readonly diagram: HeadlessDiagram;
  /** The shortcuts are Shift with a digit, a digit in the picker, a number with a slash, and Shift+N. */
  readonly usesShortcuts: boolean;
}

/** Hangul is typed on the two-set layout, and Vietnamese in Telex. A key with Shift or Ctrl counts as one. */
export function keyCount(strokes: readonly Stroke[]): number {
  const count = (stroke: Stroke): number =>
    typeof stroke === 'string' ? 1 : [...telexKeysOf(convertHangulToQwerty(stroke.composed))].length;
  return strokes.reduce((sum: number, stroke) => sum + count(stroke), 0);
}

export function cheapest(plans: Iterable<readonly Stroke[] | undefined>): readonly Stroke[] | undefined {
  let best: readonly Stroke[] | undefined;
  for (const plan of plans) if (plan && (!best || keyCount(plan) < keyCount(best))) best = plan;
  return best;
}

export const repeated = (key: string, count: number): string[] => Array<string>(count).fill(key);

export function strike(diagram: HeadlessDiagram, strokes: readonly Stroke[]): void {
  for (const stroke of strokes) {
    if (typeof stroke === 'string') diagram.press(stroke);
    else diagram.compose(stroke.composed);
  }
}
