import { attributeText, type SvgElement } from '../../server/src/diagram/svg';

/** Strings become text nodes, never markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function focusCanvas(): void {
  document.getElementById('canvas')?.focus({ preventScroll: true });
}

/** A click gives the focus back to the drawing, so that the next key is the diagram's. */
export function button(
  attributes: Record<string, string>,
  action: () => void,
  ...face: (Node | string)[]
): HTMLElement {
  const element = html('button', attributes, ...face);
  element.addEventListener('click', () => {
    focusCanvas();
    action();
  });
  return element;
}

/** Leaves an unchanged element alone, so that a button in it keeps the focus. */
export class Filler {
  private readonly contents = new Map<HTMLElement, string>();

  /** `basis` is all that the children depend on. */
  fill(element: HTMLElement, basis: unknown, make: () => (Node | string)[]): void {
    const key = JSON.stringify(basis ?? null);
    if (this.contents.get(element) !== key) element.replaceChildren(...make());
    this.contents.set(element, key);
  }
}

export function svg({ tag, attributes, children }: SvgElement): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, attributeText(value));
  if (typeof children === 'string') element.textContent = children;
  else element.append(...children.map(svg));
  return element;
}

/** The number in a `data-` attribute of the event's target or an element around it. */
export function indexAt(target: EventTarget | null, name: 'node' | 'arc' | 'spine'): number | undefined {
  const value = target instanceof Element ? target.closest(`[data-${name}]`)?.getAttribute(`data-${name}`) : undefined;
  return value === undefined || value === null ? undefined : Number(value);
}
