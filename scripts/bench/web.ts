/** The web worker host against the Node host, in the same VS Code, from a key to what is on screen. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Page } from 'playwright-core';
import { formsOnly } from '../blanking';
import { findChromium, launchBrowser } from '../editor/browser';
import { startCodeServer } from '../editor/code-server';
import { webOnlyPackage } from '../editor/web-host';
import { QUIET_SETTINGS, Workbench } from '../editor/workbench';
import { VSIX } from '../paths';
import { reportAgainstRelease, ROUNDS } from './compare';
import { corpusOf, KOREAN, percentile, report, scratchFile } from './measure';

const TRIES = 15;
const PAUSE_MILLISECONDS = 500;
/** Further than the server parses ahead. */
const SENTENCES_APART = 100;

interface Times {
  readonly keystroke: number;
  readonly suggestion: number;
  /** Requests of the workers to any other address than the editor's own. */
  readonly foreign: number;
}

export async function benchWeb(): Promise<void> {
  if (!findChromium()) return console.log('web: skipped, because Chromium is not on PATH');
  const text = formsOnly(corpusOf(KOREAN, 30_000));
  const before: Times[] = [];
  const now: Times[] = [];
  for (let round = 0; round < ROUNDS; round++)
    for (const isWeb of round % 2 === 0 ? [false, true] : [true, false])
      (isWeb ? now : before).push(await measure(isWeb, text));
  reportAgainstRelease(
    'web against Node, a keystroke to its squiggle, median',
    { before, now },
    ({ keystroke }) => keystroke,
  );
  reportAgainstRelease(
    'web against Node, a jump to its drawn suggestions, median',
    { before, now },
    ({ suggestion }) => suggestion,
  );
  report('web, requests to other addresses', Math.max(...now.map(({ foreign }) => foreign)), '');
}

/** The page notes both times itself, so that the driver's own delays do not count. */
async function timeOf(page: Page, key: string, shown: () => Promise<number>): Promise<number> {
  await page.waitForTimeout(PAUSE_MILLISECONDS);
  await page.keyboard.press(key);
  await page.waitForTimeout(PAUSE_MILLISECONDS);
  return (await shown()) - Number(await page.evaluate('window.pressedAt'));
}

const noting = (condition: string): string =>
  `new MutationObserver(() => (window.shownAt ??= (${condition}) ? Date.now() : undefined)).observe(document.body, { childList: true, subtree: true })`;

async function measure(isWeb: boolean, text: string): Promise<Times> {
  const path = scratchFile('web/ko.conllu', text);
  const profile = mkdtempSync(join(tmpdir(), 'headway-'));
  mkdirSync(join(profile, 'user/User'), { recursive: true });
  writeFileSync(join(profile, 'user/User/settings.json'), JSON.stringify(QUIET_SETTINGS));
  const server = await startCodeServer({ folder: profile, extensions: [isWeb ? webOnlyPackage(profile) : VSIX] });
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  let foreign = 0;
  // VS Code serves a webview's files under a host of its own, from a service worker.
  page.on('request', (request) => {
    if (/^http/.test(request.url()) && !/127\.0\.0\.1|vscode-cdn/.test(request.url())) foreign++;
  });
  const workbench = await Workbench.open(page, server.urlFor(dirname(path), { openFile: path }));
  await workbench.showDiagram();
  await workbench.diagram.locator('.label.suggested').first().waitFor();
  const frame = await (await workbench.diagram.locator('body').elementHandle()).ownerFrame();
  if (!frame) throw new Error('The diagram has no frame');
  await page.evaluate("addEventListener('keydown', () => (window.pressedAt = Date.now()), true)");
  await page.evaluate(noting("document.querySelector('.squiggly-error')"));
  await frame.evaluate(
    noting("document.querySelector('.label.suggested') && document.body.innerText.includes(window.wanted)"),
  );
  const starts = text
    .split('\n')
    .flatMap((line, number) => (line.startsWith('# sent_id') ? [{ id: line.slice(12), number }] : []));
  const keystrokes: number[] = [];
  const suggestions: number[] = [];
  for (let i = 1; i <= TRIES; i++) {
    const { id, number } = starts[i * SENTENCES_APART];
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(`:${number + 3}`);
    await frame.evaluate(`window.wanted = ${JSON.stringify(id)}; window.shownAt = undefined`);
    suggestions.push(
      await timeOf(page, 'Enter', async () =>
        Number(await (await frame.waitForFunction('window.shownAt')).jsonValue()),
      ),
    );
    await page.evaluate('window.shownAt = undefined');
    keystrokes.push(
      await timeOf(page, '9', async () => Number(await (await page.waitForFunction('window.shownAt')).jsonValue())),
    );
    await page.keyboard.press('Control+z');
    await page.locator('.squiggly-error').first().waitFor({ state: 'detached' });
  }
  await browser.close();
  server.stop();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  return { keystroke: percentile(keystrokes, 0.5), suggestion: percentile(suggestions, 0.5), foreign };
}
