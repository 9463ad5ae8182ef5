import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { koWithFeats as ko } from '../support/fixtures';
import { withBrowser } from '../support/needs';
import { useVsCode, WEB } from '../support/workbench';

for (const host of ['Node', WEB])
  withBrowser(`the packaged extension in VS Code, in ${host}`, () => {
    const open = useVsCode({ host });

    test('underlines and draws a cycle in a treebank, and its quick fix changes one cell', async () => {
      const second = ko(['k1', 'k2'], '1.form=형은', '1.lemma=형+은', ['= 동생은', '= 형은']);
      const rest = Array.from({ length: 1000 }, (_, i) => ko(['k1', `more-${i}`])).join('');
      const { workbench, page, expectSaved } = await open.inSameWindow({
        'dev.conllu': ko('2.head=3', '3.head=2') + second + rest,
      });
      await page.locator('.squiggly-error').first().waitFor();
      expect(await workbench.modelStatus.innerText()).toMatch(/Korean · ko-/);

      await workbench.showDiagram();
      await expect.poll(() => workbench.diagram.locator('.label.faulty').count()).toBe(2);
      await workbench.goTo(5);
      await workbench.takeFix(await workbench.quickFix(/Attach 숙제를 to 4 끝냈다 as obj/));
      await expect.poll(() => workbench.diagram.locator('.label.faulty').count()).toBe(0);
      await expectSaved(ko('2.head=3') + second + rest);

      await workbench.goTo(11);
      await workbench.word('형은').waitFor();
      await workbench.word('숙제를').click();
      await expect.poll(() => page.locator('.active-line-number').innerText()).toBe('13');
    });

    if (host === WEB) return;

    test('shows a suggestion as a hint and a dashed arc, accepts it on a click, and changes the model from the status bar', async () => {
      const { workbench, page, expectSaved } = await open.inSameWindow({ 'new.conllu': ko('3.head=_', '3.deprel=_') });
      await expect.poll(() => page.locator('.view-lines').innerText()).toMatch(/4\s끝냈다\sobj\s\d+%/);
      await workbench.showDiagram();
      await workbench.diagram.locator('.label.suggested').click();
      await workbench.diagram.getByRole('option').first().waitFor();
      await workbench.type('Escape');
      await workbench.diagram.locator('.stroke.suggested .tip').click();
      await expectSaved(ko());

      await workbench.modelStatus.click();
      await workbench.pick('Select model');
      await workbench.pick('ko-ksl');
      await expect.poll(() => workbench.modelStatus.innerText()).toContain('ko-ksl');
    });

    test('Select Model lists a learnt model', async () => {
      const { workbench, page } = await open(
        { 'a.conllu': ko(), 'headway.json': '{ "model": "ours.model" }' },
        (folder) => copyFileSync(join(PROJECT_ROOT, 'test/stored/shared-format-3.model'), join(folder, 'ours.model')),
      );
      await expect.poll(() => workbench.modelStatus.innerText()).toContain('ours');
      await workbench.modelStatus.click();
      await workbench.pick('Select model');
      await expect.poll(() => page.locator('.quick-input-list').innerText()).toMatch(/ours\.model\s*in use/);
    });
  });
