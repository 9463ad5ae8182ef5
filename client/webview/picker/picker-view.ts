/** The picker on screen, and its dealings with the browser's own typing. */
import { t } from '@vscode/l10n';
import { percent } from '../../../server/src/diagram/scene';
import { html } from '../dom';
import type { Drawing } from '../drawing';
import { isInjected } from '../keys/injected-keys';
import { isForInputMethod, type Key, keyNamed } from '../keys/key';
import type { Page } from '../page';
import { Picker, PICKER_KEYS } from './picker';
import type { Choice, Question } from './question';
import { TextLine } from './text-line';

/** How long after the box is on screen the input method may take to start. */
const START_MILLISECONDS = 150;

export class PickerView {
  private readonly input = html('input', {
    role: 'combobox',
    'aria-controls': 'options',
    'aria-autocomplete': 'list',
    'aria-readonly': 'false',
    autocomplete: 'off',
    spellcheck: 'false',
    dir: 'auto',
  });
  /** An invisible copy of the text before the caret, whose edge shows as the caret in a read-only input. */
  private readonly caret = html('span', { class: 'caret', 'aria-hidden': 'true' });
  private readonly note = html('p', { role: 'status' });
  private readonly list = html('ul', { id: 'options', role: 'listbox' });
  private readonly about = html('aside');
  private readonly confirm = html('button', { class: 'main', tabindex: '-1' }, t('OK'));
  readonly element = html(
    'div',
    { id: 'picker', hidden: '' },
    html('div', { class: 'answer' }, html('div', { class: 'text-box' }, this.input, this.caret), this.confirm),
    this.note,
    this.list,
    this.about,
  );
  readonly picker: Picker;
  private shownQuestion: Question | undefined;
  private shownMatches: readonly Choice[] = [];
  private readyAt = Infinity;

  constructor(
    private readonly drawing: Drawing,
    page: Page,
  ) {
    const { input, list } = this;
    const picker = new Picker(new TextLine(input, () => this.showCaret()), page, () => this.update());
    this.picker = picker;
    input.addEventListener('input', () => picker.noteEdit());
    // Switching windows to copy something must not lose what has been typed.
    input.addEventListener('blur', () => document.hasFocus() && picker.leave());
    input.addEventListener('compositionstart', () => picker.earlyKeys?.noteComposition());
    input.addEventListener('pointerdown', () => picker.earlyKeys?.noteEdit());
    input.addEventListener('pointerup', () => this.showCaret());
    input.addEventListener('paste', (event) => {
      if (!picker.line.isLatin) return;
      event.preventDefault();
      if (picker.line.insert(event.clipboardData?.getData('text/plain').trim() ?? '')) picker.noteEdit();
    });
    this.confirm.addEventListener('pointerdown', (event) => {
      event.preventDefault();
      picker.press(keyNamed('Enter'));
    });
    list.addEventListener('pointerdown', (event) => {
      event.preventDefault();
      const index = [...list.children].findIndex((item) => event.target instanceof Node && item.contains(event.target));
      if (index >= 0) picker.choose(index);
    });
  }

  /** Whether the browser is to deal with the key, as in any text box. */
  leavesToBrowser(event: KeyboardEvent, key: Key): boolean {
    const { picker } = this;
    if (!picker.isOpen || picker.line.isLatin || event.target !== this.input) return false;
    if (isForInputMethod(event)) {
      if (key.name === 'Backspace') picker.earlyKeys?.noteEdit();
      return true;
    }
    const mayBeRewrite = key.name === 'Backspace' || isInjected(event);
    if (PICKER_KEYS.includes(key.name) || (mayBeRewrite && !picker.isTouched)) return false;
    picker.noteKey(isInjected(event) ? { ...key, erases: 0 } : key, event.timeStamp < this.readyAt);
    return true;
  }

  private update(): void {
    const { question } = this.picker;
    const isNew = question !== this.shownQuestion;
    this.shownQuestion = question;
    if (!question) {
      this.drawing.element.focus({ preventScroll: true });
      this.element.hidden = true;
      return;
    }
    this.element.hidden = false;
    this.showMatches();
    if (isNew) this.open(question);
  }

  private open({ title, anchor, isClosed }: Question): void {
    const { element, input, drawing } = this;
    this.confirm.hidden = isClosed === true;
    input.placeholder = title;
    input.setAttribute('aria-label', title);
    const part = drawing.label(anchor.arc ?? -1) ?? drawing.part(anchor.node, anchor.column) ?? drawing.element;
    const { left, top, bottom } = part.getBoundingClientRect();
    element.style.left = `${Math.max(4, Math.min(left, innerWidth - element.offsetWidth - 4))}px`;
    element.style.top = `${Math.max(4, Math.min(isClosed ? bottom : top, innerHeight - element.offsetHeight - 4))}px`;
    input.focus();
    // The browser tells the input method of the new focus when it has drawn the next frame.
    this.readyAt = Infinity;
    const noteStart = (): void => {
      this.readyAt = performance.now() + START_MILLISECONDS;
    };
    requestAnimationFrame(() => requestAnimationFrame(noteStart));
  }

  private showMatches(): void {
    const { input, list } = this;
    const { matches, active, note } = this.picker;
    const items = (): HTMLElement[] =>
      matches.map((option, i) =>
        html(
          'li',
          { id: `option-${i}`, role: 'option' },
          html('kbd', { 'aria-hidden': 'true' }, String(i + 1)),
          html('span', {}, this.picker.titleOf(option)),
          html('small', {}, option.probability === undefined ? '' : percent(option.probability)),
        ),
      );
    if (matches !== this.shownMatches) list.replaceChildren(...items());
    this.shownMatches = matches;
    this.showCaret();
    this.note.textContent = note;
    this.about.textContent = matches[active]?.page ?? '';
    input.setAttribute('aria-expanded', String(matches.length > 0));
    input.setAttribute('aria-activedescendant', `option-${active}`);
    [...list.children].forEach((item, i) => item.setAttribute('aria-selected', String(i === active)));
    list.children.item(active)?.scrollIntoView({ block: 'nearest' });
  }

  private showCaret(): void {
    const { caret, input } = this;
    const { isLatin, start, end, value } = this.picker.line;
    // Where the caret is decides whether a digit types itself.
    this.list.classList.toggle('numbered', this.picker.numbered.length > 0);
    caret.hidden = !isLatin || start !== end;
    caret.textContent = value.slice(0, start);
    if (caret.hidden) return;
    const room = input.clientWidth - 2 * caret.offsetLeft;
    input.scrollLeft = Math.min(Math.max(input.scrollLeft, caret.offsetWidth - room), caret.offsetWidth);
    caret.style.translate = `${-input.scrollLeft}px`;
  }
}
