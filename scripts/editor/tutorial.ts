/** Follows the tutorial with the mouse, for its test and for its pictures. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { PROJECT_ROOT } from '../paths';
import { Workbench } from './workbench';

export type DisplayLanguage = 'en' | 'ko' | 'vi';

const read = (path: string): string => readFileSync(join(PROJECT_ROOT, path), 'utf8');

/** The part of a file's name that tells its language, as in `tutorial.ko.md`. */
export const languageMark = (language: DisplayLanguage): string => (language === 'en' ? '' : `.${language}`);

/** VS Code takes its display language from this variable, so Headway is translated without a language pack. */
export async function setDisplayLanguage(page: Page, language: DisplayLanguage): Promise<void> {
  await page.addInitScript(`globalThis._VSCODE_NLS_LANGUAGE = '${language}'`);
}

/** The page shows an empty folder. Each text that is clicked must stand in bold in the tutorial of that language. */
export async function followTutorial(
  page: Page,
  language: DisplayLanguage,
  shoot: (picture: string) => Promise<void> = () => Promise.resolve(),
): Promise<void> {
  const tutorial = read(`docs/tutorial${languageMark(language)}.md`);
  const bundle = language === 'en' ? '{}' : read(`l10n/bundle.l10n.${language}.json`);
  const translations = JSON.parse(bundle) as Partial<Record<string, string>>;
  const named = (english: string): string => {
    const name = translations[english] ?? english;
    if (!tutorial.includes(`**${name}**`)) throw new Error(`The tutorial does not name "${name}".`);
    return name;
  };
  const [, text] = /```text\n(.*)\n```/.exec(tutorial) ?? [];
  const workbench = new Workbench(page);

  await page.locator('.activitybar [aria-label*="Headway"]').first().click();
  await page.locator('.welcome-view .monaco-button', { hasText: named('Paste or type a text') }).click();
  const form = await workbench.pageWith(named('Start annotating'));
  await form.locator('textarea').fill(text);
  await shoot('new-text');
  await form.getByRole('button', { name: named('Start annotating') }).click();

  const diagram = await workbench.pageWith(named('Accept sentence'), 120_000);
  const nextStep = (english: string): Locator => diagram.locator('#next-steps .main', { hasText: named(english) });
  const click = async (target: Locator): Promise<void> => {
    await target.click();
    await diagram.locator('body[aria-busy=false]').waitFor();
  };
  const undo = (): Promise<void> => click(diagram.getByRole('button', { name: named('Undo') }));
  const words = diagram.locator('text.form');
  const ownArcs = diagram.locator('.arc.stroke:not(.suggested)');
  await shoot('first-sentence');

  await click(words.nth(0));
  await click(words.nth(1));
  await ownArcs.first().waitFor({ state: 'attached' });
  await click(diagram.locator('.arc:not(.stroke):not(.suggested) text').first());
  await click(diagram.getByRole('option', { name: /^vocative\b/ }).first());
  await diagram.locator('.arc:not(.suggested)', { hasText: 'vocative' }).waitFor();
  await undo();
  await undo();
  await ownArcs.first().waitFor({ state: 'detached' });
  await words.nth(0).click({ button: 'right' });
  await diagram.getByRole('menu').waitFor();
  await shoot('word-menu');
  await diagram.locator('#progress').click();

  for (let finished = 1; finished <= 5; finished++) {
    await click(nextStep('Accept sentence'));
    await diagram.locator('#progress', { hasText: `${finished}/5` }).waitFor();
  }
  await click(nextStep('Save'));
  await diagram.locator('#progress', { hasText: named('All finished and saved') }).waitFor();
  await shoot('finished');
}
