/** The keys of the page of places. They go by position, so that they work while a Korean or Vietnamese input method is on. */
import type { PlacesState } from './state';

const PAGE = 10;

export type Pressed = Pick<KeyboardEvent, 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function actionFor(
  state: PlacesState,
  { code, ctrlKey, metaKey, shiftKey, altKey }: Pressed,
): (() => void) | undefined {
  if (altKey) return undefined;
  if (ctrlKey || metaKey) {
    if (code.endsWith('Enter')) return () => state.takeTicked();
    if (code === 'KeyA') return () => state.tick(state.list?.rows);
    const type = ({ KeyZ: shiftKey ? 'redo' : 'undo', KeyY: 'redo', KeyS: 'save' } as const)[code];
    return type && (() => state.request({ type }));
  }
  const digit = /^(?:Digit|Numpad)([1-9])$/.exec(code)?.[1];
  if (digit !== undefined) return () => state.take(Number(digit) - 1);
  const move = (step: number) => (): void => state.select(state.index + step);
  const actions: Partial<Record<string, () => void>> = {
    ArrowDown: move(1),
    ArrowUp: move(-1),
    PageDown: move(PAGE),
    PageUp: move(-PAGE),
    End: move(Infinity),
    Home: move(-Infinity),
    ArrowLeft: () => state.sideways(-1),
    ArrowRight: () => state.sideways(1),
    Enter: () => state.enter(),
    NumpadEnter: () => state.enter(),
    KeyO: () => state.open(),
    KeyD: () => state.dismiss(),
    Delete: () => state.dismiss(),
    Space: () => state.tick(),
    KeyC: () => state.export(shiftKey ? 'file' : 'clipboard'),
  };
  return actions[code];
}
