import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ko } from '../support/fixtures';
import { hasBrowser } from '../support/needs';
import { useVsCode } from '../support/workbench';

describe.skipIf(!hasBrowser)('the page of places', () => {
  const open = useVsCode();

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
});
