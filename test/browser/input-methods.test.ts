/** Annotating with ibus-hangul and ibus-unikey on all the time. Every key under test goes through them. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useDesktop } from '../support/desktop';
import { koWithFeats as ko, viWithFeats as vi, withoutTree } from '../support/fixtures';
import { keyboardOf } from '../support/keyboard';
import { withInputMethods } from '../support/needs';
import { useVsCode } from '../support/workbench';

withInputMethods('with an input method on', () => {
  const desktop = useDesktop();
  const openWindow = useVsCode({ desktop });

  async function open(text: string, engine, probe: { keys: string; word: string }) {
    const { workbench, path } = await openWindow({ 'a.conllu': text });
    await workbench.focusDiagram();
    await desktop.clickAt(1400, 300);
    await desktop.useEngine(engine);
    const keyboard = await keyboardOf(desktop, workbench);
    const box = workbench.diagram.locator('#picker input');
    // This proves that the input method is live.
    await keyboard.press('f');
    await box.waitFor();
    await keyboard.press('ctrl+a BackSpace');
    await keyboard.type(`${probe.keys} `);
    await expect.poll(() => box.inputValue()).toBe(`${probe.word} `);
    await keyboard.press('Escape');
    await box.waitFor({ state: 'hidden' });
    const expectSaved = async (expected: string) => {
      await keyboard.press('ctrl+s');
      await expect.poll(() => readFileSync(path, 'utf8')).toBe(expected);
    };
    return { ...keyboard, box, expectSaved };
  }

  test('a Korean sentence gets heads, labels, XPOS and lemmas under Hangul', async () => {
    const start = withoutTree(ko('1.xpos=X', '1.lemma=x', '2.lemma=x'));
    const { press, type, pressAhead, box, expectSaved } = await open(start, 'hangul', { keys: 'gksrmf', word: '한글' });
    await type('xNNG+JX\n');
    await press('b');
    await box.waitFor();
    await type('ehdtod+dms\n');
    await type('4\n4\n4\nr4\n');
    await press('Home');
    await type('ldislocated\n');
    const annotated = (...changes) => ko('2.lemma=x', '1.deprel=dislocated', ...changes);
    await expectSaved(annotated());

    // The letters come before the box is there.
    await pressAhead('Right q b q j f T j Return');
    await pressAhead('Left l n s u b j Return');
    await expectSaved(ko());
    await press('b g k s r m f Return');
    await expectSaved(ko('1.lemma=한글'));

    await press('ctrl+z 3 ctrl+z ctrl+z');
    await expectSaved(ko('1.deprel=dislocated'));
  });

  test('a Vietnamese sentence gets heads, labels, XPOS and lemmas under Telex', async () => {
    const start = withoutTree(vi('1.lemma=x', '4.xpos=X', '3.lemma=x'));
    const { press, type, pressAhead, box, expectSaved } = await open(start, 'Unikey', {
      keys: 'tieengs',
      word: 'tiếng',
    });
    await press('b');
    await box.waitFor();
    await type('tooi\n');
    await type('2\nr2\n5\n2\n2\n');
    await press('End Left');
    await type('lobl\n');
    await press('Left');
    await type('lconj\nlcase\nxPre\n');
    await expectSaved(vi('3.lemma=x'));

    await pressAhead('Left q b c o w m Return');
    await expectSaved(vi());
    await press('b t i e e n g s space V i e e t j Return');
    await expectSaved(vi('3.lemma=tiếng Việt'));

    await press('ctrl+z w ctrl+z');
    await expectSaved(vi());
  });
});
