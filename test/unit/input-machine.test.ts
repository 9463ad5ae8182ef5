import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IDLE, step } from '../../client/webview/input/machine';

const OPENS_BOX = ['L', 'T', 'X', 'F'];

/** A page without a browser: it carries out the effects as the real one does, and logs what they come to. */
class Session {
  state = IDLE;
  selected = 0;
  log: string[] = [];
  private readonly ids: string[];

  constructor(length: number) {
    this.ids = Array.from({ length }, (_, i) => String(i + 1));
  }

  /** Returns what this input has added to the log. */
  send(input) {
    const before = this.log.length;
    const { state, effects } = step(this.state, input, {
      ids: this.ids,
      selected: this.selected,
      descendants: [6],
      isMirrored: false,
    });
    this.state = state;
    for (const effect of effects) this.carryOut(effect, input);
    return this.log.slice(before);
  }

  type(keys: string) {
    for (const name of keys.split(' ')) this.send({ type: 'key', name });
    return this;
  }

  click(target) {
    this.send({ type: 'down', target });
    this.send({ type: 'up', target, hasShift: false });
    return this;
  }

  private carryOut(effect, input) {
    const word = this.selected + 1;
    if (effect.type === 'again') this.send(effect.input);
    else if (effect.type === 'select') this.selected = effect.node;
    else if (effect.type === 'say') this.log.push(`say ${effect.problem} ${effect.digits}`);
    else if (effect.type === 'clickArc') this.log.push(`write ${word} arc`);
    else if (effect.type === 'editCell') this.openBox(effect.column);
    else if (effect.type === 'binding') this.runBinding(effect.name);
    else if (effect.type === 'toBox') this.typeInBox(input.name);
    else {
      this.log.push(`write ${word} head ${effect.head + 1}`);
      if (effect.advances) this.selected = Math.min(word, this.ids.length - 1);
    }
  }

  private runBinding(name: string) {
    if (OPENS_BOX.includes(name)) this.openBox(name);
    else if (name === 'H') this.send({ type: 'choose', isEnhanced: false });
    else if (name === 'Enter') this.log.push('write sentence');
    else if (name === 'Ctrl+S') this.log.push('save');
    else if (name === '→') this.selected = Math.min(this.selected + 1, this.ids.length - 1);
    else if (name !== 'Escape') this.log.push(`write ${this.selected + 1} by ${name}`);
  }

  private openBox(name: string) {
    this.log.push(`open ${this.selected + 1} ${name}`);
    this.send({ type: 'boxOpened' });
  }

  private typeInBox(name: string) {
    if (name === 'Enter') this.log.push(`write ${this.selected + 1} box`);
    if (name === 'Enter' || name === 'Escape') this.send({ type: 'boxClosed' });
  }
}

const word = (node: number) => ({ part: 'word', node });

describe.each([8, 25, 120])('in a sentence of %i words', (length) => {
  test.each([
    ['2 L O Enter', ['write 1 head 2', 'open 1 L', 'write 1 box']],
    ['2 Ctrl+S', ['write 1 head 2', 'save']],
    ['6 Enter 3 Space', ['write 1 head 6', 'write 2 head 3']],
    ['0 Enter', ['write 1 head 0']],
    ['3 4 Backspace Enter', ['write 1 head 3']],
    ['3 Escape', []],
    ['1 Enter', ['say noSuchHead 1']],
    ['3 0 0 L Enter Escape', ['say noSuchHead 300', 'say noSuchHead 300']],
    ['7 L Enter', ['say cycle 7', 'say cycle 7']],
    ['7 / 2 Enter', ['write 7 head 2']],
    ['0 /', ['say noSuchWord 0']],
    ['H → → Enter', ['write 1 head 3']],
  ])('%s', (keys, log) => expect(new Session(length).type(keys).log).toEqual(log));
});

test('without a sentence, digits start no number', () => expect(new Session(0).type('5 7').state).toEqual(IDLE));

describe('after a click on a word', () => {
  const clicked = () => new Session(6).click(word(0));

  test('a click on another makes that its head', () => {
    const session = clicked().click(word(3));
    expect(session.log).toEqual([]);
    expect(session.send({ type: 'singleClick' })).toEqual(['write 1 head 4']);
  });

  test("a click on another's tag edits that tag", () => {
    expect(clicked().click({ part: 'cell', node: 3, column: 'upos' }).log).toEqual(['open 4 upos']);
  });

  test("a double click on another's form edits that form", () => {
    const session = clicked().click(word(3)).click(word(3));
    session.send({ type: 'doubleClick', node: 3 });
    session.send({ type: 'singleClick' });
    expect(session.log).toEqual(['open 4 form']);
  });
});

describe('whatever keys, clicks and drags come', () => {
  const node = fc.nat(7);
  const target = fc.oneof(
    fc.constant(undefined),
    node.map(word),
    node.map((index) => ({ part: 'cell', node: index, column: 'upos' })),
    node.map((index) => ({ part: 'arc', node: index, arc: index })),
  );
  const names = '0 1 2 3 Enter Space Escape Backspace L H R Q → Ctrl+S'.split(' ');
  const anyInput = fc.oneof(
    {
      weight: 8,
      arbitrary: fc.record({ type: fc.constant('key'), name: fc.constantFrom(...names), isRepeat: fc.boolean() }),
    },
    {
      weight: 5,
      arbitrary: fc.record({ type: fc.constantFrom('down', 'up', 'move'), target, hasShift: fc.boolean() }),
    },
    { weight: 1, arbitrary: fc.record({ type: fc.constantFrom('singleClick', 'doubleClick', 'interrupted'), node }) },
  );
  const writes = (log: string[]) => log.filter((entry) => entry.startsWith('write'));
  /** `check` sees each input with the state and the selected word before it, and what it led to. */
  const always = (check) =>
    fc.assert(
      fc.property(
        fc.integer({ min: 8, max: 40 }),
        fc.array(anyInput, { minLength: 20, maxLength: 80 }),
        (length, inputs) => {
          const session = new Session(length);
          for (const input of inputs) {
            const { state, selected } = session;
            check({ state, selected, input, log: session.send(input), session });
          }
        },
      ),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    );

  test('a typed number is written for its word, erased by the user, or announced as dropped', () => {
    always(({ state, selected, input, log, session }) => {
      if (state.type !== 'number' || ['Escape', 'Backspace'].includes(input.name)) return;
      if (session.state.type === 'number') expect(session.state.digits.startsWith(state.digits)).toBe(true);
      else expect([`write ${selected + 1} head ${state.digits}`, `say notWritten ${state.digits}`]).toContain(log[0]);
    });
  });

  test('Escape writes nothing, and neither does the release or the pause after it', () => {
    always(({ input, log, session }) => {
      if (input.name !== 'Escape') return;
      const release = session.send({ type: 'up', target: word(5), hasShift: false });
      expect(writes([...log, ...release, ...session.send({ type: 'singleClick' })])).toEqual([]);
    });
  });

  test('only a fresh Enter, with nothing else to confirm, accepts the sentence', () => {
    always(({ state, input, log }) => {
      if (!log.includes('write sentence')) return;
      expect(input).toMatchObject({ name: 'Enter', isRepeat: false });
      expect(log).toEqual(['write sentence']);
      expect(state.type === 'idle' || (state.type === 'choosing' && state.candidate === undefined)).toBe(true);
    });
  });
});
