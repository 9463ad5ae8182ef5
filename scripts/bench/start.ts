/** How long the packaged extension takes to start in VS Code. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { findChromium, launchBrowser } from '../editor/browser';
import { startCodeServer } from '../editor/code-server';
import { QUIET_SETTINGS, Workbench } from '../editor/workbench';
import { inTurn, reportAgainstRelease } from './compare';
import { scratchFile, sentencesOf } from './measure';

/** The page notes the times itself, so that the driver's own delays do not count. */
const NOTE_TIMES = `new MutationObserver(() => {
  window.textAt ??= document.querySelector('.view-line') && performance.now();
  window.checkedAt ??= document.querySelector('.statusbar-item[id$="headway.model"]') && performance.now();
}).observe(document, { childList: true, subtree: true })`;

export async function benchStart(): Promise<void> {
  if (!findChromium()) return console.log('start: skipped, because Chromium is not on PATH');
  const path = scratchFile('start/ko.conllu', sentencesOf(['ko_gsd/dev']).slice(0, 20).join(''));
  const pairs = await inTurn(async ({ vsix }) => {
    const profile = mkdtempSync(join(tmpdir(), 'headway-'));
    mkdirSync(join(profile, 'user/User'), { recursive: true });
    writeFileSync(join(profile, 'user/User/settings.json'), JSON.stringify(QUIET_SETTINGS));
    const server = await startCodeServer({ folder: profile, extensions: [vsix] });
    const browser = await launchBrowser();
    const page = await browser.newPage();
    await page.addInitScript(NOTE_TIMES);
    await Workbench.open(page, server.urlFor(dirname(path), { openFile: path }));
    const time = Number(await page.evaluate('window.checkedAt - window.textAt'));
    await browser.close();
    server.stop();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    return time;
  });
  reportAgainstRelease("from a small file's text on screen until it is checked", pairs, (time) => time, { atMost: 1 });
}
