import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { koWithFeats as ko, viWithFeats as vi, withoutTree } from '../support/fixtures';
import { withBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

withBrowser('annotating in VS Code', () => {
  const open = useVsCode();

  test('a Korean sentence by keyboard alone, a split and a merge, and all of it undone', async () => {
    // The correction in the first sentence carries over to the second.
    const second = ko(['k1', 'k2'], '2.deprel=dislocated');
    const start = withoutTree(ko() + second);
    const { workbench, expectSaved } = await open.inSameWindow({ 'a.conllu': start });
    const stages = [start];
    const stage = async (keys: string, text: string) => {
      await workbench.type(keys);
      await expectSaved(text);
      stages.push(text);
    };
    const open3 = ['3.head=_', '3.deprel=_', '4.head=_', '4.deprel=_', '5.head=_', '5.deprel=_'];
    await workbench.focusDiagram();
    await stage('Space', ko('2.head=_', '2.deprel=_', ...open3) + withoutTree(second));
    await stage('4 Enter', ko(...open3) + withoutTree(second));
    await stage('ArrowLeft l d i s l Enter', ko('2.deprel=dislocated', ...open3) + withoutTree(second));
    const first = ko('2.deprel=dislocated');
    await stage('Enter', first + withoutTree(second));
    await stage('Enter', first + second);
    const split = ko(
      ['k1', 'k2'],
      '2.deprel=dislocated',
      '1.head=5',
      '2.head=5',
      '5.head=5',
      '5.id=6',
      '4.id=5',
    ).replace(
      /^3\t.*/m,
      '3\t숙제\t숙제\tNOUN\tNNG\tCase=Acc\t5\tobj\t_\tSpaceAfter=No\n4\t를\t를\tADP\tJKO\t_\t3\tcase\t_\t_',
    );
    await stage('ArrowRight ArrowRight s Enter', first + split);
    await stage('ArrowLeft j', first + second);
    for (const text of stages.reverse().slice(1)) {
      await workbench.type('Control+z');
      await expectSaved(text);
    }
    expect(await workbench.diagram.locator('.node.selected text.form').textContent()).toBe('동생은');
    await workbench.type('Control+y Control+y Backspace');
    await expectSaved(ko('2.head=_', '2.deprel=_', ...open3) + withoutTree(second));
  });

  test('a Vietnamese sentence by dragging and clicking, with syllables joined and split by one key', async () => {
    const start = withoutTree(vi());
    const { workbench, page, expectSaved } = await open.inSameWindow({ 'a.conllu': start });
    const { diagram } = workbench;
    await workbench.showDiagram();
    const stages = [start];
    const stage = async (text: string) => {
      await expectSaved(text);
      stages.push(text);
    };
    const withArcs = (...words) =>
      vi().replace(/^\d.*/gm, (row) => (words.includes(Number(row[0])) ? row : withoutTree(row)));
    const drag = async (word: string, target) => {
      await workbench.settled();
      await workbench.word(word).hover();
      await page.mouse.down();
      const { x, y } = await workbench.word(word).boundingBox();
      await page.mouse.move(x + 20, y - 20, { steps: 3 });
      await target.hover();
      await page.mouse.up();
    };
    await drag('Tôi', workbench.word('ăn'));
    await stage(withArcs(1));
    await drag('cơm', workbench.word('ăn'));
    await stage(withArcs(1, 3));
    await drag('ở', workbench.word('nhà'));
    await stage(withArcs(1, 3, 4));
    await workbench.settled();
    await workbench.word('nhà').click();
    await expect.poll(() => diagram.locator('.impossible text.form').allTextContents()).toEqual(['ở', '.']);
    expect(await diagram.locator('text.chance').first().textContent()).toMatch(/^\d: \d+%$/);
    await workbench.word('ăn').click();
    await expect.poll(() => diagram.locator('.label.basic').count()).toBe(4);
    // Which subtype of obl the parser picks is not this test's business.
    const [label] = /^obl\S*/.exec(await diagram.locator('.label.basic.selected').textContent());
    const relabelled = (text: string) => text.replace('\tobl\t', `\t${label}\t`);
    await stage(relabelled(withArcs(1, 3, 4, 5)));
    await drag('.', workbench.word('ăn'));
    await stage(relabelled(withArcs(1, 3, 4, 5, 6)));
    await drag('ăn', diagram.locator('#make-root'));
    await stage(relabelled(vi()));

    await workbench.type('j');
    await stage(
      relabelled(
        vi('2.form=ăn cơm', '2.lemma=ăn cơm', '4.head=4')
          .replace(/^3\t.*\n/m, '')
          .replace(/^[456]/gm, (id) => String(id - 1)),
      ),
    );
    await workbench.type('s');
    await stage(relabelled(vi('3.upos=VERB', '3.xpos=V', '3.deprel=compound')));
    await workbench.type('Escape');
    await page.locator('.monaco-editor.focused').waitFor();
    for (const text of stages.reverse().slice(1)) {
      await workbench.type('Control+z');
      await expectSaved(text);
    }
  });

  test('slips of the hand write nothing that was not meant', async () => {
    const { workbench, page, expectSaved } = await open.inSameWindow({ 'a.conllu': vi() });
    const { diagram } = workbench;
    const box = diagram.locator('#picker input');
    await workbench.focusDiagram();
    await workbench.word('Tôi').hover();
    await page.mouse.down();
    await workbench.word('nhà').hover();
    await diagram.locator('.trail').waitFor();
    await workbench.type('Escape');
    await page.mouse.up();

    await workbench.word('Tôi').click();
    await diagram.locator('#node-2 text.upos').click();
    await diagram.getByLabel('UPOS', { exact: true }).waitFor();
    await workbench.type('Escape');
    await workbench.word('Tôi').click();
    await workbench.word('cơm').dblclick();
    await expect.poll(() => box.inputValue()).toBe('cơm');
    await workbench.type('Escape 3 0 l Enter');
    await diagram.locator('#message', { hasText: 'number 30' }).waitFor();
    await workbench.type('Escape End ArrowLeft 3 l n m o d Enter x v Enter');
    await expectSaved(vi('5.head=3', '5.deprel=nmod', '5.xpos=V'));
  });

  test('an input method types in place without firing shortcuts, and letters work under a Korean layout', async () => {
    const { workbench, page, expectSaved } = await open.inSameWindow({ 'a.conllu': ko() });
    await workbench.focusDiagram();
    const browser = await page.context().newCDPSession(page);
    await browser.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'ㄹ',
      code: 'KeyF',
      windowsVirtualKeyCode: 229,
    });
    const input = workbench.diagram.locator('#picker input:focus');
    await input.waitFor();
    await browser.send('Input.imeSetComposition', { text: '형', selectionStart: 1, selectionEnd: 1 });
    await browser.send('Input.dispatchKeyEvent', {
      type: 'rawKeyDown',
      key: 'Enter',
      code: 'Enter',
      windowsVirtualKeyCode: 229,
    });
    await browser.send('Input.insertText', { text: '형은' });
    expect(await input.inputValue()).toBe('형은');
    await workbench.type('Enter');
    await expectSaved(ko('1.form=형은', ['= 동생은', '= 형은']));
  });

  test("UniKey's Backspace and injected letters count as the key that was pressed", async () => {
    const { workbench, page, expectSaved } = await open.inSameWindow({ 'a.conllu': vi('1.deprel=dep') });
    await workbench.focusDiagram();
    const browser = await page.context().newCDPSession(page);
    /** Sent without waiting, as UniKey does. Chromium may leave the character out of the key-down. */
    const rewrite = (erased: number, letters: string, isNamed = true) =>
      Promise.all(
        [
          ...Array(erased).fill({ type: 'rawKeyDown', key: 'Backspace', code: 'Backspace', windowsVirtualKeyCode: 8 }),
          ...[...letters].map((text) => ({
            type: 'keyDown',
            key: isNamed ? text : 'Unidentified',
            text,
            windowsVirtualKeyCode: 231,
          })),
        ].map((event) => browser.send('Input.dispatchKeyEvent', event)),
      );
    await workbench.type('l c a');
    await rewrite(1, 'á');
    await workbench.type('e Enter l c o n');
    await rewrite(2, 'ọn', false);
    await expect.poll(() => workbench.diagram.locator('#picker input').inputValue()).toBe('conj');
    // A, then X, which UniKey makes into ã. The Backspace must not clear the head.
    await workbench.type('Escape a');
    await rewrite(1, 'ã');
    await workbench.diagram.getByLabel('XPOS').waitFor();
    await workbench.type('Shift+N Enter b t o');
    await rewrite(1, 'ớ');
    await workbench.type('Enter');
    await expectSaved(vi('1.deprel=case', '1.xpos=N', '1.lemma=tớ'));
  });

  test('markup in forms is drawn and exported as text', async () => {
    const forms = ['<script>', '&', '$', '](command:x)', '<img src=x>'];
    const { workbench, page, folder } = await open.inSameWindow({
      'vi-odd.conllu': vi(...forms.map((form, i) => `${i + 1}.form=${form}`)),
    });
    await workbench.focusDiagram();
    expect(await workbench.diagram.locator('text.form').allTextContents()).toEqual([...forms, '.']);
    expect(await workbench.diagram.locator('body script, body img').count()).toBe(0);
    for (const format of ['SVG', 'PNG']) {
      // The focus comes back a moment after a dialog has closed, and would close the palette.
      await workbench.diagram.locator('#canvas:focus').waitFor();
      await workbench.run('Headway: Export Sentence');
      await workbench.pick(format);
      await page.locator('.quick-input-list', { hasText: 'Marks on errors' }).waitFor();
      await workbench.type('Enter');
      await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toContain('v1.');
      await page.locator('.quick-input-widget a', { hasText: 'OK' }).click();
      await expect
        .poll(
          () =>
            existsSync(join(folder, `v1.${format.toLowerCase()}`)) &&
            readFileSync(join(folder, `v1.${format.toLowerCase()}`)).length,
        )
        .toBeGreaterThan(1000);
    }
    expect(readFileSync(join(folder, 'v1.svg'), 'utf8')).toContain('>&lt;script&gt;</text>');
    expect(readFileSync(join(folder, 'v1.png')).toString('latin1', 1, 4)).toBe('PNG');
  });

  test('in the text, columns line up, Tab types a tab, a rule links to the manual, and the panel survives a reload', async () => {
    const { workbench, page, expectSaved } = await open({ 'a.conllu': ko('3.deprel=ojb') });
    const lefts = () =>
      page
        .locator('.view-line span span')
        .filter({ hasText: /^(nsubj|advmod|ojb|root|punct)$/ })
        .evaluateAll((spans) => spans.map((span) => span.getBoundingClientRect().left));
    await expect.poll(() => page.locator('.view-lines').innerText()).toMatch(/4\s끝냈다/);
    await expect.poll(async () => (await lefts()).filter((left, _, all) => Math.abs(left - all[0]) < 1).length).toBe(5);

    await workbench.goTo(3);
    await workbench.type('Alt+. Alt+.');
    await page.getByText('(4 selected)').waitFor();
    await workbench.type('x Tab');
    await expectSaved(ko('3.deprel=ojb', '1.lemma=x\t'));
    await workbench.type('Control+z Control+z');
    await expectSaved(ko('3.deprel=ojb'));

    await workbench.showDiagram();
    // VS Code in a browser stores its layout every five seconds.
    await page.waitForTimeout(6000);
    await page.goto(page.url().replace(/&payload=.*/, ''));
    await workbench.word('숙제를').waitFor({ timeout: 60_000 });

    await workbench.run('Problems: Focus on Problems View');
    await page.locator('.markers-panel a', { hasText: 'unknown-udeprel' }).click();
    await page.locator('.tab', { hasText: 'Preview rules.md' }).waitFor();
  });
});
