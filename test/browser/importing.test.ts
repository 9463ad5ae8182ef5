import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workbookOf } from '../../server/src/formats/sheets/write-workbook';
import { headway } from '../support/cli';
import { ko } from '../support/fixtures';
import { withBrowser } from '../support/needs';
import { withSheetEdited } from '../support/office';
import { elanWith, toneOf } from '../support/transcripts';
import { useVsCode, VIRTUAL } from '../support/workbench';

withBrowser(`Importing in ${VIRTUAL}`, () => {
  const open = useVsCode({ host: VIRTUAL });
  const importFromExplorer = async (page, name: string) => {
    await page.locator('.explorer-item', { hasText: name }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Import into Headway' }).hover();
    await page.keyboard.press('Enter');
  };

  test('an ELAN file is imported, and its sentences and words are played, and a second import finds the first', async () => {
    const tiers = [
      ['TIER_ID="A"', [1000, 2500, '비가 많이 온다.']],
      ['TIER_ID="words" PARENT_REF="A"', [1000, 1400, '비가'], [1500, 2000, '많이'], [2000, 2500, '온다']],
    ];
    const { workbench, page, folder } = await open({
      'a.conllu': ko(),
      'talk.eaf': elanWith(tiers, '<MEDIA_DESCRIPTOR MEDIA_URL="https://example.invalid/sound.wav"/>'),
      'sound.wav': toneOf(60),
    });
    await importFromExplorer(page, 'talk.eaf');
    await page.locator('.quick-input-title', { hasText: 'Which tiers' }).waitFor();
    await page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
    await workbench.pick('Save as talk.conllu');
    const saved = join(folder, 'talk.conllu');
    await expect
      .poll(() => existsSync(saved) && readFileSync(saved, 'utf8'))
      .toBe(headway(['convert', join(folder, 'talk.eaf')]).stdout);

    const diagram = await workbench.pageWith('비가 많이 온다');
    await diagram.locator('#canvas:focus').waitFor();
    const audio = diagram.locator('audio');
    await audio.evaluate((element) => {
      element.starts = [];
      window.addEventListener('message', ({ data }) => {
        if (data.type === 'play') element.end = data.end;
      });
      element.addEventListener('seeking', () => element.starts.push(element.currentTime));
    });
    const expectPlayed = async (starts: number[], end: number) => {
      const state = () =>
        audio.evaluate(
          (element, least) => [element.starts, element.end / 1000, element.paused && element.currentTime > least],
          end - 0.01,
        );
      await expect.poll(state).toEqual([starts, end, true]);
      // A busy machine stops late, but never as late as the end of the recording.
      expect(await audio.evaluate((element) => element.currentTime)).toBeLessThan(30);
    };
    await page.keyboard.press('Shift+W');
    await expectPlayed([1], 1.4);
    await page.keyboard.type('2/');
    await page.keyboard.press('Shift+W');
    await expectPlayed([1, 1.5], 2);
    await page.keyboard.press('Shift+L');
    await expectPlayed([1, 1.5, 1], 2.5);

    await importFromExplorer(page, 'talk.eaf');
    await page.locator('.quick-input-title', { hasText: 'Which tiers' }).waitFor();
    await page.locator('.quick-input-widget .monaco-button', { hasText: 'OK' }).click();
    await page.locator('.quick-input-title', { hasText: 'has these sentences already' }).waitFor();
    await workbench.pick('Open talk.conllu');
    await diagram.locator('#canvas:focus').waitFor();
    expect(readdirSync(folder).filter((name) => name.startsWith('talk'))).toEqual(['talk.conllu', 'talk.eaf']);
  });

  test('a workbook comes back into its treebank, after a preview', async () => {
    const workbook = withSheetEdited(await workbookOf({ name: 'a.conllu', text: ko() }), ko('1.deprel=dislocated'));
    const { workbench, page, folder, expectSaved } = await open({
      'a.conllu': ko('2.lemma=이미'),
      'back.xlsx': workbook,
    });
    await importFromExplorer(page, 'back.xlsx');
    await workbench.pick('Merge into a.conllu');
    const preview = await workbench.pageWith('nsubj → dislocated');
    await preview.getByRole('button', { name: 'Change the ticked sentences (1)' }).click();
    await page.locator('.monaco-editor.focused[data-uri$="a.conllu"]').waitFor();
    await expectSaved(ko('2.lemma=이미', '1.deprel=dislocated'));
    expect(readdirSync(folder).filter((name) => name.endsWith('.conllu'))).toEqual(['a.conllu']);
  });
});
