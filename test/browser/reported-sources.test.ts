/** For each reported source, the web extension gives what the command line gives. Other tests pin what that is. */
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { headway } from '../support/cli';
import { ko } from '../support/fixtures';
import { withBrowser, withData } from '../support/needs';
import { useVsCode, WEB } from '../support/workbench';

const SOURCES = sharedPath('reports/sources');
const FEATURES = 'space-in-feats.conllu';
const BRACKETS = 'bracket-names.conllu';
const TO_MEND = [FEATURES, BRACKETS];
const REFUSED = 'toolbox.txt';

const bytesOf = (name: string) => readFileSync(join(SOURCES, name));

withData('the reported sources', () =>
  withBrowser(`in ${WEB}`, () => {
    const open = useVsCode({ host: WEB });

    test('are imported, refused and mended', async () => {
      const names = readdirSync(SOURCES).filter((name) => name !== 'README.md');
      const { workbench, page, folder } = await open({
        'a.conllu': ko(),
        ...Object.fromEntries(TO_MEND.map((name) => [name, bytesOf(name)])),
      });
      const textOf = (name: string) => readFileSync(join(folder, name), 'utf8');
      const title = page.locator('.quick-input-title:visible');
      const choose = async (name: string) => {
        writeFileSync(join(folder, name), bytesOf(name));
        await workbench.run('Headway: Import File');
        await page.locator('.quick-input-list .monaco-list-row', { hasText: name }).click();
      };

      for (const name of names.filter((each) => each !== REFUSED && !TO_MEND.includes(each))) {
        const before = [...readdirSync(folder), name];
        await choose(name);
        let asked = 'Choose a document, a transcript or a treebank';
        while (!asked.startsWith('Where should')) {
          asked = await title.filter({ hasNotText: asked }).innerText();
          // The answers appear a moment after the title. The usual answer is the first one.
          await page.locator('.quick-input-list .monaco-list-row:visible').first().waitFor();
          await page.keyboard.press('Enter');
        }
        const made = () => readdirSync(folder).find((each) => !before.includes(each) && each.endsWith('.conllu'));
        await expect
          .poll(() => made() && textOf(made()), { message: name })
          .toBe(headway(['convert', name], { cwd: SOURCES }).stdout);
        await page.locator('.tab.active', { hasText: made() }).waitFor();
        await workbench.diagram.locator('#canvas:focus').waitFor();
        if (name === 'excel-damage.tsv')
          await page.locator('.output-view', { hasText: /tsv:3:.*3\.50[^]*tsv:7:/ }).waitFor();
        // An import follows the conventions of the file on screen, so each starts beside the same one.
        await page.locator('.tab', { hasText: made() }).first().click({ button: 'middle' });
        // The next source may have the same sentences, so VS Code must have heard that the file is gone.
        const listed = page.locator('.explorer-item', { hasText: made() });
        await listed.waitFor();
        for (const each of [made(), name]) rmSync(join(folder, each));
        await listed.waitFor({ state: 'detached' });
      }

      await choose(REFUSED);
      await page.locator('.notification-list-item', { hasText: 'interlinear text' }).waitFor();

      const show = async (name: string) => {
        await page.locator('.explorer-item', { hasText: name }).dblclick();
        await page
          .locator(`.monaco-editor.focused[data-uri$="${name}"] .squiggly-${name === BRACKETS ? 'warning' : 'error'}`)
          .first()
          .waitFor();
      };
      const expectMended = async (name: string, ...flags: string[]) => {
        await page.locator('.tab.dirty').waitFor();
        await workbench.save();
        await expect.poll(() => textOf(name)).toBe(headway(['fix', name, ...flags], { cwd: SOURCES }).stdout);
      };
      await show(FEATURES);
      await workbench.run('Headway: Apply All Safe Fixes');
      await expectMended(FEATURES);
      await show(BRACKETS);
      for (const [line, bracket] of [
        [4, '('],
        [7, ')'],
      ]) {
        await workbench.goTo(line, 3);
        await workbench.takeFix(await workbench.quickFix(`Change to ${bracket}`));
      }
      await expectMended(BRACKETS, '--unsafe');
    });
  }),
);
