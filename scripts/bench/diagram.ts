/** From a key press in the editor to the redrawn diagram, in real VS Code. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findChromium, launchBrowser } from '../editor/browser';
import { startCodeServer } from '../editor/code-server';
import { QUIET_SETTINGS, Workbench } from '../editor/workbench';
import { inTurn, reportAgainstRelease } from './compare';
import { corpusOf, KOREAN, percentile, scratchFile } from './measure';

const MOVES = 20;
const PAUSE_MILLISECONDS = 300;
const KEY_REPEAT_MILLISECONDS = 30;

export async function benchDiagram(): Promise<void> {
  if (!findChromium()) return console.log('diagram: skipped, because Chromium is not on PATH');
  const text = corpusOf(KOREAN, 350_000);
  const pairs = await inTurn(({ vsix }) => medianRedraw(vsix, text));
  reportAgainstRelease('350,000 words, cursor move to redrawn diagram, median', pairs, (time) => time);
}

async function medianRedraw(vsix: string, text: string): Promise<number> {
  const path = scratchFile('large/ko-large.conllu', text);
  const profile = mkdtempSync(join(tmpdir(), 'headway-'));
  mkdirSync(join(profile, 'user/User'), { recursive: true });
  // Over a remote connection, VS Code would ask before it opens a file of this size.
  writeFileSync(
    join(profile, 'user/User/settings.json'),
    JSON.stringify({ ...QUIET_SETTINGS, 'workbench.editorLargeFileConfirmation': 100 }),
  );
  const server = await startCodeServer({ folder: profile, extensions: [vsix] });
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  const workbench = await Workbench.open(page, server.urlFor(dirname(path), { openFile: path }));
  await workbench.showDiagram();

  // Both frames note the time themselves, so that the test driver's own delays do not count.
  const body = workbench.diagram.locator('body');
  await page.evaluate("addEventListener('keydown', () => (window.pressedAt = Date.now()), true)");
  const frame = await (await body.elementHandle()).ownerFrame();
  if (!frame) throw new Error('The diagram has no frame');
  await frame.evaluate("addEventListener('message', () => (window.toldAt = Date.now()))");
  await frame.evaluate(
    "new MutationObserver(() => (window.drawnAt = Date.now())).observe(document.getElementById('canvas'), { childList: true })",
  );
  // A slow machine is still working off the earlier moves long after the last key.
  const comeToRest = async (): Promise<void> => {
    do await page.waitForTimeout(PAUSE_MILLISECONDS);
    while (Number(await frame.evaluate('Date.now() - window.toldAt')) < PAUSE_MILLISECONDS);
  };
  const starts = text
    .split('\n')
    .flatMap((line, number) => (line.startsWith('# sent_id') && number > 200_000 ? [number + 1] : []));
  await workbench.goTo(starts[0]);
  await workbench.diagram.getByText(/^s\d{5}$/).waitFor();
  await page.waitForTimeout(25 * PAUSE_MILLISECONDS);
  const times: number[] = [];
  for (let move = 1; move <= MOVES; move++) {
    for (let line = starts[move - 1]; line < starts[move] - 1; line++)
      await page.keyboard.press('ArrowDown', { delay: KEY_REPEAT_MILLISECONDS });
    await comeToRest();
    await page.keyboard.press('ArrowDown');
    await page.waitForTimeout(PAUSE_MILLISECONDS);
    const pressedAt = Number(await page.evaluate('window.pressedAt'));
    await frame.waitForFunction(`window.drawnAt >= ${pressedAt}`, undefined, { polling: PAUSE_MILLISECONDS });
    times.push(Number(await frame.evaluate('window.drawnAt')) - pressedAt);
  }
  await browser.close();
  server.stop();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  return percentile(times, 0.5);
}
