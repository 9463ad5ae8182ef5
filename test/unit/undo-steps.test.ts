import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Steps } from '../../client/src/editing/steps';

/** A document that reports its changes as an editor does. */
function documentWith(start: string) {
  let text = start;
  const steps = new Steps(text.split('\n'));
  const lineAt = (offset: number) => ({ line: text.slice(0, offset).split('\n').length - 1 });
  const replace = (from: number, to: number, inserted: string, options = {}) => {
    const change = { range: { start: lineAt(from), end: lineAt(to) }, text: inserted };
    text = text.slice(0, from) + inserted + text.slice(to);
    steps.record([change], (line) => text.split('\n')[line], { cursor: 0, isTyping: false, ...options });
  };
  const step = (direction) => {
    const next = steps.next(direction);
    if (!next) return false;
    const lines = text.split('\n');
    expect(lines.splice(next.first, next.before.length, ...next.after)).toEqual(next.before);
    replace(0, text.length, lines.join('\n'), { direction });
    return true;
  };
  return { replace, step, text: () => text };
}

test('any changes can be taken back and made again, one by one', () => {
  const piece = fc.string({ unit: fc.constantFrom('a', 'b', '\n'), maxLength: 6 });
  fc.assert(
    fc.property(piece, fc.array(fc.tuple(fc.nat(), fc.nat(3), piece)), (start, changes) => {
      const document = documentWith(start);
      const states = [start];
      for (const [place, length, inserted] of changes) {
        const from = place % (document.text().length + 1);
        document.replace(from, Math.min(from + length, document.text().length), inserted);
        if (document.text() !== states.at(-1)) states.push(document.text());
      }
      // The first text of an empty document is not taken back.
      if (start === '' && states.length > 1) states.shift();
      const undone = [document.text()];
      while (undone.length < 99 && document.step('undo')) undone.unshift(document.text());
      const redone = [document.text()];
      while (redone.length < 99 && document.step('redo')) redone.push(document.text());
      expect([undone, redone]).toEqual([states, states]);
    }),
  );
});

test('typing in one line is one step', () => {
  const document = documentWith('a\nb');
  for (const [offset, letter] of [...'xyz'].entries()) document.replace(offset, offset, letter, { isTyping: true });
  document.step('undo');
  expect(document.text()).toBe('a\nb');
});
