/** The file gets what was on screen, in a window with little room. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { CELLS, cellsInFile } from '../support/diagram';
import { sharedText, withBrowser, withData } from '../support/needs';
import { useVsCode } from '../support/workbench';

function news(language: string, count: number) {
  const long = sharedText(`text/${language}-news.txt`)
    .split('\n')
    .filter((line) => line.split(' ').length >= 20);
  const input = long.slice(0, count).join('\n');
  return headway(['convert', '-', '--from', 'lines', '--lang', language], { input }).stdout;
}

/** By word: the cells that can be read whole in the drawing. It also lists each control that is cut off or covered. */
const look = (workbench) =>
  workbench.diagram.locator('body').evaluate((body) => {
    const isReadable = (element: Element) => {
      const { left, top, right, bottom } = element.getBoundingClientRect();
      const own = element.closest('button, [data-node], [data-arc], #message') ?? element;
      const home = element.closest('#canvas') ? '#canvas > svg' : undefined;
      return [
        [left + 2, top + 3],
        [right - 2, bottom - 3],
      ].every(([x, y]) => {
        const found = document.elementFromPoint(x, y);
        return home ? Boolean(found?.closest(home)) : own.contains(found);
      });
    };
    const textOf = (parts: Iterable<Element>) => {
      const all = [...parts];
      return all.every(isReadable) ? all.map((each) => each.textContent).join('') || '_' : undefined;
    };
    const words = [...body.querySelectorAll('.node')].map((node, index) => {
      const cell = (column: string) => textOf(node.querySelectorAll(`text.${column}`));
      const { y } = node.querySelector('text.form').getBoundingClientRect();
      const labels = [...body.querySelectorAll('.label text')];
      const label = labels.filter((each) => Math.abs(each.getBoundingClientRect().y - y) < 8);
      return {
        index,
        ...Object.fromEntries(['lemma', 'upos', 'xpos', 'feats'].map((column) => [column, cell(column)])),
        head: cell('head')?.split(' ')[1],
        deprel: textOf(label)?.replace(/^\W+ | \S+%\?$/g, ''),
      };
    });
    const controls = [
      ...body.querySelectorAll(':is(header, footer) button:not([hidden], [style*=hidden]), #message:not(:empty)'),
    ];
    return { words, cutOff: controls.filter((each) => !isReadable(each)).map((each) => each.textContent) };
  });

withData('on news sentences', () =>
  withBrowser('with the side bar open', () => {
    const open = useVsCode();

    test('at 1280 by 720, Space and Enter write what was on screen, and no control is cut off', async () => {
      const { workbench, page, path } = await open({ 'ko.conllu': news('ko', 2) });
      await page.setViewportSize({ width: 1280, height: 720 });
      await page.locator('.explorer-item', { hasText: 'ko.conllu' }).waitFor();
      await workbench.focusDiagram();
      await workbench.settled();
      const saved = async (sentence: number) => {
        await workbench.save();
        await expect.poll(() => cellsInFile(readFileSync(path, 'utf8'), sentence).at(-1).head).not.toBe('_');
        return cellsInFile(readFileSync(path, 'utf8'), sentence);
      };
      const press = async (keys: string) => {
        await workbench.type(keys);
        await workbench.settled();
        const { words, cutOff } = await look(workbench);
        expect(cutOff).toEqual([]);
        return words;
      };
      const cellsOf = (word) => Object.fromEntries(CELLS.map((column) => [column, word[column]]));

      let words = await press('2 l c o m p o u n d Enter t p r o p n Enter');
      const accepted = [];
      for (let word = 0; word < words.length; word++) {
        accepted.push(cellsOf(words[word]));
        words = await press('Space');
      }
      expect(accepted[0]).toMatchObject({ head: '2', deprel: 'compound', upos: 'PROPN' });
      expect(accepted.filter(({ lemma, xpos }) => lemma === '_' || xpos === '_')).toEqual([]);
      expect(await saved(0)).toEqual(accepted);

      const seen = new Map();
      const isOpen = async () => (await workbench.diagram.locator('.label.suggested').count()) > 0;
      for (words = await press('Enter'); await isOpen(); words = await press('Enter'))
        for (const word of words) if (CELLS.every((column) => word[column])) seen.set(word.index, cellsOf(word));
      expect(await saved(1)).toEqual(words.map(({ index }) => seen.get(index)));
    });
  }),
);
