/** A text box over the diagram, with a type-ahead list if there are options. */
import { t } from '@vscode/l10n';
import { percent } from '../../server/src/diagram/scene';
import type { Option } from '../../server/src/service/protocol';
import { html } from './dom';
import { composed, EarlyKeys } from './keys/early-keys';
import { isInjected } from './keys/injected-keys';
import { isForInputMethod, type Key } from './keys/key';
import type { Page } from './page';
import { TextBox } from './text-box';

export interface Question {
  readonly title: string;
  readonly anchor: Element | undefined;
  readonly value?: string;
  readonly options?: readonly Option[];
  /** Whether the answer must be one of the options. */
  readonly isClosed?: boolean;
  /** The options complete the last item of a list with bars. */
  readonly isList?: boolean;
  /** Set where the answer is a word of the language, which takes the input method. All else takes Latin keys. */
  readonly word?: { readonly language: string; readonly form: string };
  /** Says what is wrong with an answer, which keeps the box open. */
  readonly objection?: (value: string) => string | undefined;
  readonly answer: (value: string) => void;
}

const MOST_SHOWN = 60;
/** How long after the box is on screen the input method may take to start. */
const START_MILLISECONDS = 150;
const OWN_KEYS = ['Enter', 'Shift+Enter', 'Tab', 'Shift+Tab', 'Escape', '↑', '↓', 'F2'];

export class Picker {
  private readonly box = new TextBox(() => this.filter());
  private readonly note = html('p', { role: 'status' });
  private readonly list = html('ul', { id: 'options', role: 'listbox' });
  private readonly about = html('aside');
  readonly element = html('div', { id: 'picker', hidden: '' }, this.box.element, this.note, this.list, this.about);
  private question: Question | undefined;
  private matches: readonly Option[] = [];
  private active = -1;
  private earlyKeys: EarlyKeys | undefined;
  private readyAt = Infinity;
  private isTouched = false;

  constructor(
    private readonly home: HTMLElement,
    private readonly page: Page,
  ) {
    const { input } = this.box;
    // Switching windows to copy something must not lose what has been typed.
    input.addEventListener('blur', () => document.hasFocus() && this.abandon());
    input.addEventListener('compositionstart', () => this.earlyKeys?.noteComposition());
    input.addEventListener('pointerdown', () => this.earlyKeys?.noteEdit());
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
    const { box, element } = this;
    const { input } = box;
    const { word, value = '' } = question;
    this.question = question;
    this.earlyKeys = word && new EarlyKeys(word.language, word.form);
    input.value = value;
    input.placeholder = question.title;
    input.setAttribute('aria-label', question.title);
    element.hidden = false;
    box.isLatin = word === undefined;
    this.filter(question.isList ? undefined : '');
    this.isTouched = false;
    const anchor = (question.anchor ?? this.home).getBoundingClientRect();
    element.style.left = `${Math.max(4, Math.min(anchor.left, innerWidth - element.offsetWidth - 4))}px`;
    element.style.top = `${Math.max(4, Math.min(question.isClosed ? anchor.bottom : anchor.top, innerHeight - element.offsetHeight - 4))}px`;
    input.focus();
    this.page.onInput({ type: 'boxOpened' });
    box.select(question.isList ? value.length : 0, value.length);
    // The browser tells the input method of the new focus when it has drawn the next frame.
    this.readyAt = Infinity;
    const noteStart = (): void => {
      this.readyAt = performance.now() + START_MILLISECONDS;
    };
    requestAnimationFrame(() => requestAnimationFrame(noteStart));
  }

  /** Whether the browser is to deal with the key, as in any text box. */
  leavesToBrowser(event: KeyboardEvent, key: Key): boolean {
    if (!this.isOpen || this.box.isLatin || event.target !== this.box.input) return false;
    if (isForInputMethod(event)) {
      if (key.name === 'Backspace') this.earlyKeys?.noteEdit();
      return true;
    }
    const mayBeRewrite = key.name === 'Backspace' || isInjected(event);
    if (OWN_KEYS.includes(key.name) || (mayBeRewrite && !this.isTouched)) return false;
    this.noteKey(isInjected(event) ? { ...key, erases: 0 } : key, event.timeStamp < this.readyAt);
    return true;
  }

  /** For a key that the browser has not dealt with. */
  press(key: Key): void {
    const { name } = key;
    if (name === 'Escape') this.close();
    else if (name === 'F2') this.box.isLatin = !this.box.isLatin;
    else if (name === '↓') this.highlight(Math.min(this.matches.length - 1, this.active + 1));
    else if (name === '↑') this.highlight(Math.max(this.question?.isClosed ? 0 : -1, this.active - 1));
    else if (OWN_KEYS.includes(name)) this.commit();
    else {
      if (!this.box.isLatin) this.noteKey(key, true);
      this.box.press(key);
    }
  }

  private noteKey({ text, erases }: Key, isEarly: boolean): void {
    if (text === '' || erases !== undefined) this.earlyKeys?.noteEdit();
    else this.earlyKeys?.noteTyped(text, isEarly);
  }

  private abandon(): void {
    if (this.question && this.isTouched) this.page.message = t('What you typed was not written: {0}', this.box.value);
    this.close();
  }

  private close(): void {
    if (!this.question) return;
    this.question = undefined;
    this.home.focus({ preventScroll: true });
    this.element.hidden = true;
    this.page.onInput({ type: 'boxClosed' });
  }

  private commit(): void {
    const { question } = this;
    const { value } = this.box;
    const option = this.active >= 0 ? this.matches.at(this.active)?.value : undefined;
    if (!question || (question.isClosed && option === undefined)) return;
    if (option === undefined && this.earlyKeys?.readingOf(value) === 'unclear') {
      this.earlyKeys.noteEdit();
      this.note.textContent = t(
        'The first keys came before the input method was ready. Check the text, and press Enter.',
      );
      return;
    }
    const objection = question.objection?.(option ?? value);
    if (objection !== undefined) {
      this.note.textContent = objection;
      return;
    }
    const kept = question.isList ? value.slice(0, value.lastIndexOf('|') + 1) : '';
    this.close();
    question.answer(option === undefined ? value : kept + option);
  }

  private filter(text = this.question?.isList ? this.box.value.replace(/.*\|/, '') : this.box.value): void {
    this.isTouched = true;
    const reading = this.earlyKeys?.readingOf(text);
    const meant = typeof reading === 'object' ? reading.meant : undefined;
    // UniKey may take the key that opened the box for the start of the word, and then add no marks.
    const offered =
      meant ?? (this.question?.word?.language === 'vi' && /^[ -~]+$/.test(text) ? composed(text, 'vi') : text);
    const readings = offered === undefined || offered === text ? [] : [{ value: offered }];
    this.matches = [...readings, ...optionsLike(text, this.question?.options ?? [])];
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
    const isStuck = this.question?.isClosed === true && this.matches.length === 0;
    this.note.textContent = isStuck ? t('Nothing in the list matches this.') : '';
    this.box.input.setAttribute('aria-expanded', String(this.matches.length > 0));
    // A tag is rarely meant to differ from a known one only in case. The up arrow leaves the list.
    const isKnownTag = !this.question?.word && this.matches.at(0)?.value.toLowerCase() === text.toLowerCase();
    this.highlight(this.question?.isClosed || meant !== undefined || isKnownTag ? 0 : -1);
  }

  private highlight(index: number): void {
    this.active = index;
    this.about.textContent = this.matches[index]?.page ?? '';
    [...this.list.children].forEach((item, i) => item.setAttribute('aria-selected', String(i === index)));
    this.box.input.setAttribute('aria-activedescendant', `option-${index}`);
    this.list.children.item(index)?.scrollIntoView({ block: 'nearest' });
  }
}

/** Those that are the text, then those that start with it, then those that contain it. */
function optionsLike(text: string, options: readonly Option[]): Option[] {
  const typed = text.toLowerCase().normalize();
  const fit = ({ value }: Option): number => {
    const lower = value.toLowerCase();
    return [value === text, lower === typed, lower.startsWith(typed), lower.includes(typed)].indexOf(true);
  };
  return options
    .filter((option) => fit(option) >= 0)
    .sort((a, b) => fit(a) - fit(b))
    .slice(0, MOST_SHOWN);
}
