import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { withBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

const answer = async (page, title: string, text: string) => {
  await page.locator('.quick-input-title', { hasText: title }).waitFor();
  await page.locator('.quick-input-box input').fill(text);
  await page.keyboard.press('Enter');
};
const row = (page, text: string | RegExp) => page.locator('.sidebar .monaco-list-row', { hasText: text }).first();

withBrowser('a team with git alone', () => {
  // Each has a VS Code of its own. The lead also annotates, and chooses a name in the side bar.
  const profiles = {
    a: useVsCode(),
    b: useVsCode({ settings: { 'headway.annotator': 'b' } }),
    c: useVsCode({ settings: { 'headway.annotator': 'c' } }),
  };
  const words = (...analyses: string[][]) =>
    analyses.map(
      ([tag, head, label]) => `t ${[...tag].join(' ')} Enter ${head}${label ? ` l ${[...label].join(' ')} Enter` : ''}`,
    );

  test('goes from raw text to a reviewed treebank', async () => {
    const shared = folderWith();
    git(shared, 'init', '--bare', '-b', 'main');
    const push = (folder: string) => {
      commitFiles(folder, {});
      git(folder, 'pull', '--no-rebase', '--no-edit', 'origin', 'main');
      expect(git(folder, 'push', 'origin', 'main').status).toBe(0);
    };
    const lead = await profiles.a({ 'start.conllu': '', 'news.txt': 'Tôi ăn.\nMưa!\nGió!\nNắng!\n' }, (folder) => {
      git(folder, 'init', '-b', 'main');
      git(folder, 'remote', 'add', 'origin', shared);
    });
    const { page, workbench, folder } = lead;
    await row(page, 'news.txt').click();
    await page.locator('.monaco-editor[data-uri$="news.txt"]').waitFor();
    await workbench.run('Headway: Import Selection');
    await workbench.pick('Save as news.conllu');
    await workbench.diagram.locator('#canvas:focus .node').first().waitFor();
    rmSync(join(folder, 'start.conllu'));

    await workbench.run('Headway: Hand Out Sentences');
    await answer(page, 'Who annotates', 'a, b, c');
    await workbench.pick('Blind');
    await answer(page, 'How many', '');
    await answer(page, 'percentage', '25');
    await row(page, 'Choose your name').click();
    await page.locator('.quick-input-list .monaco-list-row').first().click();
    await row(page, /My work.*0\/2/).waitFor();
    push(folder);

    const annotate = async (own, name: string, subject: string[]) => {
      await row(own.page, 'Next unfinished sentence').click();
      await own.page.locator(`.monaco-editor[data-uri*="annotators/${name}/"]`).waitFor();
      await expect.poll(() => own.workbench.modelStatus.innerText()).toContain('Blind');
      await own.workbench.diagram.locator('#canvas:focus .node').first().waitFor();
      await own.workbench.settled();
      expect(await own.workbench.diagram.locator('.suggested, .guessed').count()).toBe(0);
      for (const keys of words(
        subject,
        ['verb', 'r'],
        ['punct', '2', 'punct'],
        ['noun', 'r'],
        ['punct', '1', 'punct'],
      )) {
        await own.workbench.type(keys);
        await own.workbench.settled();
        if (!keys.endsWith(' r')) await own.workbench.type('n');
      }
      await own.workbench.type('Control+s');
      const saved = () => readFileSync(join(own.folder, `annotators/${name}/news-1-${name}.conllu`), 'utf8');
      await expect.poll(() => saved().split(`# status = annotated\n# annotator = ${name}\n`).length).toBe(3);
      push(own.folder);
    };
    for (const [name, subject] of [
      ['b', ['pron', '2', 'obj']],
      ['c', ['noun', '2', 'obl']],
    ] as const) {
      const own = await profiles[name]({ 'news.conllu': '' }, (clone) => {
        rmSync(join(clone, 'news.conllu'));
        git(clone, 'clone', shared, '.');
      });
      await own.page.locator('.activitybar [aria-label^="Headway"]').first().click();
      await annotate(own, name, [...subject]);
      await own.page.close();
    }
    await annotate(lead, 'a', ['pron', '2', 'nsubj']);
    await row(page, /^c.*2\/2/).waitFor();

    await workbench.run('View: Close All Editors');
    await row(page, 'Agreement').click();
    await workbench.diagram.getByText("Krippendorff's alpha").waitFor();
    await workbench.diagram.getByRole('button', { name: 'NOUN / PRON' }).click();
    await workbench.pageWith('a: PRON, b: PRON, c: NOUN');
    await workbench.run('View: Close All Editors');

    await workbench.run('Headway: Adjudicate');
    await workbench.diagram.locator('#status button', { hasText: /Q.*nsubj.*a/ }).waitFor();
    await workbench.diagram.locator('#canvas:focus').waitFor();
    await workbench.type('q');
    await workbench.diagram.getByText('Every difference is settled.').waitFor();
    await workbench.type('PageDown Shift+R Shift+R Shift+R Control+s');
    await expect
      .poll(() => readFileSync(join(folder, 'news.conllu'), 'utf8').split('status = reviewed').length)
      .toBe(5);
    expect(readFileSync(join(folder, 'news.conllu'), 'utf8')).toContain('1\tTôi\t_\tPRON\t_\t_\t2\tnsubj\t_\t_');
    expect(headway(['check', 'news.conllu'], { cwd: folder }).status).toBe(0);
    expect(git(folder, 'status', '--porcelain').stdout).toMatch(
      /^ M news.conllu\n\?\? annotators\/_records\/taken-\w+.jsonl\n$/,
    );
  });
});

withBrowser('lists that follow the text', () => {
  const open = useVsCode();

  test('a hint that is dismissed in the text leaves the review', async () => {
    const { workbench, page } = await open({ 'a.conllu': ko('1.misc=ToReview=label', '3.head=2') });
    await workbench.run('Headway: Review');
    await (await workbench.pageWith('Hints: 2.')).locator('#list:focus').waitFor();
    await workbench.type('o');
    await page.locator('.monaco-editor.focused').waitFor();
    // The light bulb keeps its menu, so one from before the hint must go first.
    await expect.poll(() => page.locator('.squiggly-hint').count()).toBe(2);
    await workbench.goTo(1);
    await page.locator('[class*="lightbulb" i]:visible').first().waitFor({ state: 'hidden' });
    await workbench.goTo(5, 24);
    await workbench.takeFix(await workbench.quickFix(/Dismiss|is right/));
    await expect.poll(() => page.locator('.squiggly-hint').count()).toBe(1);
    await page.locator('.tab', { hasText: 'Review' }).click();
    await workbench.pageWith('Hints: 1.');
  });

  test('statistics and a comparison follow edits, and Stop Comparing acts on the compared file', async () => {
    const { workbench, page } = await open({ 'a.conllu': vi('3.upos=PROPN', '1.lemma=ta'), 'b.conllu': vi() });
    await workbench.run('Headway: Compare With');
    await workbench.pick('b.conllu');
    await workbench.pageWith('Results: 2');
    await (await workbench.pageWith('other side')).locator('#canvas:focus').waitFor();
    await workbench.type('k');
    await workbench.pageWith('Kept');
    await workbench.type('p');
    const list = await workbench.pageWith(/UAS.*Every difference is settled/);
    await workbench.run('View: Close Editor');
    await list.getByText('Stop Comparing').click();
    await page.locator('.tab', { hasText: 'Compared with' }).waitFor({ state: 'hidden' });

    await workbench.run('Headway: Show Statistics');
    await workbench.diagram.getByText('Words: 12').waitFor();
    await page.locator('.editor-instance .view-lines').first().click();
    await workbench.goTo(3);
    await workbench.type('Control+Shift+k');
    await workbench.diagram.getByText('Words: 11').waitFor();
  });
});
