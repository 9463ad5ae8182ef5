/** Turns the pointer's events into input for the state machine. */
import { NODE_COLUMNS, ROOT } from '../../../server/src/diagram/model';
import { indexAt } from '../dom';
import type { Drawing } from '../drawing';
import type { Controller } from './controller';
import type { Input, Target } from './machine';

const DRAG_PIXELS = 5;
/** The default of Windows and macOS. */
const DOUBLE_CLICK_MILLISECONDS = 500;
const EDGE_PIXELS = 30;
const SCROLL_PIXELS = 10;

const columnAt = (element: Element): string | null | undefined =>
  element.closest('[data-column]')?.getAttribute('data-column');

function targetOf(element: Element, drawing: Drawing): Target | undefined {
  if (element.closest('#make-root')) return { part: 'word', node: ROOT };
  const arc = indexAt(element, 'arc');
  if (arc !== undefined)
    return { part: 'arc', node: drawing.arcs[arc].node, arc, isLabel: element.closest('.label') !== null };
  const node = indexAt(element, 'node');
  if (node === undefined) return undefined;
  const column = NODE_COLUMNS.find((each) => each !== 'form' && each === columnAt(element));
  return column ? { part: 'cell', node, column } : { part: 'word', node };
}

/** In rows, a word's label lies over it. A line alone is no place to drop an arc. */
function dropTargetAt({ clientX, clientY }: PointerEvent, drawing: Drawing): Target | undefined {
  const targets = document.elementsFromPoint(clientX, clientY).map((element) => targetOf(element, drawing));
  return targets.find((target) => target && target.part !== 'arc');
}

export function listenToPointer(controller: Controller, drawing: Drawing): void {
  const { page } = controller.editing;
  const canvas = drawing.element;
  /** Where the last press was, until the pointer leaves that place. */
  let origin: PointerEvent | undefined;
  /** Set while the button is down. */
  let held: PointerEvent | undefined;
  let clickTimer: number | undefined;

  const send = (input: Input): void => {
    const { words } = page;
    controller.send(input, () => page.words !== words);
  };
  const followDrag = (): void => {
    const pointer = page.input.type === 'dragging' ? held : undefined;
    if (pointer) scrollTowards(canvas, pointer);
    drawing.trail(pointer);
    if (held) requestAnimationFrame(followDrag);
  };

  canvas.addEventListener('pointerdown', (event) => {
    // A far head needs the scroll bars.
    const isOnScrollBar =
      event.target === canvas && (event.offsetX >= canvas.clientWidth || event.offsetY >= canvas.clientHeight);
    if (event.button !== 0 || isOnScrollBar || !(event.target instanceof Element)) return;
    clearTimeout(clickTimer);
    page.messages.noteInput();
    origin = event;
    held = event;
    drawing.hold(true);
    send({ type: 'down', target: targetOf(event.target, drawing) });
    requestAnimationFrame(followDrag);
  });

  document.addEventListener('pointermove', (event) => {
    held &&= event;
    if (!origin || Math.hypot(event.clientX - origin.clientX, event.clientY - origin.clientY) < DRAG_PIXELS) return;
    origin = undefined;
    send({ type: 'move', hasShift: event.shiftKey });
  });

  document.addEventListener('pointerup', (event) => {
    if (!held) return;
    held = undefined;
    const pressed = origin?.target instanceof Element ? targetOf(origin.target, drawing) : undefined;
    // An arc that has changed since it was drawn is not the one that the user meant.
    if (pressed?.part === 'arc' && drawing.isOutdated(pressed.arc)) send({ type: 'interrupted' });
    send({ type: 'up', target: dropTargetAt(event, drawing), hasShift: event.shiftKey });
    // The click that follows must still find what was pressed.
    setTimeout(() => drawing.hold(false));
    clickTimer = window.setTimeout(() => send({ type: 'singleClick' }), DOUBLE_CLICK_MILLISECONDS);
  });

  canvas.addEventListener('dblclick', ({ target }) => {
    const node = indexAt(target, 'node');
    if (node !== undefined && target instanceof Element && columnAt(target) === 'form')
      send({ type: 'doubleClick', node });
  });
  canvas.addEventListener('wheel', (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    drawing.zoomBy(Math.exp(-event.deltaY / 400));
  });
  const release = (): void => {
    held = undefined;
    drawing.hold(false);
    send({ type: 'singleClick' });
    send({ type: 'interrupted' });
  };
  window.addEventListener('blur', release);
  document.addEventListener('pointercancel', release);
}

/** Goes on for as long as a drag is held at an edge. Below the picture is the button that makes a word the root. */
function scrollTowards(canvas: HTMLElement, { clientX, clientY }: PointerEvent): void {
  const { left, top, right, bottom } = canvas.getBoundingClientRect();
  const speed = (at: number, from: number, to: number): number =>
    SCROLL_PIXELS * (Number(at > to - EDGE_PIXELS) - Number(at < from + EDGE_PIXELS));
  canvas.scrollBy(speed(clientX, left, right), speed(clientY, top, bottom));
}
