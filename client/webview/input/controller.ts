/** Feeds the state machine with input in its turn, and carries out the effects. */
import { t } from '@vscode/l10n';
import type { Editing } from '../editing';
import type { Binding } from '../keys/bindings';
import { type Key, keyIn, keyNamed } from '../keys/key';
import type { Page } from '../page';
import { type Effect, type Input, possibleHead, step } from './machine';

export class Controller {
  private readonly actions = new Map<string, () => void>();

  /** `isTakenByCover` offers a key to a view that covers the diagram, and says whether that took it. */
  constructor(
    readonly editing: Editing,
    bindings: readonly Binding[],
    private readonly isTakenByCover: (key: string) => boolean = () => false,
  ) {
    for (const [keys, , run] of bindings) keys.forEach((key, index) => this.actions.set(key, () => run(index)));
    editing.page.onInput = (input) => this.take(input);
  }

  hasBinding(name: string): boolean {
    return this.actions.has(name);
  }

  /** `isStale` says whether what the input pointed at has gone while it waited. */
  send(input: Input, isStale?: () => boolean): void {
    const { page } = this.editing;
    page.inTurn(() => this.take(isStale?.() ? { type: 'interrupted' } : input));
  }

  /** Does what the key of that name does. */
  press(name: string): void {
    this.sendKey(keyNamed(name));
  }

  sendKey(key: Key): void {
    const { page } = this.editing;
    const { messages, drawnSentence } = page;
    const { refusalCount } = messages;
    // Here and not in the key's turn, so that keys typed ahead wipe out no message.
    messages.noteInput(page.input.type === 'halted');
    const deliver = (): void => {
      const { isRepeat } = key;
      const name = keyIn(page.layout, key.name);
      const precedesRefusal = refusalCount !== messages.refusalCount;
      const precedesSentence = drawnSentence !== page.drawnSentence && page.isOpen;
      if (!precedesRefusal && answersWarning(page, name)) messages.dismiss();
      if (page.input.type === 'idle' && this.isTakenByCover(key.name)) page.render();
      else this.take({ type: 'key', name, isRepeat, precedesRefusal, precedesSentence }, key);
    };
    if (page.input.type === 'box' && !page.hasWaiting) deliver();
    else page.inTurn(deliver);
  }

  private take(input: Input, key?: Key): void {
    const { page } = this.editing;
    const { refusalCount } = page.messages;
    const { state, effects } = step(page.input, input, page.context);
    if (state === page.input && effects.length === 0) return;
    page.input = state;
    const [first, ...later] = effects.map((effect) => (): void => {
      this.carryOut(refusalCount === page.messages.refusalCount ? effect : afterRefusal(effect), key);
      page.render();
    });
    page.beforeOthers(later);
    if (effects.length > 0) first();
    else page.render();
    if (later.length > 0) page.goOn();
  }

  private carryOut(effect: Effect, key: Key | undefined): void {
    const { editing } = this;
    const { page } = editing;
    if (effect.type === 'attach') editing.attach(effect.head, effect);
    else if (effect.type === 'select') page.select(effect.node);
    else if (effect.type === 'editCell') editing.editShownCell(effect.column);
    else if (effect.type === 'clickArc') editing.useArc(effect.arc, effect.isLabel);
    else if (effect.type === 'binding') this.actions.get(effect.name)?.();
    else if (effect.type === 'again') this.take(effect.input, key);
    else if (effect.type === 'say') page.messages.warn(messageFor(effect, page));
    else if (key) editing.picker.press(key);
  }
}

/** Whether the key does what the warning on screen asks for. */
function answersWarning({ input, context }: Page, name: string): boolean {
  if (input.type === 'halted') return name === 'Escape';
  return (
    input.type === 'number' && ['Escape', 'Backspace'].includes(name) && possibleHead(input, context) === undefined
  );
}

/** A key that ends a typed number is the first of those that were meant for the new head. */
function afterRefusal(effect: Effect): Effect {
  return effect.type === 'again' && effect.input.type === 'key'
    ? { ...effect, input: { ...effect.input, precedesRefusal: true } }
    : effect;
}

function messageFor({ problem, digits }: Extract<Effect, { type: 'say' }>, { node }: Page): string {
  switch (problem) {
    case 'notWritten':
      return t('What you typed was not written: {0}', digits);
    case 'noSuchHead':
      return t('No other word has the number {0}. Correct the number, or press Escape.', digits);
    case 'noSuchWord':
      return t('No word has the number {0}. Change it, or press Escape.', digits);
    case 'cycle':
      return t(
        'Word {0} depends on word {1}, so it cannot be its head. Change the number, or press Escape.',
        digits,
        node?.id ?? '',
      );
    case 'unread':
      return t('You pressed a key before this sentence was on screen, so nothing in it was accepted.');
  }
}
