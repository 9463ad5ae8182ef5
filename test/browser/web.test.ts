import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { formsOnly, ko } from '../support/fixtures';
import { sharedText, withBrowser, withData } from '../support/needs';
import { useVsCode, VIRTUAL } from '../support/workbench';

withBrowser(`Headway in ${VIRTUAL}`, () => {
  const open = useVsCode({ host: VIRTUAL });
  const readIn = (folder: string, name: string) =>
    existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8');

  withData('on real sentences', () => {
    test("suggests what the desktop suggests, and fetches only its own files, and no other language's models", async () => {
      const text = formsOnly(
        `${sharedText('treebanks/ko_gsd/dev.conllu').split('\n\n').slice(0, 100).join('\n\n')}\n\n`,
      );
      const { workbench, page, path, expectSaved, traffic } = await open({ 'a.conllu': text });
      const expected = headway(['parse', '--draft', path]).stdout;
      await workbench.run('Headway: Accept All Suggestions in This File');
      await expectSaved(expected);
      await workbench.run('Headway: Export File As');
      await workbench.pick('Excel');
      await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toContain('a.xlsx');
      await page.keyboard.press('Enter');
      await expect.poll(() => headway(['convert', path.replace(/conllu$/, 'xlsx')]).stdout).toBe(expected);
      const { origin } = new URL(page.url());
      expect(traffic.addresses.filter((address) => /^http/.test(address) && !address.startsWith(origin))).toEqual([]);
      const models = new Set(traffic.messages.join().match(/(?<=server\/models\/)[\w.-]+/g));
      expect([...models].sort()).toEqual(['ko-gsd.model', 'ko-kaist.model', 'ko-ksl.model', 'ko.pretrained']);
    });
  });

  test('compares and imports', async () => {
    const raw = iconv.encode('비가 온다. 바람도 분다.', 'cp949');
    const { workbench, page, folder } = await open({
      'a.conllu': ko(),
      'b.conllu': ko('1.deprel=dislocated'),
      'news.txt': raw,
    });
    await workbench.run('Headway: Compare');
    await workbench.pick('b.conllu');
    await workbench.diagram.locator('#canvas:focus .differs').first().waitFor({ state: 'attached' });

    await page.locator('.activitybar a[aria-label^="Explorer"]').click();
    await page.locator('.explorer-item', { hasText: 'news.txt' }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Import into Headway' }).hover();
    await page.keyboard.press('Enter');
    await workbench.pick('Save as news.conllu');
    await expect.poll(() => readIn(folder, 'news.conllu')).toBe(headway(['convert', join(folder, 'news.txt')]).stdout);
  });
});
