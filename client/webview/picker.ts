/** A text box over the diagram, with a type-ahead list if there are options. */
import { percent } from '../../server/src/diagram/scene';
import type { Option } from '../../server/src/service/protocol';
import { html } from './dom';

export interface Question {
  readonly title: string;
  readonly anchor: Element | undefined;
  readonly value?: string;
  readonly options?: readonly Option[];
  /** Whether the answer must be one of the options. */
  readonly isClosed?: boolean;
  /** The options complete the last item of a list with bars. */
  readonly isList?: boolean;
  readonly answer: (value: string) => void;
}

const MOST_SHOWN = 60;
/** The key code that browsers report while an input method is at work. */
const COMPOSING = 229;

export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || (event.target instanceof HTMLInputElement && event.keyCode === COMPOSING);
}

export class Picker {
  private readonly input = html('input', {
    role: 'combobox',
    'aria-controls': 'options',
    'aria-autocomplete': 'list',
    autocomplete: 'off',
    spellcheck: 'false',
    dir: 'auto',
  });
  private readonly list = html('ul', { id: 'options', role: 'listbox' });
  readonly element = html('div', { id: 'picker', hidden: '' }, this.input, this.list);
  private question: Question | undefined;
  private matches: readonly Option[] = [];
  private active = -1;

  constructor(private readonly home: HTMLElement) {
    this.input.addEventListener('input', () => this.filter());
    // Switching windows to copy something must not lose what has been typed.
    this.input.addEventListener('blur', () => document.hasFocus() && this.close());
    this.list.addEventListener('pointerdown', (event) => {
      event.preventDefault();
      this.active = [...this.list.children].findIndex(
        (item) => event.target instanceof Node && item.contains(event.target),
      );
      if (this.active >= 0) this.commit();
    });
  }

  get isOpen(): boolean {
    return this.question !== undefined;
  }

  ask(question: Question): void {
    const { input, element } = this;
    this.question = question;
    input.value = question.value ?? '';
    input.placeholder = question.title;
    input.setAttribute('aria-label', question.title);
    element.hidden = false;
    this.filter(question.isList ? undefined : '');
    const anchor = (question.anchor ?? this.home).getBoundingClientRect();
    element.style.left = `${Math.max(4, Math.min(anchor.left, innerWidth - element.offsetWidth - 4))}px`;
    element.style.top = `${Math.max(4, Math.min(question.isClosed ? anchor.bottom : anchor.top, innerHeight - element.offsetHeight - 4))}px`;
    input.focus();
    if (!question.isList) input.select();
  }

  /** Returns whether the key was the picker's own, rather than the text box's. */
  press(key: string): boolean {
    if (key === 'Enter' || key === 'Tab') this.commit();
    else if (key === 'Escape') this.close();
    else if (key === 'ArrowDown' || key === 'ArrowUp')
      this.highlight(Math.max(0, Math.min(this.matches.length - 1, this.active + (key === 'ArrowDown' ? 1 : -1))));
    else return false;
    return true;
  }

  /** For a key that was pressed before the picker was open. */
  replay(key: string): void {
    const { input } = this;
    if (this.press(key) || (key.length > 1 && key !== 'Backspace')) return;
    const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    if (key === 'Backspace') input.setRangeText('', start === end ? Math.max(0, start - 1) : start, end, 'end');
    else input.setRangeText(key, start, end, 'end');
    this.filter();
  }

  private close(): void {
    if (!this.question) return;
    this.question = undefined;
    this.home.focus({ preventScroll: true });
    this.element.hidden = true;
  }

  private commit(): void {
    const { question, input } = this;
    const option = this.active >= 0 ? this.matches.at(this.active)?.value : undefined;
    if (!question || (question.isClosed && option === undefined)) return;
    const kept = question.isList ? input.value.slice(0, input.value.lastIndexOf('|') + 1) : '';
    this.close();
    question.answer(option === undefined ? input.value : kept + option);
  }

  private filter(
    text = this.question?.isList ? this.input.value.slice(this.input.value.lastIndexOf('|') + 1) : this.input.value,
  ): void {
    const typed = text.toLowerCase().normalize();
    const fit = ({ value }: Option): number =>
      [
        value.toLowerCase() === typed,
        value.toLowerCase().startsWith(typed),
        value.toLowerCase().includes(typed),
      ].indexOf(true);
    this.matches = (this.question?.options ?? [])
      .filter((option) => fit(option) >= 0)
      .sort((a, b) => fit(a) - fit(b))
      .slice(0, MOST_SHOWN);
    this.list.replaceChildren(
      ...this.matches.map(({ value, probability }, i) =>
        html(
          'li',
          { id: `option-${i}`, role: 'option' },
          html('span', {}, value),
          html('small', {}, probability === undefined ? '' : percent(probability)),
        ),
      ),
    );
    this.input.setAttribute('aria-expanded', String(this.matches.length > 0));
    this.highlight(this.question?.isClosed ? 0 : -1);
  }

  private highlight(index: number): void {
    this.active = index;
    [...this.list.children].forEach((item, i) => item.setAttribute('aria-selected', String(i === index)));
    this.input.setAttribute('aria-activedescendant', `option-${index}`);
    this.list.children.item(index)?.scrollIntoView({ block: 'nearest' });
  }
}
