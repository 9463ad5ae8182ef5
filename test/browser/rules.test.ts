import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ko, withoutTree } from '../support/fixtures';
import { withBrowser } from '../support/needs';
import { useVsCode, VIRTUAL } from '../support/workbench';

withBrowser(`a project's own rules in VS Code, in ${VIRTUAL}`, () => {
  const open = useVsCode({ host: VIRTUAL });

  test('a search becomes a rule that marks, fixes, overrules the parser and rewrites the folder', async () => {
    const next = withoutTree(ko(['k1', 'k2']));
    const others = ko(['k1', 'k3']) + ko(['k1', 'k4']);
    const { workbench, page, folder, expectSaved } = await open({
      'a.conllu': ko() + next,
      'b.conllu': others,
      'c.conllu': ko(['k1', 'k5']),
    });
    const answer = async (title: string, text: string) => {
      await page.locator('.quick-input-title', { hasText: title }).waitFor();
      await page.locator('.quick-input-box input').fill(text);
      await page.keyboard.press('Enter');
    };
    const showTab = async (name: string) => {
      await page.locator('.tab', { hasText: name }).click();
      await page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
    };
    await page.locator('.tab', { hasText: 'a.conllu' }).dblclick();
    await workbench.run('Headway: Search the Treebank');
    await answer('Search the treebanks', 'e: V -[^dislocated]-> X; X [xpos=/.*JX/]');
    await workbench.pageWith('Results: 4');
    await workbench.run('Headway: Make This Search a Rule');
    await answer('What should it say', 'A topic is dislocated.');
    await answer('Name the rule', 'topic');
    await answer('quick fix', 'e.label = dislocated');
    await page.locator('.codelens-decoration', { hasText: /Matches:\s4/ }).waitFor();

    await showTab('a.conllu');
    await page.locator('.squiggly-error').first().waitFor();
    await page.locator('.view-line', { hasText: /dislocated.*§\stopic/ }).waitFor({ state: 'attached' });
    await workbench.goTo(3);
    await workbench.takeFix(await workbench.quickFix('Apply the rule topic'));
    await expectSaved(ko('1.deprel=dislocated') + next);

    await showTab('guidelines.grs');
    const lenses = page.locator('.codelens-decoration', { hasText: /Matches:\s3/ });
    await lenses.getByText('Matches').click();
    await workbench.pageWith('topic · Results: 3');
    await lenses.getByText('Preview').click();
    const preview = await workbench.pageWith('Sentences that change: 3');
    await preview.locator('section .differs', { hasText: 'dislocated' }).first().waitFor({ state: 'attached' });
    await preview.getByLabel('k4').click();
    await preview.getByRole('button', { name: 'Change the ticked sentences (2)' }).click();
    await page.locator('.monaco-editor.focused[data-uri$="b.conllu"]').waitFor();
    const onDisk = () => ['b', 'c'].map((name) => readFileSync(join(folder, `${name}.conllu`), 'utf8'));
    const expectAllSaved = async (texts: string[]) => {
      await page.locator('.tab.dirty', { hasText: 'c.conllu' }).waitFor();
      await workbench.run('File: Save All');
      await expect.poll(onDisk).toEqual(texts);
      await page.locator('.tab.dirty').first().waitFor({ state: 'hidden' });
    };
    await expectAllSaved([
      ko(['k1', 'k3'], '1.deprel=dislocated') + ko(['k1', 'k4']),
      ko(['k1', 'k5'], '1.deprel=dislocated'),
    ]);

    await showTab('b.conllu');
    await workbench.type('Control+z');
    await expectAllSaved([others, ko(['k1', 'k5'])]);
  });

  test('the lexicon changes all words of a row after a preview, and keeps its place', async () => {
    const forms = Array.from({ length: 80 }, (_, i) => `w${100 + i}`);
    const text = forms
      .map((form) => `# sent_id = ${form}\n# text = ${form}\n1\t${form}\t${form}\tX\t_\t_\t0\troot\t_\t_\n\n`)
      .join('');
    const { workbench, page, expectSaved } = await open({ 'a.conllu': text });
    await page.locator('.tab', { hasText: 'a.conllu' }).dblclick();
    await workbench.run('Headway: Show Lexicon');
    const cell = workbench.diagram.getByLabel('w170 UPOS');
    await cell.click();
    await cell.fill('NOUN');
    await cell.press('Enter');
    await (
      await workbench.pageWith('Change the ticked sentences (1)')
    )
      .getByText('Change the ticked sentences (1)')
      .click();
    await page.locator('.monaco-editor.focused').waitFor();
    await expectSaved(text.replace('w170\tX', 'w170\tNOUN'));
    await page.locator('.tab', { hasText: 'Lexicon' }).click();
    await expect.poll(() => cell.inputValue()).toBe('NOUN');
    expect(await cell.evaluate((input) => input.getBoundingClientRect().bottom <= window.innerHeight)).toBe(true);
  });
});
