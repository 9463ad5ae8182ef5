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
      expect([...models].sort()).toEqual([
        'ko-gsd.model',
        'ko-kaist.model',
        'ko-ksl.model',
        'ko-ud.model',
        'ko.pretrained',
      ]);
    });
  });

  test('compares, follows a file that is renamed or deleted, and imports', async () => {
    const news =
      '오늘은 아침부터 비가 많이 내리고 있다. 바람도 강하게 불어서 학교에 가는 길이 힘들었다. 내일은 날씨가 맑을 것이라고 한다.';
    const { workbench, page, folder } = await open({
      'a.conllu': ko(),
      'b.conllu': ko('1.deprel=dislocated'),
      'c.txt': ko(['k1', 'k3']) + ko(['k1', 'k4']),
      'news.txt': iconv.encode(news, 'cp949'),
    });
    await workbench.run('Headway: Compare');
    await workbench.pick('b.conllu');
    await workbench.pageWith('LAS 80');
    const diagram = await workbench.pageWith('Keep the arc above');
    await diagram.locator('#canvas:focus .differs').first().waitFor({ state: 'attached' });

    await workbench.run('Headway: Show Statistics');
    await workbench.pageWith('Sentences: 2.');
    const inExplorer = async (name: string, command: string) => {
      await page.locator('.explorer-item', { hasText: name }).click({ button: 'right' });
      await page.getByRole('menuitem', { name: command }).hover();
      await page.keyboard.press('Enter');
    };

    await inExplorer('c.txt', 'Rename');
    await page.locator('.explorer-item input').fill('c.conllu');
    await page.keyboard.press('Enter');
    await workbench.pageWith('Sentences: 4.');

    await inExplorer('b.conllu', 'Delete');
    await page.locator('.monaco-dialog-box .monaco-button', { hasText: 'Delete' }).click();
    await workbench.pageWith('Sentences: 3.');

    await inExplorer('news.txt', 'Import into Headway');
    await workbench.pick('Save as news.conllu');
    const saved = join(folder, 'news.conllu');
    await expect
      .poll(() => existsSync(saved) && readFileSync(saved, 'utf8'))
      .toBe(headway(['convert', join(folder, 'news.txt')]).stdout);
  });
});
