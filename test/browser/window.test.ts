/** What must go on working when a text is first saved, a file is reopened, the window is reloaded or VS Code is updated. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { ko, vi } from '../support/fixtures';
import { git } from '../support/git';
import { branch } from '../support/merging';
import { withBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

/** The names of the tabs in each group, from left to right. */
const tabsIn = (page: Page) =>
  page
    .locator('.editor-group-container')
    .evaluateAll((groups) =>
      groups.map((group) => [...group.querySelectorAll('.tab .label-name')].map((name) => name.textContent)),
    );

withBrowser('in a window', () => {
  const open = useVsCode();

  test('the diagram goes on with an untitled text after its first save', async () => {
    const { workbench, page, folder } = await open({ 'a.conllu': ko() });
    const path = join(folder, 'new.conllu');
    const focused = workbench.diagram.locator('#canvas:focus .node').first();
    const dialog = page.locator('.quick-input-box input');
    await workbench.run('File: New Untitled Text File');
    await page.locator('.monaco-editor.focused[data-uri^="untitled"]').waitFor();
    await workbench.run('Change Language Mode');
    await workbench.pick('CoNLL-U');
    await page.locator('.monaco-editor.focused').waitFor();
    await page.keyboard.insertText(headway(['convert', '-'], { input: 'Tôi ăn cơm ở nhà. Trời mưa rất to.' }).stdout);
    await workbench.goTo(4);
    await page.keyboard.press('Alt+d');
    await focused.waitFor();
    await workbench.type('PageDown');
    await workbench.word('mưa').waitFor();

    await workbench.save();
    await expect.poll(() => dialog.inputValue()).toContain('.conllu');
    await dialog.fill(path);
    await page.keyboard.press('Enter');
    await expect.poll(() => tabsIn(page)).toEqual([['a.conllu', 'new.conllu'], ['Diagram']]);
    await workbench.settled();
    await focused.waitFor();

    await workbench.type('Control+z');
    await workbench.diagram.locator('#message', { hasText: 'nothing to undo' }).waitFor();
    await workbench.type('2 Enter');
    await workbench.save();
    await expect.poll(() => existsSync(path) && readFileSync(path, 'utf8')).toMatch(/^1\tTrời(\t[^\t]*){4}\t2\t/m);
  });

  test('the diagram has one tab beside the text after Alt+D, when the file was reopened or the window reloaded', async () => {
    const { workbench, page } = await open({ 'a.conllu': ko(), 'b.conllu': vi() });
    const reopenInGroupOfDiagram = async () => {
      await page.locator('.tab', { hasText: 'a.conllu' }).click({ button: 'middle' });
      await expect.poll(() => tabsIn(page)).toEqual([['Diagram']]);
      await page.locator('.explorer-item', { hasText: 'a.conllu' }).dblclick();
      await expect.poll(() => tabsIn(page)).toEqual([['Diagram', 'a.conllu']]);
    };
    const expectBesideAfterKey = async () => {
      await workbench.modelStatus.waitFor();
      await page.locator('.view-line', { hasText: 'nsubj' }).click();
      await page.keyboard.press('Alt+d');
      await expect.poll(() => tabsIn(page)).toEqual([['a.conllu'], ['Diagram']]);
      await workbench.diagram.locator('#canvas:focus .node').first().waitFor();
    };
    await workbench.showDiagram();
    await reopenInGroupOfDiagram();
    await expectBesideAfterKey();

    await reopenInGroupOfDiagram();
    await workbench.reload();
    await expect.poll(() => tabsIn(page)).toEqual([['Diagram', 'a.conllu']]);
    await expectBesideAfterKey();

    await page.locator('.explorer-item', { hasText: 'b.conllu' }).dblclick();
    await page.locator('.view-line', { hasText: 'cơm' }).first().click();
    await page.keyboard.press('Alt+d');
    await expect.poll(() => tabsIn(page)).toEqual([['a.conllu', 'b.conllu'], ['Diagram']]);
    await workbench.word('cơm').waitFor();
  });

  test('a merge driver that an update has left behind runs again', async () => {
    const versions = { base: ko(), ours: ko('2.lemma=a'), theirs: ko('2.xpos=b') };
    const { folder, path } = await open({ 'a.conllu': ko() }, (cwd) => {
      branch(cwd, { 'a.conllu': versions });
      headway(['setup-git', '--yes'], { cwd });
      const config = join(cwd, '.git/config');
      writeFileSync(config, readFileSync(config, 'utf8').replace('cli.js', 'gone.js'));
    });
    await expect.poll(() => git(folder, 'config', 'merge.headway.driver').stdout).toContain('cli.js');
    expect(git(folder, 'merge', 'theirs').status).toBe(0);
    expect(readFileSync(path, 'utf8')).toBe(ko('2.lemma=a', '2.xpos=b'));
  });
});
