import { expect, test } from 'vitest';
import { formsOnly, koWithFeats as ko } from '../support/fixtures';
import { withBrowser } from '../support/needs';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { useVsCode, WEB } from '../support/workbench';

// The tests of the server cover the same under Node.
withBrowser(`learning while annotating, in ${WEB}`, () => {
  const open = useVsCode({ host: WEB });

  test('a correction is followed at once, twenty sentences change the suggestions, and a reload keeps that', async () => {
    // The last two sentences have subjects that no other has.
    const unseen = ['사장', '회장'].map((noun, i) => ownStyle(24 + 8 * i).replaceAll('동생', noun));
    const text = formsOnly(ownTreebank(20) + unseen.join(''));
    const { workbench, page } = await open({ 'a.conllu': text });
    const cells = async (column: string) => {
      await workbench.settled();
      // The morphemes of a lemma may be drawn one by one.
      return workbench.diagram
        .locator('.node')
        .evaluateAll(
          (nodes, name) =>
            nodes.map((node) => [...node.querySelectorAll(`text.${name}`)].map((text) => text.textContent).join('+')),
          column,
        );
    };
    const setLemma = async (keys: string, lemma: string) => {
      await workbench.type(`${keys} b`);
      await workbench.diagram.locator('#picker input').fill(lemma);
      await workbench.type('Enter');
    };
    await workbench.focusDiagram();
    expect(await cells('lemma')).not.toContain('끝내');
    await setLemma('Home', '동생');
    await setLemma('End ArrowLeft', '끝내');
    await workbench.type('Enter');
    expect(await cells('form')).toContain('학생은');
    expect(await cells('lemma')).toEqual(expect.arrayContaining(['학생+은', '끝내']));

    for (let number = 1; number < 20; number++) {
      const stem = (await cells('form'))[0].slice(0, -1);
      if (!(await cells('lemma')).includes(stem)) await setLemma('Home', stem);
      await workbench.type('Enter');
    }
    const lemmasAfterMoving = async () => {
      await workbench.type('PageUp PageDown');
      return cells('lemma');
    };
    await expect.poll(lemmasAfterMoving).toContain('사장');
    expect(await workbench.modelStatus.innerText()).toMatch(/\d+% of suggestions kept/);

    await workbench.save();
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await workbench.run('View: Close All Editors');
    await page.reload();
    await workbench.modelStatus.waitFor();
    await workbench.goTo(text.split('\n').length - 3);
    await workbench.showDiagram();
    await workbench.word('회장은').waitFor();
    expect(await cells('lemma')).toContain('회장');
  });

  test('Ctrl+Z takes back an emptied suggestion and no other work, and Enter makes a draft read', async () => {
    const draft = ko(['k1', 'k2'], ['\n1\t', '\n# status = draft\n1\t']);
    const { workbench, expectSaved } = await open({ 'a.conllu': formsOnly(ko()) + draft });
    await workbench.focusDiagram();
    await workbench.type('l d i s l Enter ArrowRight x Control+a Backspace Enter');
    await workbench.settled();
    const tag = workbench.diagram.locator('#node-1', { hasText: 'MAG' });
    await tag.waitFor({ state: 'hidden' });
    await workbench.type('Control+z');
    await tag.waitFor();
    await workbench.type('Enter');
    await workbench.diagram.locator('#message', { hasText: 'This sentence is a draft' }).waitFor();
    expect(await workbench.diagram.locator('.label.suggested').count()).toBe(5);
    await workbench.type('Enter');
    await expectSaved(ko('1.deprel=dislocated') + ko(['k1', 'k2']));
  });
});
