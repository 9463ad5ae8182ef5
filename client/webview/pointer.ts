/** Clicking and dragging in the diagram. */
import { NODE_COLUMNS, type NodeColumn, ROOT } from '../../server/src/diagram/model';
import { indexAt } from './dom';
import type { Editing } from './editing';
import { hasPairs } from './morphemes';

const DRAG_PIXELS = 5;
const EDGE_PIXELS = 30;

function columnAt(target: EventTarget | null): NodeColumn | undefined {
  const name = target instanceof Element ? target.closest('[data-column]')?.getAttribute('data-column') : undefined;
  return NODE_COLUMNS.find((column) => column === name);
}

export function listenToPointer(editing: Editing): void {
  const { page, drawing } = editing;
  const canvas = drawing.element;
  let press:
    | { node: number; column: NodeColumn | undefined; x: number; y: number; wasChoosing: boolean; isDragging: boolean }
    | undefined;
  const cancel = (): void => {
    page.choosing = undefined;
    page.render();
  };
  const selectThen = (node: number, work: () => void): void => {
    if (node !== page.selected) page.select(node);
    page.inTurn(work);
  };
  const headUnder = ({ clientX, clientY }: PointerEvent): number | undefined => {
    // In rows, a word's label lies over it.
    const elements = document.elementsFromPoint(clientX, clientY);
    if (elements.at(0)?.closest('#make-root')) return ROOT;
    return elements.map((element) => indexAt(element, 'node')).find((node) => node !== undefined);
  };

  canvas.addEventListener('pointerdown', (event) => {
    const node = indexAt(event.target, 'node');
    if (event.button !== 0) return;
    page.message = '';
    drawing.hold(true);
    // Below or beside the picture are the scroll bars, which a far head needs.
    if (node === undefined && event.target !== canvas) cancel();
    press =
      node === undefined
        ? undefined
        : {
            node,
            column: columnAt(event.target),
            x: event.clientX,
            y: event.clientY,
            wasChoosing: page.choosing !== undefined,
            isDragging: false,
          };
  });

  document.addEventListener('pointermove', (event) => {
    if (!press || event.buttons !== 1) return;
    if (!press.isDragging) {
      if (Math.hypot(event.clientX - press.x, event.clientY - press.y) < DRAG_PIXELS) return;
      press.isDragging = true;
      page.select(press.node);
      editing.startChoosing(event.shiftKey);
    }
    canvas.scrollLeft += (Number(event.clientX > innerWidth - EDGE_PIXELS) - Number(event.clientX < EDGE_PIXELS)) * 20;
    const { top, bottom } = canvas.getBoundingClientRect();
    canvas.scrollTop += (Number(event.clientY > bottom - EDGE_PIXELS) - Number(event.clientY < top + EDGE_PIXELS)) * 12;
    drawing.trail(event);
  });

  document.addEventListener('pointerup', (event) => {
    const pressed = press;
    press = undefined;
    drawing.trail();
    // The click that follows must still find what was pressed.
    setTimeout(() => drawing.hold(false));
    if (!pressed) return;
    const head = headUnder(event);
    if (pressed.isDragging || pressed.wasChoosing) {
      if (head === undefined || head === page.selected) cancel();
      else page.inTurn(() => editing.attach(head));
    } else if (pressed.column && pressed.column !== 'form') {
      const { column } = pressed;
      const isPaired = (column === 'lemma' || column === 'xpos') && hasPairs(page.nodes[pressed.node]);
      selectThen(pressed.node, () => (isPaired ? editing.editMorphemes() : editing.editCell(column)));
    } else {
      page.select(pressed.node);
      editing.startChoosing(event.shiftKey);
    }
  });

  canvas.addEventListener('click', ({ target }) => {
    const index = indexAt(target, 'arc');
    const arc = index === undefined ? undefined : page.view?.diagram.arcs[index];
    if (index === undefined || !arc || JSON.stringify(arc) !== JSON.stringify(drawing.arcs[index])) return;
    if (arc.kind === 'suggested') page.actor(arc.node)({ type: 'accept', scope: 'word' });
    else if (arc.kind === 'other') page.actor(arc.node)({ type: 'decide', winner: 'theirs' });
    else if (arc.kind === 'enhanced') editing.editEdge(index);
    else selectThen(arc.node, () => editing.editLabel());
  });

  canvas.addEventListener(
    'dblclick',
    ({ target }) => columnAt(target) === 'form' && page.inTurn(() => editing.editCell('form')),
  );
  canvas.addEventListener('wheel', (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    drawing.zoomBy(Math.exp(-event.deltaY / 400));
  });
  const release = (): void => {
    press = undefined;
    drawing.hold(false);
    cancel();
  };
  window.addEventListener('blur', release);
  document.addEventListener('pointercancel', release);
}
