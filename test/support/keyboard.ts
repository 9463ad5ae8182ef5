/**
 * Keys that go through the desktop's input method into the diagram. ibus drops a key that is on its way when the focus moves,
 * so each key is sent only once the one before has arrived and has had its effect.
 */
import { expect } from 'vitest';

const NAMES = { ' ': 'space', '\n': 'Return', '+': 'shift+equal' };

export async function keyboardOf(desktop, workbench) {
  const body = workbench.diagram.locator('body');
  await body.evaluate(({ dataset }) => {
    const note = ({ code }) => {
      dataset.lastKey = code;
    };
    window.addEventListener('keydown', note, { capture: true });
    window.held = undefined;
    const hold = (event) => {
      if (window.held?.push(event)) event.stopImmediatePropagation();
    };
    window.addEventListener('message', hold, { capture: true });
  });
  const deliver = async (action: 'key' | 'keydown', key: string) => {
    await body.evaluate(({ dataset }) => delete dataset.lastKey);
    await desktop.send(action, key);
    await expect
      .poll(() => body.getAttribute('data-last-key'), { message: `${key} arrives`, interval: 10 })
      .not.toBeNull();
  };
  const send = async (chord: string) => {
    const [key, modifier] = chord
      .replace(/^[A-Z]$/, (letter) => `shift+${letter.toLowerCase()}`)
      .split('+')
      .reverse();
    if (modifier) await deliver('keydown', modifier);
    await deliver('key', key);
    if (modifier) await desktop.send('keyup', modifier);
  };
  const press = async (keys: string) => {
    for (const key of keys.split(' ')) {
      await send(key);
      await workbench.settled();
    }
  };
  return {
    /** Keys in xdotool's names, separated by spaces. */
    press,
    type: (text: string) => press(Array.from(text, (character) => NAMES[character] ?? character).join(' ')),
    /** The page gets no answer until the last key, as when the annotator is faster than the server. */
    pressAhead: async (keys: string) => {
      await body.evaluate(() => {
        window.held = [];
      });
      for (const key of keys.split(' ')) await send(key);
      await body.evaluate(() => {
        const events = window.held;
        window.held = undefined;
        for (const { data, origin } of events) window.dispatchEvent(new MessageEvent('message', { data, origin }));
      });
      await workbench.settled();
    },
  };
}
