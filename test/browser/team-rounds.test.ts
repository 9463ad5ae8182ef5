import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, formsOnly, ko } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { withBrowser } from '../support/needs';
import { withoutDigests } from '../support/project';
import { signed } from '../support/team';
import { ownStyle, ownTreebank } from '../support/treebanks';
import { useVsCode } from '../support/workbench';

const row = (page, text: string | RegExp) => page.locator('.sidebar .monaco-list-row', { hasText: text }).first();
const showSideBar = (page) => page.locator('.activitybar [aria-label^="Headway"]').first().click();
const answer = async (page, title: string, text: string) => {
  await page.locator('.quick-input-title', { hasText: title }).waitFor();
  await page.locator('.quick-input-box input').fill(text);
  await page.keyboard.press('Enter');
};

/** Of the window and of each page in it. A page that is just closing has none. */
const textsOf = (page) =>
  Promise.all(page.frames().map((frame) => frame.evaluate(() => document.body.innerText).catch(() => '')));

withBrowser('a second round with git', () => {
  const open = useVsCode({ settings: { 'headway.annotator': 'lead' } });

  test('has a leaver, a newcomer, a late correction and a decision made in the text', async () => {
    const shared = folderWith();
    git(shared, 'init', '--bare', '-b', 'main');
    const share = (folder: string) => {
      commitFiles(folder, {});
      git(folder, 'pull', '--no-rebase', '--no-edit', 'origin', 'main');
      expect(git(folder, 'push', 'origin', 'main').status).toBe(0);
    };
    const work = (name: string, batch: number, text: string) => {
      const clone = folderWith();
      git(clone, 'clone', shared, '.');
      writeFileSync(join(clone, `annotators/${name}/news-${batch}-${name}.conllu`), text);
      share(clone);
    };
    const { page, workbench, folder, path } = await open({ 'news.conllu': formsOnly(ownTreebank(3)) }, (own) => {
      git(own, 'init', '-b', 'main');
      git(own, 'remote', 'add', 'origin', shared);
      headway(['assign', 'news.conllu', '--to', 'an,binh', '--overlap', '100'], { cwd: own });
      share(own);
      work('an', 1, ownTreebank(3));
      work('binh', 1, ownStyle(0, '2.lemma=벌') + ownStyle(1) + formsOnly(ownStyle(2)));
      share(own);
    });
    const saved = () => withoutDigests(readFileSync(path, 'utf8'));
    const save = async (part: string) => {
      await workbench.save();
      await expect.poll(saved).toContain(part);
      share(folder);
    };

    await workbench.run('Headway: Adjudicate');
    await page.locator('.tab', { hasText: 'Not adjudicated yet' }).waitFor();
    await (
      await workbench.pageWith('the annotators differ')
    )
      .locator('#status button', { hasText: /Q.*벌써.*an/ })
      .waitFor();
    await save('Disputed=LEMMA');
    await page.locator('.editor-instance .view-lines').first().click();
    await workbench.goTo(6, '2\t벌써\t'.length + 1);
    await workbench.type('Delete');
    await page.keyboard.insertText('이미');
    await workbench.type(`End${' Backspace'.repeat('Disputed=LEMMA'.length)}`);
    await page.keyboard.insertText('_');
    await save('이미\tADV\t_\t_\t4\tadvmod\t_\t_\n');

    await showSideBar(page);
    await row(page, 'Take work back').click();
    await workbench.pick('binh');
    await page.getByText('Sentences taken back from binh: 1.').first().waitFor();
    await workbench.run('Headway: Hand Out Sentences');
    await answer(page, 'Who annotates', 'chi');
    await workbench.pick('With suggestions');
    await answer(page, 'How many', '');
    await row(page, /^chi.*0\/1/).waitFor();
    share(folder);
    work('chi', 2, ownStyle(2));
    work('an', 1, ownStyle(0) + ownStyle(1, '3.deprel=obl') + ownStyle(2));
    share(folder);
    await row(page, /^chi.*1\/1/).waitFor();

    await workbench.run('Headway: Adjudicate');
    await page.getByText('Corrected since the last adjudication: 1.').first().waitFor();
    await workbench.diagram.locator('#status button', { hasText: /Q.*obl.*an/ }).waitFor();
    await workbench.diagram.locator('#canvas:focus').waitFor();
    await workbench.type('q q');
    await workbench.settled();
    await save('\tobl\t');
    const settled = (text: string) => signed(text, 'annotator = an, binh', 'status = reviewed');
    expect(saved()).toBe(
      settled(ownStyle(0, '2.lemma=이미')) +
        settled(ownStyle(1, '3.deprel=obl')) +
        signed(ownStyle(2), 'status = reviewed', 'annotator = an, chi'),
    );
  });
});

for (const mode of ['blind', 'exercise'])
  withBrowser(`in a fresh clone with ${mode} work`, () => {
    const open = useVsCode();

    test('no view leads to an answer', async () => {
      // Only the source and the colleague have this label and this lemma.
      const tree = ko('3.deprel=iobj', '1.lemma=비밀', '1.misc=OrigLemma=비밀');
      const answers = mode === 'blind' ? signed(tree, 'status = draft') : tree;
      const { page, workbench } = await open({ 'start.conllu': '', 'news.conllu': answers }, (folder) => {
        const flags = mode === 'blind' ? ['--blind', '--overlap', '100'] : ['--exercise'];
        headway(['assign', 'news.conllu', '--to', 'an,binh,chi', ...flags], { cwd: folder });
        const done = (text: string) => signed(text, 'status = annotated', 'score = 9/25');
        writeFileSync(join(folder, 'annotators/binh/news-1-binh.conllu'), done(ko('3.deprel=iobj', '1.lemma=비밀')));
        writeFileSync(join(folder, 'annotators/chi/news-1-chi.conllu'), done(ko()));
      });
      const expectNoAnswer = async () => expect((await textsOf(page)).join()).not.toMatch(/iobj|비밀/);
      await showSideBar(page);
      await row(page, /^binh/).waitFor();
      const rows = () => page.locator('.sidebar .monaco-list-row').allInnerTexts();
      expect((await rows())[1]).toContain('Choose your name');
      await row(page, 'Choose your name').click();
      await workbench.pick('an');
      await row(page, 'Next unfinished sentence').click();
      await page.locator('.monaco-editor[data-uri*="news-1-an"]').waitFor();
      await workbench.diagram.locator('#canvas:focus .node').first().waitFor();
      await workbench.type('Shift+R');
      await workbench.settled();
      expect((await rows()).join()).not.toMatch(/news\.conllu|binh\.conllu|Adjudicate/);
      await expectNoAnswer();

      await workbench.run('Headway: Compare With');
      await workbench.pick('news.conllu');
      await page.getByText('once you have finished it').first().waitFor();
      await expectNoAnswer();
      await workbench.run('Headway: Find Inconsistencies');
      await page.getByText('This work is blind').first().waitFor();
      for (const [way, sign] of [
        [row(page, 'Statistics'), 'Words: 5'],
        [row(page, 'Agreement'), 'Whole trees'],
        [row(page, 'Lexicon'), 'Forms: '],
      ] as const) {
        await way.click();
        await expect.poll(async () => (await textsOf(page)).join()).toContain(sign);
        await expectNoAnswer();
      }
    });
  });
