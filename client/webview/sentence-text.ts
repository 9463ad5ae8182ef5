/** The sentence as running text, in which the selected word's phrase is lit and a click selects a word or chooses it as the head. */

import type { Diagram } from '../../server/src/diagram/model';
import { focusCanvas, html } from './dom';
import { phraseOf } from './marks';
import type { Page } from './page';

export interface Stretch {
  readonly text: string;
  /** The nodes that it stands for: several for a multiword token, none for what lies between words. */
  readonly nodes: readonly number[];
}

/** A form that is not found this close to the last one is not in the text. */
const FURTHEST = 12;

export function stretchesOf(text: string, { nodes, tokens }: Diagram): Stretch[] {
  const stretches: Stretch[] = [];
  let read = 0;
  nodes.forEach((node, index) => {
    const token = tokens.find(({ first, last }) => first <= index && index <= last);
    if (node.position === 0 || (token && token.first !== index)) return;
    const { form } = token ?? node;
    const start = text.indexOf(form, read);
    if (start < 0 || start - read > FURTHEST) return;
    const covered = Array.from({ length: token ? token.last - index + 1 : 1 }, (_, i) => index + i);
    stretches.push({ text: text.slice(read, start), nodes: [] }, { text: form, nodes: covered });
    read = start + form.length;
  });
  return [...stretches, { text: text.slice(read), nodes: [] }].filter((stretch) => stretch.text !== '');
}

export class SentenceText {
  readonly element = html('p', { id: 'sentence', dir: 'auto' });
  private stretches: readonly Stretch[] = [];
  private shown = '';

  constructor(private readonly page: Page) {
    this.element.addEventListener('click', ({ target }) => {
      const node = this.stretches[[...this.element.children].findIndex((child) => child === target)]?.nodes.at(0);
      // A drag selects text to copy.
      if (node === undefined || getSelection()?.isCollapsed === false) return;
      focusCanvas();
      page.inTurn(() => page.onInput({ type: 'wordInText', node }));
    });
  }

  update(): void {
    const { view, selected } = this.page;
    const { element } = this;
    const stretches = view ? stretchesOf(view.text, view.diagram) : [];
    if (JSON.stringify(stretches) !== JSON.stringify(this.stretches))
      element.replaceChildren(
        ...stretches.map(({ text, nodes }) => html('span', nodes.length > 0 ? { class: 'word' } : {}, text)),
      );
    this.stretches = stretches;
    const phrase = phraseOf(view?.diagram.arcs ?? [], selected);
    const isLit = (index: number): boolean =>
      index >= 0 && (stretches.at(index)?.nodes.some((node) => phrase.has(node)) ?? false);
    stretches.forEach(({ nodes }, i) => {
      element.children[i].classList.toggle('phrase', nodes.length > 0 ? isLit(i) : isLit(i - 1) && isLit(i + 1));
      element.children[i].classList.toggle('selected', nodes.includes(selected));
    });
    const shown = `${view?.firstLine} ${selected}`;
    if (shown !== this.shown) element.querySelector('.selected')?.scrollIntoView({ block: 'nearest' });
    this.shown = shown;
  }
}
