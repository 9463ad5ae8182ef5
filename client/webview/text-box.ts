/**
 * The picker's line of text. A read-only input turns every input method off, so for labels and tags it is one, and the
 * typing and the caret are done here.
 */
import { html } from './dom';
import type { Key } from './keys/key';

export class TextBox {
  readonly input = html('input', {
    role: 'combobox',
    'aria-controls': 'options',
    'aria-autocomplete': 'list',
    'aria-readonly': 'false',
    autocomplete: 'off',
    spellcheck: 'false',
    dir: 'auto',
  });
  /** An invisible copy of the text before the caret, whose edge shows as the caret. */
  private readonly caret = html('span', { class: 'caret', 'aria-hidden': 'true' });
  readonly element = html('div', { class: 'text-box' }, this.input, this.caret);

  constructor(private readonly onChange: () => void) {
    this.input.addEventListener('input', onChange);
    this.input.addEventListener('pointerup', () => this.showCaret());
    this.input.addEventListener('paste', (event) => {
      if (!this.isLatin) return;
      event.preventDefault();
      this.insert(event.clipboardData?.getData('text/plain').trim() ?? '');
    });
  }

  get isLatin(): boolean {
    return this.input.readOnly;
  }

  set isLatin(isLatin: boolean) {
    this.input.readOnly = isLatin;
    this.showCaret();
  }

  get value(): string {
    return this.input.value;
  }

  private get start(): number {
    return this.input.selectionStart ?? 0;
  }

  private get end(): number {
    return this.input.selectionEnd ?? 0;
  }

  select(start: number, end = start): void {
    this.input.setSelectionRange(Math.max(0, start), Math.max(0, end));
    this.showCaret();
  }

  /** Does what the key would do in an ordinary text box. */
  press({ name, latin, text, erases }: Key): void {
    const { start, end, value } = this;
    const step = Number(start === end);
    if (name === 'Backspace') this.replace(start - step, end, '');
    else if (name === 'Ctrl+Backspace') this.replace(0, end, '');
    else if (name === 'Delete') this.replace(start, end + step, '');
    else if (name === '←') this.select(start - step);
    else if (name === '→') this.select(end + step);
    else if (name === 'Shift+←') this.select(start - 1, end);
    else if (name === 'Home') this.select(0);
    else if (name === 'End') this.select(value.length);
    else if (name === 'Ctrl+A') this.select(0, value.length);
    // A rewrite that reaches further back than the text is aimed at the key that opened the box.
    else if (this.isLatin || (erases ?? 0) > start) this.insert(latin);
    else if (text !== '') this.replace(start - (erases ?? 0), end, text);
  }

  private insert(text: string): void {
    if (text !== '') this.replace(this.start, this.end, text);
  }

  private replace(start: number, end: number, text: string): void {
    this.input.setRangeText(text, Math.max(0, start), Math.min(end, this.value.length), 'end');
    this.showCaret();
    this.onChange();
  }

  private showCaret(): void {
    const { caret, input, start } = this;
    caret.hidden = !this.isLatin || start !== this.end;
    caret.textContent = this.value.slice(0, start);
    if (caret.hidden) return;
    const room = input.clientWidth - 2 * caret.offsetLeft;
    input.scrollLeft = Math.min(Math.max(input.scrollLeft, caret.offsetWidth - room), caret.offsetWidth);
    caret.style.translate = `${-input.scrollLeft}px`;
  }
}
