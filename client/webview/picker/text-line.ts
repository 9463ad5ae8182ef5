/**
 * Typing in the picker's line of text. A read-only input turns every input method off, so for labels and tags it is one,
 * and the keys are carried out here.
 */
import type { Key } from '../keys/key';

/** What typing needs of an input element. */
export interface Field {
  value: string;
  readOnly: boolean;
  readonly selectionStart: number | null;
  readonly selectionEnd: number | null;
  setSelectionRange(start: number, end: number): void;
}

export class TextLine {
  /** `onCaret` hears of every move of the caret. */
  constructor(
    private readonly field: Field,
    private readonly onCaret: () => void = () => undefined,
  ) {}

  get isLatin(): boolean {
    return this.field.readOnly;
  }

  set isLatin(isLatin: boolean) {
    this.field.readOnly = isLatin;
    this.onCaret();
  }

  get value(): string {
    return this.field.value;
  }

  set value(value: string) {
    this.field.value = value;
  }

  get start(): number {
    return this.field.selectionStart ?? 0;
  }

  get end(): number {
    return this.field.selectionEnd ?? 0;
  }

  select(start: number, end = start): void {
    this.field.setSelectionRange(Math.max(0, start), Math.max(0, end));
    this.onCaret();
  }

  /** Does what the key would do in an ordinary text box, and says whether that was an edit. */
  press({ name, latin, text, erases }: Key): boolean {
    const { start, end, value } = this;
    const step = Number(start === end);
    if (name === 'Backspace') return this.replace(start - step, end, '');
    if (name === 'Ctrl+Backspace') return this.replace(0, end, '');
    if (name === 'Delete') return this.replace(start, end + step, '');
    if (name === '←') this.select(start - step);
    else if (name === '→') this.select(end + step);
    else if (name === 'Shift+←') this.select(start - 1, end);
    else if (name === 'Home') this.select(0);
    else if (name === 'End') this.select(value.length);
    else if (name === 'Ctrl+A') this.select(0, value.length);
    // A rewrite that reaches further back than the text is aimed at the key that opened the box.
    else if (this.isLatin || (erases ?? 0) > start) return this.insert(latin);
    else if (text !== '') return this.replace(start - (erases ?? 0), end, text);
    return false;
  }

  insert(text: string): boolean {
    return text !== '' && this.replace(this.start, this.end, text);
  }

  private replace(start: number, end: number, text: string): true {
    const before = this.value.slice(0, Math.max(0, start));
    this.value = before + text + this.value.slice(end);
    this.select(before.length + text.length);
    return true;
  }
}
