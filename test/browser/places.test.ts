import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ko } from '../support/fixtures';
import { hasBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

describe.skipIf(!hasBrowser)('the page of places', () => {
  const open = useVsCode({ settings: { 'headway.adapt': false } });

  test('problems are worked through by keyboard, with progress and undo', async () => {
    const sentences = (first: string[], others: string[]) =>
      ko(...first) + ['k2', 'k3', 'k4'].map((id) => ko(['k1', id], ...others)).join('');
    const { workbench, path } = await open({ 'a.conllu': sentences(['3.deprel=nsubj'], ['3.deprel=dobj']) });
    const page = workbench.diagram;
    const summary = () => page.locator('#summary').innerText();
    await workbench.run('Headway: Work Through Problems');
    await expect.poll(summary).toBe('Errors: 4. Warnings: 0.');
    await page.locator('#list:focus').waitFor();
    await workbench.type('Enter ArrowDown');
    await expect.poll(summary).toBe('Errors: 1. Warnings: 0.');
    await page.locator('#note', { hasText: 'more than one subject' }).waitFor();
    expect(await page.locator('figure').count()).toBe(2);
    expect(await page.locator('progress').evaluate(({ value, max }) => [value, max])).toEqual([3, 4]);
    await workbench.type('2 Control+z 1 Control+s');
    await expect.poll(() => readFileSync(path, 'utf8')).toBe(sentences([], []));
  });

  test('twenty hints are worked through by keyboard, one is undone, and the page comes back after a reload', async () => {
    const NAMES = [...'가나다라마바사아자차카타파하거너더러머버서어'].map((letter) => `${letter}수`);
    // Mistakes of one kind would count as a convention, so most sentences are right.
    const textWith = (isWrong: (number: number) => boolean) =>
      NAMES.flatMap((name, number) =>
        ['', '네', '들', '님', '씨', '군', '양'].map((ending, copy) =>
          ko(['k1', `s${number}-${copy}`], ...(copy === 0 && isWrong(number) ? ['3.head=1'] : [])).replaceAll(
            '동생',
            name + ending,
          ),
        ),
      ).join('');
    const { workbench, page, path } = await open({ 'a.conllu': textWith(() => true) });
    await page.setViewportSize({ width: 1280, height: 720 });
    await workbench.run('Headway: Review');
    const list = await workbench.pageWith('Hints: 22.');
    await list.locator('#list:focus').waitFor();
    const isWhole = (element) =>
      element.getBoundingClientRect().right <= document.body.clientWidth &&
      element.closest('.row').scrollWidth <= document.body.clientWidth;
    for (const proposal of await list.locator('.row .proposal').all())
      expect(await proposal.evaluate(isWhole)).toBe(true);

    const idAt = async (selector: string) =>
      Number(/s(\d+)-/.exec(await list.locator(`${selector} .values`).innerText())[1]);
    const dismissed = await idAt('#line-0');
    await workbench.type(`d${' Enter'.repeat(19)}`);
    await workbench.pageWith('Hints: 2.');
    await workbench.type('Control+z Control+s');
    await workbench.pageWith('Files saved: 1.');
    const undone = await idAt('[aria-selected=true]');
    const left = await Promise.all([0, 1, 2].map((line) => idAt(`#line-${line}`)));
    expect(readFileSync(path, 'utf8')).toBe(textWith((number) => number === dismissed || left.includes(number)));

    await workbench.reload();
    const again = await workbench.pageWith('Hints: 3.');
    await again.locator('[aria-selected=true]', { hasText: `s${undone}-0` }).waitFor();
  });
});
