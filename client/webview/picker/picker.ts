/** A text box over the diagram, with a type-ahead list if there are options. It knows no DOM. */
import { t } from '@vscode/l10n';
import { composed, EarlyKeys } from '../keys/early-keys';
import type { Key } from '../keys/key';
import type { Page } from '../page';
import { type Choice, optionsLike, type Question } from './question';
import type { TextLine } from './text-line';

/** The keys that steer the picker, and type nothing. */
export const PICKER_KEYS = ['Enter', 'Shift+Enter', 'Tab', 'Shift+Tab', 'Escape', '↑', '↓', 'F2'];

const MOST_NUMBERED = 9;

export class Picker {
  question: Question | undefined;
  matches: readonly Choice[] = [];
  /** An index into the matches, or -1 while the typed text itself is the answer. */
  active = -1;
  /** What stands in the way of an answer. */
  note = '';
  earlyKeys: EarlyKeys | undefined;
  /** Whether the text has been edited since the question was asked. */
  isTouched = false;

  /** `render` hears of every change. */
  constructor(
    readonly line: TextLine,
    private readonly page: Page,
    private readonly render: () => void,
  ) {}

  get isOpen(): boolean {
    return this.question !== undefined;
  }

  /** The digits that take the first matches. There are none where a digit could be part of the answer. */
  get numbered(): string[] {
    const { question, matches, line } = this;
    if (!question || question.word || !line.isLatin) return [];
    const isAtStart = line.end === line.value.length && (!this.isTouched || this.typed === '' || this.isTypingName);
    const needsDigit = ({ value }: Choice): boolean => (question.isClosed ? /\d/ : /^\d/).test(value);
    if (!(question.isClosed || isAtStart) || matches.some(needsDigit)) return [];
    return matches.slice(0, MOST_NUMBERED).map((_, index) => String(index + 1));
  }

  /** The answer that a match gives, or with -1 the typed text. Undefined where that is no answer. */
  answerAt(index: number): string | undefined {
    const { value } = this.line;
    const option = index >= 0 ? this.matches.at(index) : undefined;
    if (option === undefined) return this.question?.isClosed ? undefined : value;
    const earlier = this.isAdded(option) ? value.slice(0, value.lastIndexOf('|') + 1) : '';
    return (this.question?.spelling?.(earlier) ?? earlier) + option.value;
  }

  /** What the list shows for an option. In FEATS, it also says what becomes of the features that are there. */
  titleOf(option: Choice): string {
    if (option.title !== undefined) return option.title;
    if (!this.question?.isList || !this.line.value.includes('|')) return option.value;
    if (this.line.value === `${option.value}|`) return t('Keep these features');
    if (option.value === '_') return t('Remove all features');
    return this.isAdded(option) ? t('Add {0}', option.value) : t('Replace all with {0}', option.value);
  }

  ask(question: Question): void {
    const { line } = this;
    const { word, value = '' } = question;
    this.question = question;
    this.earlyKeys = word && new EarlyKeys(word.language, word.form);
    line.value = value;
    line.isLatin = word === undefined;
    this.isTouched = false;
    this.filter(question.isList ? this.typed : '');
    this.page.onInput({ type: 'boxOpened' });
    line.select(question.isList ? value.length : 0, value.length);
  }

  /** For a key that the browser has not dealt with. */
  press(key: Key): void {
    const { name } = key;
    if (name === 'Escape') this.close();
    else if (name === 'F2') this.line.isLatin = !this.line.isLatin;
    else if (name === '↓') this.highlight(Math.min(this.matches.length - 1, this.active + 1));
    else if (name === '↑') this.highlight(Math.max(this.question?.isClosed ? 0 : -1, this.active - 1));
    else if (PICKER_KEYS.includes(name)) this.commit();
    else if (this.numbered.includes(name)) this.choose(this.numbered.indexOf(name));
    else {
      if (!this.line.isLatin) this.noteKey(key, true);
      if (this.line.press(key)) this.noteEdit();
    }
  }

  noteKey({ text, erases }: Key, isEarly: boolean): void {
    if (text === '' || erases !== undefined) this.earlyKeys?.noteEdit();
    else this.earlyKeys?.noteTyped(text, isEarly);
  }

  /** Must follow every change of the text. */
  noteEdit(): void {
    this.isTouched = true;
    this.filter(this.typed);
  }

  /** Answers with one of the matches. */
  choose(index: number): void {
    this.active = index;
    this.commit();
  }

  /** A click elsewhere writes a typed value, as in a spreadsheet. What was typed only to search the list is no value. */
  leave(): void {
    if (this.isTouched && !this.question?.isClosed && !this.isTypingName) this.commit();
    if (this.question && this.isTouched)
      this.page.messages.warn(t('What you typed was not written: {0}', this.line.value));
    this.close();
  }

  /** The text that the options complete. */
  private get typed(): string {
    return this.question?.isList ? this.line.value.replace(/.*\|/, '') : this.line.value;
  }

  /** Once its name has been typed, a single feature is meant to join the others. */
  private isAdded({ isWhole, value }: Choice): boolean {
    return this.question?.isList === true && (!isWhole || (this.typed !== '' && !value.includes('|')));
  }

  /** A feature's name without its value is no answer, so it can only be a way to find an option. */
  private get isTypingName(): boolean {
    return this.question?.isList === true && /^[^=_]+$/.test(this.typed);
  }

  private close(): void {
    if (!this.question) return;
    this.question = undefined;
    this.render();
    this.page.onInput({ type: 'boxClosed' });
  }

  private commit(): void {
    const { question } = this;
    const answer = this.answerAt(this.active);
    if (!question || answer === undefined) return;
    if (this.active < 0 && this.earlyKeys?.readingOf(answer) === 'unclear') {
      this.earlyKeys.noteEdit();
      return this.object(t('The first keys came before the input method was ready. Check the text, and press Enter.'));
    }
    const objection = question.objection?.(answer);
    if (objection !== undefined) return this.object(objection);
    this.close();
    question.answer(answer);
  }

  private object(note: string): void {
    this.note = note;
    this.render();
  }

  private filter(text: string): void {
    const { question } = this;
    const reading = this.earlyKeys?.readingOf(text);
    const meant = typeof reading === 'object' ? reading.meant : undefined;
    // UniKey may take the key that opened the box for the start of the word, and then add no marks.
    const composition = question?.word?.language === 'vi' && /^[ -~]+$/.test(text) ? composed(text, 'vi') : text;
    const options = optionsLike(text, question?.options ?? []);
    // A tag is rarely meant to differ from a known one only in case. The up arrow leaves the list.
    const isKnownTag = !question?.word && options.at(0)?.value.toLowerCase() === text.toLowerCase();
    const isSearch = this.isTypingName && options.length > 0;
    const respelled = isKnownTag || isSearch ? text : (question?.spelling?.(text) ?? text);
    const offered = meant ?? (respelled === text ? composition : respelled);
    this.matches = offered === undefined || offered === text ? options : [{ value: offered }, ...options];
    const isUnlisted = question?.isClosed === true && this.matches.length === 0;
    this.note = isUnlisted ? `${t('Nothing in the list matches this.')} ${question.advice ?? ''}`.trim() : '';
    const addition = isUnlisted ? question.addition?.(text) : undefined;
    if (addition) {
      this.matches = [addition];
      this.note += ` ${t('To use it anyway, choose the entry below.')}`;
      return this.highlight(-1);
    }
    this.highlight(question?.isClosed || meant !== undefined || isKnownTag || isSearch || respelled !== text ? 0 : -1);
  }

  private highlight(index: number): void {
    this.active = index;
    this.render();
  }
}
