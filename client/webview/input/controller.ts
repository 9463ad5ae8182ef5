/** Feeds the state machine with input in its turn, and carries out the effects. */
import { t } from '@vscode/l10n';
import type { Editing } from '../editing';
import type { Binding } from '../keys/bindings';
import { type Key, keyIn, keyNamed } from '../keys/key';
import { type Effect, type Input, step } from './machine';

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
    // Here and not in the key's turn, so that keys typed ahead do not wipe out a refusal.
    page.message = '';
    const deliver = (): void => {
      if (page.input.type === 'idle' && this.isTakenByCover(key.name)) page.render();
      else this.take({ type: 'key', name: keyIn(page.layout, key.name), isRepeat: key.isRepeat }, key);
    };
    if (page.input.type === 'box' && !page.hasWaiting) deliver();
    else page.inTurn(deliver);
  }

  private take(input: Input, key?: Key): void {
    const { page } = this.editing;
    const { state, effects } = step(page.input, input, page.context);
    if (state === page.input && effects.length === 0) return;
    page.input = state;
    const [first, ...later] = effects.map((effect) => (): void => {
      this.carryOut(effect, key);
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
    else if (effect.type === 'clickArc') editing.useArc(effect.arc);
    else if (effect.type === 'binding') this.actions.get(effect.name)?.();
    else if (effect.type === 'again') this.take(effect.input, key);
    else if (effect.type === 'say') page.message = messageFor(effect);
    else if (key) editing.picker.press(key);
  }
}

function messageFor({ problem, digits }: Extract<Effect, { type: 'say' }>): string {
  return problem === 'notWritten'
    ? t('What you typed was not written: {0}', digits)
    : t('No other word has the number {0}. Mend it, or press Escape.', digits);
}
