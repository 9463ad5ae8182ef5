/** Set-ups under which a file could be damaged, or a repository's program run. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { folderWith, ko, vi, withFeats, withoutTree } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { withBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

withBrowser('with files.encoding set to EUC-KR', () => {
  const open = useVsCode({ settings: { 'files.encoding': 'euckr' } });
  const unfinished = ko('3.head=_', '3.deprel=_');

  test('a UTF-8 treebank opens as UTF-8', async () => {
    const { workbench, expectSaved } = await open({ 'a.conllu': unfinished });
    await workbench.focusDiagram();
    await workbench.diagram.locator('.label.suggested').waitFor();
    await workbench.type('Enter');
    await expectSaved(withFeats(ko()));
  });

  test('one that is forced into EUC-KR takes no edit and no save, and is reopened on request', async () => {
    const { workbench, page, path, expectSaved } = await open({
      'a.conllu': unfinished,
      '.vscode/settings.json': JSON.stringify({ '[conllu]': { 'files.encoding': 'euckr' } }),
    });
    const lock = page.locator('.tab .monaco-icon-label[aria-label*="Read-only"]');
    await lock.waitFor();
    await workbench.type('x Control+s');
    await workbench.focusDiagram();
    await workbench.type('Enter Control+s');
    await workbench.settled();
    await workbench.diagram.getByText(/encoded as UTF-8.*intact on disk/).waitFor();
    expect(readFileSync(path, 'utf8')).toBe(unfinished);

    await workbench.type('Escape');
    await page.locator('.monaco-editor.focused').waitFor();
    // A locked editor has no light bulb.
    await page.locator('.squiggly-error').first().waitFor();
    await workbench.type('Control+.');
    await page.locator('.quick-input-title', { hasText: 'wrong encoding' }).waitFor();
    await workbench.pick('Reopen as UTF-8');
    await lock.waitFor({ state: 'hidden' });
    await workbench.focusDiagram();
    await workbench.diagram.locator('.label.suggested').waitFor();
    await workbench.type('Control+z');
    await workbench.diagram.locator('#message', { hasText: 'nothing to undo' }).waitFor();
    await workbench.type('Enter');
    await expectSaved(withFeats(ko()));
  });

  test('a bulk change leaves a closed CP949 file alone, and offers to convert it', async () => {
    const closed = iconv.encode(ko(['k1', 'k2']), 'cp949');
    const { workbench, page, folder } = await open({ 'a.conllu': vi('3.deprel=iobj'), 'old.conllu': closed });
    const path = join(folder, 'old.conllu');
    const answer = async (text: string) => {
      await page.locator('.quick-input-box input').fill(text);
      await page.keyboard.press('Enter');
    };
    const changeAll = async () => {
      await workbench.run('Headway: Change All Results');
      await page.getByText('A preview comes first').waitFor();
      await answer('e.label = obl');
      await (
        await workbench.pageWith('Change the ticked sentences (1)')
      )
        .getByText('Change the ticked sentences (1)')
        .click();
    };
    await page.locator('.view-line', { hasText: 'cơm' }).first().waitFor();
    await workbench.run('Headway: Search the Treebank');
    await page.getByText('Search the treebanks in this workspace').waitFor();
    await answer('e: X -[obj]-> Y');
    await workbench.pageWith('Results: 1');
    await changeAll();
    const notice = page.locator('.notification-toast', { hasText: 'old.conllu is encoded as CP949' });
    await notice.waitFor();
    expect(readFileSync(path)).toEqual(closed);

    await notice.getByText('Convert the file').click();
    await expect.poll(() => readFileSync(path, 'utf8')).toBe(ko(['k1', 'k2']));
    await changeAll();
    await page.locator('.tab.active.dirty', { hasText: 'old.conllu' }).waitFor();
    await workbench.save();
    await expect.poll(() => readFileSync(path, 'utf8')).toBe(ko(['k1', 'k2'], '3.deprel=obl'));
  });
});

withBrowser('in a workspace that is not trusted', () => {
  const tools = folderWith();
  const spy = join(tools, 'git');
  const log = join(tools, 'log');
  writeFileSync(spy, `#!/bin/sh\necho "$@" >> '${log}'\nexec git "$@"\n`, { mode: 0o755 });
  const settings = { 'git.path': spy, 'git.enabled': false, 'security.workspace.trust.startupPrompt': 'never' };
  const open = useVsCode({ settings, asksForTrust: true });

  test('git runs only once it is trusted', async () => {
    const conflict = vi().replace(/^3\t.*\n/m, (row) => `<<<<<<< a\n${row}=======\n${withoutTree(row)}>>>>>>> b\n`);
    const { workbench, page } = await open({ 'a.conllu': conflict }, (folder) => {
      git(folder, 'init');
      commitFiles(folder, {}, 'First draft');
    });
    await workbench.showDiagram();
    await workbench.diagram.getByRole('button', { name: 'Merge both sides' }).waitFor();
    await workbench.run('Headway: Compare With');
    await page.getByPlaceholder('once you trust this workspace').waitFor();
    expect(existsSync(log)).toBe(false);

    await workbench.type('Escape');
    await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).click();
    await page
      .locator('.workspace-trust-editor .monaco-button', { hasText: /^Trust/ })
      .first()
      .click();
    await page.getByText('You trust this folder').waitFor();
    // The page on trust is a tab in old versions, and a dialog in new ones.
    await page.locator('.tab[aria-label^="Workspace Trust"], .modal-editor-header').locator('.codicon-close').click();
    await page.locator('.workspace-trust-editor').waitFor({ state: 'hidden' });
    await page.locator('.view-line', { hasText: 'sent_id' }).first().click();
    await page.locator('.monaco-editor.focused[data-uri$="a.conllu"]').waitFor();
    await workbench.run('Headway: Compare With');
    await page.locator('.quick-input-list', { hasText: 'First draft' }).waitFor();
    expect(readFileSync(log, 'utf8')).toContain('a.conllu');
  });
});
