import { expect, test } from 'vitest';
import { bindingGroups } from '../../client/webview/keys/bindings';
import { MENUS } from '../../client/webview/menu/entries';
import { nextSteps } from '../../client/webview/next-steps';
import { practiceFile } from '../../server/src/service/practice/steps';
import { headway } from '../support/cli';
import { diagrams } from '../support/diagram';
import { folderWith, formsOnly, ko, two } from '../support/fixtures';
import { opened } from '../support/lsp';
import { PATIENCE_MILLISECONDS } from '../support/patience.mts';

const KEYS = {
  ko: [
    'Enter',
    '2 / 4 Enter',
    "2 / l 'obj' Enter",
    "3 / t 'ADJ' Enter",
    '2 / Space',
    '.',
    '2 / s',
    'j',
    '2 / Shift+Delete',
    '2 / r',
  ],
  vi: [
    'Enter',
    '4 / 3 Enter',
    "3 / l 'obj' Enter",
    "3 / t 'ADJ' Enter",
    '3 / Space',
    '.',
    '2 / s',
    'j',
    '2 / Shift+Delete',
    '2 / r',
  ],
};
const mainStep = (page) => nextSteps(page).find(({ isMain }) => isMain)?.title;

test.each(['ko', 'vi'])(
  'each step of the practice in %s can be done as it says, and the result is valid',
  async (language) => {
    const { diagram, page, type } = await (await diagrams())(practiceFile(language));
    for (const [i, keys] of KEYS[language].entries()) {
      expect(page.view.practice).toMatchObject({ number: i + 1, outcome: 'open' });
      await type(keys);
      expect(page.view.practice).toMatchObject({ number: i + 1, outcome: 'right' });
      await type('Enter');
    }
    expect(headway(['check', '-'], { input: diagram.text }).status).toBe(0);
  },
);

test('a step that is done wrongly says so, and offers to undo it', async () => {
  const { page, type } = await (await diagrams())(practiceFile('ko'));
  await type('PageDown');
  await type('2 / 1 Enter');
  expect([page.view.practice.outcome, mainStep(page)]).toEqual(['wrong', 'Undo']);
});

test('a practice file is not released', () => {
  const cwd = folderWith({ 'work/a.conllu': ko(), 'work/practice.conllu': practiceFile('ko') });
  const { stdout } = headway(['release', 'work', '--out', 'UD_Korean-Test'], { cwd });
  expect(stdout).toMatch(/practice file, and is left out[^]*Added: 1\./);
});

test('the main button leads from accepting to saving, and then to the errors', async () => {
  const { page, type } = await (await diagrams())(formsOnly(two()));
  expect(mainStep(page)).toBe('Accept sentence');
  await type('Enter');
  await type('PageUp');
  const stepAt = (progress) => mainStep(Object.assign(page, { progress: { sentences: 2, finished: 2, ...progress } }));
  const steps = [{ finished: 1 }, { isUnsaved: true, errors: 1 }, { errors: 1 }, {}].map(stepAt);
  expect(steps).toEqual(['Next sentence', 'Save', 'Show the errors', undefined]);
});

test('all that a key does is in a menu', async () => {
  const { page } = await (await diagrams())(formsOnly(ko()));
  const inMenus = Object.values(MENUS).flatMap((menu) =>
    menu(page).flatMap(([, entries]) => entries.map(([key]) => key)),
  );
  const keys = bindingGroups({ page }, {}).flatMap(([, bindings]) => bindings.flatMap(([own]) => own));
  const byClicking = ['←', '→', 'Home', 'End', '/', '0…9'];
  const doubles = ['↑', '↓', 'Backspace', 'Shift+Backspace', 'Shift+X', 'Ctrl+Shift+Z'];
  const isOffer = (key: string) => /^Shift\+\d$/.test(key);
  expect(keys.filter((key) => !inMenus.includes(key) && !isOffer(key)).sort()).toEqual(
    [...byClicking, ...doubles].sort(),
  );
  expect(inMenus.filter(isOffer)).toHaveLength(page.alternatives.length);
  expect(inMenus.filter((key) => !keys.includes(key))).toEqual([]);
});

test('a practice file counts in no total, and has the model that a new treebank gets', async () => {
  const { client, uri, ask } = await opened(practiceFile('ko'), { initializationOptions: { hasCommands: true } });
  expect(await ask('headway/overview')).toMatchObject([{ uri, isPractice: true, sentences: 0, errors: 0 }]);
  const model = () => client.received.findLast(({ method }) => method === 'headway/status')?.parameters.model;
  await expect.poll(model, { timeout: PATIENCE_MILLISECONDS }).toBe('ko-ud');
});
