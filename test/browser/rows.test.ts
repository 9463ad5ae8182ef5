/** Long sentences, and the way from a text file to a day's work. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { en, koWithFeats as ko, viWithFeats as vi, withoutTree } from '../support/fixtures';
import { withBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

/** The Vietnamese sample's words over and over, with nothing but forms. Its pronoun is replaced, since long FEATS take a second line. */
function longSentence(count: number) {
  const words = vi('1.form=Lan')
    .match(/^\d+\t[^\t]+/gm)
    .map((row) => row.split('\t')[1])
    .slice(0, -1);
  const forms = Array.from({ length: count }, (_, i) => words[i % words.length]);
  const rows = forms.map((form, i) => `${i + 1}\t${form}${'\t_'.repeat(8)}\n`);
  return `# sent_id = long-${count}\n# text = ${forms.join(' ')}\n${rows.join('')}\n`;
}

withBrowser('in rows', () => {
  const open = useVsCode();
  const overflow = (workbench) =>
    workbench.diagram.locator('#canvas').evaluate((canvas) => ({
      layout: canvas.dataset.layout,
      across: canvas.scrollWidth > canvas.clientWidth,
      down: canvas.scrollHeight > canvas.clientHeight,
    }));

  test('25 words show whole, 96 scroll one way, and Enter first shows the doubts that were out of view', async () => {
    const text = longSentence(25) + longSentence(96);
    const { workbench, page, path, expectSaved } = await open.inSameWindow({ 'a.conllu': text });
    await page.setViewportSize({ width: 1500, height: 850 });
    await workbench.focusDiagram();
    await workbench.settled();
    await expect.poll(() => overflow(workbench)).toEqual({ layout: 'rows', across: false, down: false });
    expect(await workbench.diagram.locator('#legend p').allTextContents()).toEqual([
      'The arcs were too wide, so the words stand in rows.',
      'Suggestions:sureless suredoubtful',
    ]);
    const sizes = await workbench.diagram
      .locator('#canvas text')
      .evaluateAll((texts) => texts.map((each) => parseFloat(getComputedStyle(each).fontSize) * each.getScreenCTM().a));
    expect(Math.min(...sizes)).toBeGreaterThan(11.9);

    await workbench.type('ArrowRight');
    await expect.poll(() => overflow(workbench)).toEqual({ layout: 'rows', across: false, down: true });
    await workbench.settled();
    await workbench.type('Enter');
    await workbench.diagram.locator('#message', { hasText: 'out of view' }).waitFor();
    await expectSaved(text);

    await workbench.type('Home 9 0 Home');
    await workbench.diagram.locator('#edge', { hasText: 'Head: 90' }).waitFor();
    await workbench.diagram.locator('#sentence .word').nth(2).click();
    await workbench.diagram.locator('#node-2.selected').waitFor();
    // Once every word has been in view, one Enter is enough.
    await workbench.type(`Home${' ArrowDown'.repeat(95)}`);
    await workbench.type('Enter Control+s');
    await expect.poll(() => readFileSync(path, 'utf8').split('\n\n')[1]).not.toContain('\t_\t_\t_\t_\n');
  });

  test('a sentence is annotated by keys that follow the direction, by dragging and in pairs', async () => {
    const start = withoutTree(ko('3.lemma=x', '3.xpos=X')) + en();
    const { workbench, page, expectSaved } = await open.inSameWindow({ 'a.conllu': start });
    await workbench.focusDiagram();
    await workbench.diagram.getByRole('button', { name: 'Layout' }).click();
    await workbench.diagram.getByRole('menuitem', { name: 'One word in each row' }).click();
    await workbench.diagram.locator('#canvas[data-layout=rows]').waitFor();
    await workbench.type('ArrowDown ArrowDown ArrowDown r Home h ArrowDown ArrowDown ArrowDown Enter');
    await workbench.settled();
    const centre = async (form: string) => {
      const { x, y, width, height } = await workbench.word(form).boundingBox();
      return [x + width / 2, y + height / 2];
    };
    await page.mouse.move(...(await centre('벌써')));
    await page.mouse.down();
    await page.mouse.move(...(await centre('끝냈다')), { steps: 5 });
    await page.mouse.up();
    await workbench.settled();
    await workbench.type('Home ArrowDown ArrowDown Shift+B');
    await workbench.diagram.locator('#picker input').fill('숙제/nng+를/jko');
    await workbench.type('Enter Enter');
    await expectSaved(ko() + en());

    await workbench.type('PageDown');
    await workbench.diagram.locator('.token', { hasText: "don't" }).waitFor();
    expect(await workbench.diagram.locator('.label.enhanced').count()).toBeGreaterThan(3);
    await workbench.type('y');
    await workbench.diagram.locator('#derivation text.in-row').first().waitFor();
  });

  test('a drag that is held at the edge scrolls on to a far head', async () => {
    const { workbench, page, path } = await open.inSameWindow({ 'a.conllu': longSentence(96) });
    await workbench.focusDiagram();
    await workbench.settled();
    const canvas = workbench.diagram.locator('#canvas');
    const { y, height } = await canvas.boundingBox();
    const first = await workbench.diagram.locator('#node-0 text.form').boundingBox();
    await page.mouse.move(first.x + 4, first.y + 4);
    await page.mouse.down();
    await page.mouse.move(first.x + 4, y + height - 20, { steps: 5 });
    await expect
      .poll(() => canvas.evaluate((all) => all.scrollHeight - all.scrollTop - all.clientHeight))
      .toBeLessThan(2);
    const far = await workbench.diagram.locator('#node-91 text.form').boundingBox();
    await page.mouse.move(far.x + 4, far.y + 4);
    await page.mouse.up();
    await workbench.type('Control+s');
    await expect.poll(() => readFileSync(path, 'utf8').split('\n')[2].split('\t')[6]).toBe('92');
  });

  test('a crossing is fixed from the correct arc, a click beside the words ends choosing and an open box, and OK answers one', async () => {
    const { workbench, expectSaved } = await open.inSameWindow({ 'a.conllu': ko('1.head=3', '1.deprel=nmod') });
    await workbench.focusDiagram();
    await workbench.diagram.getByText('Change the less likely head').first().waitFor();
    await workbench.type('ArrowRight .');
    await expectSaved(ko());

    const canvas = workbench.diagram.locator('#canvas');
    const blank = { position: { x: 5, y: (await canvas.boundingBox()).height - 25 } };
    await workbench.word('동생은').click();
    await canvas.click(blank);
    await workbench.word('숙제를').click();
    await workbench.diagram.locator('#node-2.selected').waitFor();
    await workbench.type('Escape x z z');
    await expect.poll(() => workbench.diagram.locator('#picker input').inputValue()).toBe('zz');
    await workbench.diagram.locator('#sentence-id').click();
    await expectSaved(ko('3.xpos=zz'));
    await workbench.diagram.getByRole('button', { name: 'Undo' }).click();
    await workbench.diagram.locator('#message', { hasText: /undone.*3 숙제를$/ }).waitFor();
    await expectSaved(ko());

    await workbench.diagram.getByRole('button', { name: 'Change head' }).click();
    await workbench.diagram.locator('#sentence .word', { hasText: '동생은' }).click();
    await workbench.diagram.locator('#message', { hasText: 'The head of 3 숙제를 is now 1 동생은' }).waitFor();
    await workbench.diagram.getByRole('button', { name: 'Undo' }).click();
    await workbench.diagram.locator('#message', { hasText: 'undone' }).waitFor();

    const more = workbench.diagram.getByRole('button', { name: 'More' });
    await more.click();
    await workbench.diagram.getByRole('menu').waitFor();
    await more.click();
    await workbench.diagram.getByRole('menu').waitFor({ state: 'hidden' });

    for (const [ok, form] of [
      ['#picker', '형은'],
      ['#next-steps', '동생은'],
    ]) {
      await workbench.diagram.locator('#node-0 text.form').dblclick();
      await workbench.diagram.locator('#picker input').fill(form);
      await workbench.diagram.locator(`${ok} button`, { hasText: 'OK' }).click();
      await workbench.word(form).waitFor();
    }
    await expectSaved(ko());
  });

  test('an export has the suggestions that are on screen, unless they are unticked', async () => {
    const { workbench, page, folder } = await open.inSameWindow({ 'a.conllu': withoutTree(ko()) });
    await workbench.focusDiagram();
    await workbench.settled();
    const exported = async (name: string, untick: boolean) => {
      await workbench.run('Headway: Export Sentence');
      await workbench.pick('SVG');
      const option = page.locator('.quick-input-list .monaco-list-row', { hasText: "The parser's suggestions" });
      await (untick ? option.locator('[type=checkbox], [role=checkbox]').click() : option.waitFor());
      const ok = page.locator('.quick-input-widget a', { hasText: 'OK' });
      await ok.click();
      const input = page.locator('.quick-input-box input');
      await expect.poll(() => input.inputValue()).toContain('k1.');
      await input.fill(join(folder, name));
      await ok.click();
      await expect.poll(() => existsSync(join(folder, name))).toBe(true);
      return readFileSync(join(folder, name), 'utf8');
    };
    expect(await exported('with.svg', false)).toContain('>nsubj');
    expect(await exported('without.svg', true)).not.toContain('>nsubj');
  });

  test('a neighbouring sentence that was drawn ahead follows a later edit and a later layout', async () => {
    const { workbench, page } = await open.inSameWindow({ 'a.conllu': ko() + ko(['k1', 'k2']) });
    const forms = () => workbench.diagram.locator('text.form').allTextContents();
    await workbench.focusDiagram();
    await workbench.settled();
    await workbench.type('v PageDown');
    await workbench.diagram.locator('#sentence-id', { hasText: 'k2' }).waitFor();
    expect(await workbench.diagram.locator('text.form.in-row').count()).toBe(5);

    await workbench.run('View: Focus First Editor Group');
    await workbench.goTo(3, 3);
    await page.keyboard.insertText('새');
    await expect.poll(async () => (await forms())[0]).toMatch(/^새/);
    await workbench.goTo(11);
    await expect.poll(async () => (await forms())[0]).not.toMatch(/^새/);
    await workbench.goTo(3);
    await expect.poll(async () => (await forms())[0]).toMatch(/^새/);
  });

  test('a release is made step by step, and a workbook is exported', async () => {
    const { workbench, page, folder } = await open({
      'a.conllu': ko() + ko(['k1', 'k2'], '1.form=형은', ['= 동생은', '= 형은']),
    });
    const out = join(folder, '../UD_Korean-Steps');
    onTestFinished(() => rmSync(out, { recursive: true, force: true }));
    const answer = async (title: string, text: string) => {
      await page.locator('.quick-input-title', { hasText: title }).waitFor();
      await page.locator('.quick-input-box input').fill(text);
      await page.keyboard.press('Enter');
    };
    await workbench.run('Headway: Export File As');
    await workbench.pick('Excel');
    await expect.poll(() => page.locator('.quick-input-box input').inputValue()).toContain('a.xlsx');
    await page.keyboard.press('Enter');
    await expect.poll(() => existsSync(join(folder, 'a.xlsx'))).toBe(true);

    await workbench.run('Headway: Make a UD Release');
    await answer('name', 'UD_Korean-Steps');
    await workbench.pick("Follow UD's sizes");
    await workbench.pick('CC0 1.0');
    for (const title of ['contributors', 'e-mail', 'genres']) await answer(title, '');
    await workbench.pick('Only the release');
    await workbench.pageWith(/UD_Korean-Steps$/);
    await workbench.pageWith(/Contact/);
    expect(readFileSync(join(out, 'README.md'), 'utf8')).toContain('License: CC0 1.0');
    expect(readFileSync(join(out, 'ko_steps-ud-test.conllu'), 'utf8')).toContain('# sent_id');
  });

  test('Import File As takes the format from the user', async () => {
    const { workbench, page, folder } = await open({
      'news.conllu': withoutTree(ko()),
      'lines.txt': '비가 온다. 춥다\n바람도 분다\n',
    });
    await workbench.run('Headway: Import File As');
    await workbench.pick('lines', 'Text with one sentence a line');
    const input = page.locator('.quick-input-box input');
    await expect.poll(() => input.inputValue()).toContain(folder);
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'lines.txt' }).click();
    await workbench.pick('Whole eojeols');
    await workbench.pick('Save as lines.conllu');
    await workbench.word('춥다').waitFor();
    expect(readFileSync(join(folder, 'lines.conllu'), 'utf8').match(/(?<=# text = ).*/g)).toEqual([
      '비가 온다. 춥다',
      '바람도 분다',
    ]);
  });

  test('an import is saved beside its source, and a note shows in the side bar', async () => {
    const { workbench, page, folder } = await open({ 'news.conllu': ko(), 'news.txt': '비가 온다. 바람도 분다.' });
    await page.locator('.explorer-item', { hasText: 'news.txt' }).click({ button: 'right' });
    const entry = page.getByRole('menuitem', { name: 'Import into Headway' });
    await entry.hover();
    await page.keyboard.press('Enter');
    await workbench.pick('Save as news-2.conllu');
    await workbench.diagram.locator('#canvas:focus .node', { hasText: '비가' }).waitFor();
    await workbench.type(',');
    await workbench.diagram.locator('#picker input').fill('확인');
    await workbench.type('Enter Control+s');
    await expect.poll(() => readFileSync(join(folder, 'news-2.conllu'), 'utf8')).toMatch(/^1\t비가\t.*\tToDo=확인$/m);
    expect(readFileSync(join(folder, 'news.conllu'), 'utf8')).toBe(ko());

    await page.locator('.activitybar a[aria-label^="Headway"]').click();
    const row = (text: string) => page.locator('.sidebar .monaco-list-row', { hasText: text });
    await row('확인').click();
    await workbench.diagram.locator('#canvas:focus').waitFor();
    expect(await row('확인').innerText()).toContain('1 비가 · news-2.conllu');
    expect(await row('0/2').innerText()).toContain('news-2.conllu');
    await row('Next unfinished sentence').click();
    await workbench.word('바람도').waitFor();
  });
});
