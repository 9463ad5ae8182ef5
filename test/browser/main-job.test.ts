import { expect, test } from 'vitest';
import { ko } from '../support/fixtures';
import { sharedText, withBoth } from '../support/needs';
import { useVsCode } from '../support/workbench';

withBoth('the packaged extension in VS Code', () => {
  const open = useVsCode();

  test('underlines and draws a cycle in a real treebank, and its quick fix changes one cell', async () => {
    const treebank = sharedText('treebanks/ko_gsd/dev.conllu');
    const lines = treebank.split('\n');
    const planted = lines.with(5, lines[5].split('\t').with(6, '2').join('\t')).join('\n');
    const { workbench, page, expectSaved } = await open({ 'dev.conllu': planted });
    await page.locator('.squiggly-error').first().waitFor();
    expect(await workbench.modelStatus.innerText()).toContain('Korean · ko-gsd');

    await workbench.showDiagram();
    await expect.poll(() => workbench.diagram.locator('.label.faulty').count()).toBe(2);
    await workbench.goTo(6);
    await workbench.applyQuickFix(/Attach 스타벅스가 to 5 있지 as nsubj/);
    await expect.poll(() => workbench.diagram.locator('.label.faulty').count()).toBe(0);
    await expectSaved(treebank);

    await workbench.goTo(14);
    await workbench.diagram.locator('text.form', { hasText: '도가' }).click();
    await expect.poll(() => page.locator('.active-line-number').innerText()).toBe('15');
    await workbench.diagram.locator('text.form', { hasText: '병원이' }).waitFor();
  });

  test('shows a suggestion as a hint and a dashed arc, accepts it on a click, and changes the model from the status bar', async () => {
    const { workbench, page, expectSaved } = await open({ 'new.conllu': ko('3.head=_', '3.deprel=_') });
    await expect.poll(() => page.locator('.view-lines').innerText()).toMatch(/4\s끝냈다\sobj\s\d+%/);
    await workbench.showDiagram();
    await workbench.diagram.locator('.label.suggested').click();
    await expectSaved(ko());

    await workbench.modelStatus.click();
    await workbench.pick('Select model');
    await workbench.pick('ko-ksl');
    await expect.poll(() => workbench.modelStatus.innerText()).toContain('ko-ksl');
  });
});
