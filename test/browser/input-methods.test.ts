/** Annotating with ibus-hangul and ibus-unikey on all the time. Every key under test goes through them. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useDesktop } from '../support/desktop';
import { ko, vi, withoutTree } from '../support/fixtures';
import { withInputMethods } from '../support/needs';
import { useVsCode } from '../support/workbench';

withInputMethods('with an input method on', () => {
  const desktop = useDesktop();
  const openWindow = useVsCode({ desktop });
  /** The letters so far. An input method may repeat other keys, which would hide a loss. */
  let sent = '';
  const press = (keys: string, milliseconds?: number) => {
    sent += keys.match(/\b[a-z]\b/gi)?.join('') ?? '';
    return desktop.press(keys, milliseconds);
  };
  const type = (text: string, milliseconds?: number) => {
    sent += text.replace(/[^a-z]/gi, '');
    return desktop.type(text, milliseconds);
  };

  /** On a stalled machine, ibus itself drops the keys that are on their way when the focus moves. The page counts those that arrive. */
  async function countKeys(workbench) {
    const body = workbench.diagram.locator('body');
    sent = '';
    await body.evaluate(({ dataset }) => {
      dataset.keys = '';
      const note = ({ code }) => {
        dataset.keys += /^Key(.)$/.exec(code)?.[1] ?? '';
      };
      window.addEventListener('keydown', note, { capture: true });
    });
    return async () => {
      const arrived = await body.getAttribute('data-keys');
      const count = (text: string, letter: string) => text.split(letter).length;
      const letters = sent.toUpperCase();
      return [...new Set(letters)].filter((letter) => count(arrived, letter) < count(letters, letter)).length;
    };
  }

  async function open({ skip }, text: string, engine, probe: { keys: string; word: string }) {
    const { workbench, path } = await openWindow({ 'a.conllu': text });
    await workbench.focusDiagram();
    await desktop.clickAt(1400, 300);
    await desktop.useEngine(engine);
    const box = workbench.diagram.locator('#picker input');
    // Proves that the input method is live, and waits for it to start.
    await press('f');
    await box.waitFor();
    await expect
      .poll(async () => {
        await press('ctrl+a BackSpace');
        await type(`${probe.keys} `);
        await workbench.page.waitForTimeout(500);
        return box.inputValue();
      })
      .toBe(`${probe.word} `);
    await press('Escape');
    await box.waitFor({ state: 'hidden' });
    const lostKeys = await countKeys(workbench);
    const expectSaved = async (expected: string) => {
      await press('ctrl+s');
      try {
        await expect.poll(() => readFileSync(path, 'utf8')).toBe(expected);
      } catch (error) {
        const lost = await lostKeys();
        skip(lost > 0, `ibus lost ${lost} keys before they reached the page`);
        throw error;
      }
    };
    return { workbench, box, expectSaved };
  }

  test('a Korean sentence gets heads, labels, XPOS and lemmas under Hangul', async (context) => {
    const start = withoutTree(ko('1.xpos=X', '1.lemma=x', '2.lemma=x'));
    const { box, expectSaved } = await open(context, start, 'hangul', { keys: 'gksrmf', word: '한글' });
    await type('xNNG+JX\n');
    await press('b');
    await box.waitFor();
    await type('ehdtod+dms\n', 150);
    await type('4\n4\n4\nr4\n');
    await press('Home');
    await type('ldislocated\n');
    const annotated = (...changes) => ko('2.lemma=x', '1.deprel=dislocated', ...changes);
    await expectSaved(annotated());

    // In one burst, so that the first letters come before the box is there.
    await press('Right q b q j f T j Return');
    await press('Left l n s u b j Return', 5);
    await expectSaved(ko());
    await press('b g k s r m f Return', 30);
    await expectSaved(ko('1.lemma=한글'));

    await press('ctrl+z 3 ctrl+z ctrl+z');
    await expectSaved(ko('1.deprel=dislocated'));
  });

  test('a Vietnamese sentence gets heads, labels, XPOS and lemmas under Telex', async (context) => {
    const start = withoutTree(vi('1.lemma=x', '4.xpos=X', '3.lemma=x'));
    const { box, expectSaved } = await open(context, start, 'Unikey', { keys: 'tieengs', word: 'tiếng' });
    await press('b');
    await box.waitFor();
    await type('tooi\n', 150);
    await type('2\nr2\n5\n2\n2\n');
    await press('End Left');
    await type('lobl\n');
    await press('Left');
    await type('lconj\nlcase\nxPre\n');
    await expectSaved(vi('3.lemma=x'));

    await press('Left q b c o w m Return');
    await expectSaved(vi());
    await press('b t i e e n g s space V i e e t j Return', 30);
    await expectSaved(vi('3.lemma=tiếng Việt'));

    await press('ctrl+z w ctrl+z');
    await expectSaved(vi());
  });
});
