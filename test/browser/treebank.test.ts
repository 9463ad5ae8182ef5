import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { ko, vi } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { branch } from '../support/merging';
import { withBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

withBrowser('a whole treebank in VS Code', () => {
  const open = useVsCode();

  test('a pasted Vietnamese paragraph becomes a valid file', async () => {
    const { workbench, page, folder } = await open({ 'a.conllu': vi() });
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.evaluate(() =>
      navigator.clipboard.writeText('Sinh viên đang học tiếng Việt ở Hà Nội. Hôm nay trời mưa, nên chúng tôi ở nhà.'),
    );
    await workbench.run('Headway: Import from Clipboard');
    await workbench.pick('Save as');
    await workbench.diagram.locator('#canvas:focus .node').first().waitFor();
    await workbench.type('Escape');
    await page.locator('.monaco-editor.focused').waitFor();
    await workbench.run('Headway: Accept All Suggestions in This File');
    await page
      .locator('.view-line', { hasText: /status\s=\sdraft/ })
      .first()
      .waitFor();
    await workbench.save();
    const path = join(
      folder,
      readdirSync(folder).find((name) => name !== 'a.conllu'),
    );
    await expect.poll(() => readFileSync(path, 'utf8')).toContain('nsubj');
    expect(headway(['check', path, '--lang', 'vi']).status).toBe(0);
    expect(readFileSync(path, 'utf8')).toMatch(/^1\tSinh viên\tsinh viên\tNOUN\t.*\tnsubj\t/m);
  });

  test('a derivation goes forward and back, and leaves the file alone', async () => {
    const { workbench, expectSaved } = await open.inSameWindow({ 'a.conllu': vi() });
    const { diagram } = workbench;
    const shows = (step: string, stack: string[], arcs: number) =>
      expect
        .poll(() =>
          Promise.all([
            diagram.locator('#step strong').textContent(),
            diagram.locator('#stack bdi').allTextContents(),
            diagram.locator('#derivation .label').count(),
          ]),
        )
        .toEqual([step, stack, arcs]);
    await workbench.run('Headway: Show Derivation');
    await shows('Start', ['ROOT'], 0);
    await workbench.type('ArrowRight ArrowRight ArrowRight');
    await shows('RIGHT root', ['ROOT', 'ăn'], 2);
    await workbench.type('ArrowLeft ArrowLeft');
    await shows('SHIFT', ['ROOT', 'Tôi'], 0);
    await workbench.type('2 End');
    await shows('RIGHT root', ['ROOT'], 6);
    await workbench.type('5 ArrowRight ArrowRight');
    await shows('LEFT nsubj', ['ROOT'], 1);
    expect(await diagram.locator('#passed bdi').allTextContents()).toEqual(['Tôi']);
    await workbench.type('6 End');
    await shows('RIGHT root', ['ROOT'], 6);
    await workbench.type('7 ArrowRight ArrowRight ArrowRight');
    await shows('LEFT nsubj', ['ROOT', 'Tôi ăn'], 1);
    await workbench.type('4 ArrowRight');
    await expect.poll(() => diagram.locator('#heat-map .chosen').count()).toBe(6);
    await workbench.type('Escape');
    await diagram.locator('#derivation').waitFor({ state: 'hidden' });
    await expectSaved(vi());
  });

  test("comparing with a colleague's file: one arc is kept, and the others are taken", async () => {
    const { workbench, expectSaved } = await open.inSameWindow({
      'a.conllu': ko('1.deprel=dislocated', '2.head=3', '3.deprel=obl'),
      'b.conllu': ko(),
    });
    await workbench.run('Headway: Compare With');
    await workbench.pick('b.conllu');
    await workbench.pageWith('UAS 80, LAS 40');
    await (await workbench.pageWith('Keep the arc above')).locator('#canvas:focus .other.differs').first().waitFor();
    await workbench.type('k p p');
    await expectSaved(ko('1.deprel=dislocated'));
  });

  test('a real git conflict is merged cell by cell, and then arc by arc', async () => {
    const { workbench, expectSaved } = await open({ 'a.conllu': vi() }, (folder) => {
      git(folder, 'init', '-b', 'ours');
      commitFiles(folder, { 'a.conllu': vi() });
      git(folder, 'checkout', '-b', 'theirs');
      commitFiles(folder, { 'a.conllu': vi('4.xpos=E', '5.head=3', '5.deprel=nmod') });
      git(folder, 'checkout', 'ours');
      commitFiles(folder, { 'a.conllu': vi('5.upos=PROPN', '5.deprel=obl:comp') });
      expect(git(folder, 'merge', 'theirs').status).toBe(1);
    });
    await workbench.focusDiagram();
    const merge = workbench.diagram.getByRole('button', { name: 'Merge the cells that do not collide' });
    await merge.click();
    await merge.waitFor({ state: 'hidden' });
    await workbench.diagram.locator('.label.other.differs').click();
    await expectSaved(vi('4.xpos=E', '5.upos=PROPN', '5.head=3', '5.deprel=nmod'));
  });

  test('once merging is set up, git leaves only what collides, and that is settled value by value', async () => {
    const ours = vi('1.xpos=P', '3.upos=PROPN', '3.misc=Gloss=rice', '5.deprel=obl:comp');
    const theirs = vi('2.lemma=xơi', '3.upos=PRON', '3.misc=Gloss=meal', '5.head=3', '5.deprel=nmod');
    const { workbench, page, folder, expectSaved } = await open({ 'a.conllu': vi() }, (cwd) =>
      branch(cwd, { 'a.conllu': { base: vi(), ours, theirs } }),
    );
    await workbench.run('Headway: Set Up Merging in Git');
    await workbench.pick('Merge sentence by sentence');
    await page.getByText('Git now merges these treebanks sentence').first().waitFor();
    expect(git(folder, 'merge', 'theirs').stderr).toContain('1 conflict left in a.conllu');
    await page.locator('.view-line', { hasText: 'merged' }).waitFor();
    await workbench.focusDiagram();
    await workbench.diagram.locator('text.upos.disputed').waitFor();
    await workbench.type('k p k p');
    await expectSaved(vi('1.xpos=P', '2.lemma=xơi', '3.upos=PRON', '3.misc=Gloss=rice', '5.head=3', '5.deprel=nmod'));
  });

  test('a bar of the statistics leads to its examples, which change in bulk after a preview', async () => {
    const { workbench, page, expectSaved } = await open({ 'a.conllu': vi() + vi(['v1', 'v2']) });
    await workbench.run('Headway: Show Statistics');
    await workbench.diagram.locator('button', { hasText: 'obl' }).click();
    await workbench.pageWith('Results: 2');
    await workbench.run('Headway: Change All Results');
    await page.locator('.quick-input-box input').fill('X.deprel = obl:comp');
    await page.keyboard.press('Enter');
    await (await workbench.pageWith('Sentences that change: 2')).getByText('Change the ticked sentences (2)').click();
    await page.locator('.monaco-editor.focused').waitFor();
    await expectSaved(vi('5.deprel=obl:comp') + vi(['v1', 'v2'], '5.deprel=obl:comp'));
    await page.locator('.tab', { hasText: 'Search' }).click();
    await workbench.pageWith('Results: 0');
  });
});
