/** Drives the packaged extension in real VS Code, as a person would. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFailed, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/editor/browser';
import { startCodeServer } from '../../scripts/editor/code-server';
import { setDisplayLanguage } from '../../scripts/editor/tutorial';
import { webOnlyPackage } from '../../scripts/editor/web-host';
import { QUIET_SETTINGS, Workbench } from '../../scripts/editor/workbench';
import { PROJECT_ROOT, VSIX } from '../../scripts/paths';
import { folderWith } from './fixtures';
import { PATIENCE_MILLISECONDS } from './patience.mts';
import { virtualFilesPackage, virtualUrl } from './virtual-files';

export const WEB = 'a web worker';
export const VIRTUAL = 'a web worker, on a virtual file system';

/** Call inside a suite. The result opens a new window on a folder with the given files, showing the first. */
export function useVsCode({ settings = {}, asksForTrust = false, desktop = undefined, host = 'Node' } = {}) {
  let server;
  let browser;
  const isVirtual = host === VIRTUAL;
  beforeAll(async () => {
    const packages = folderWith();
    const own = host === 'Node' ? VSIX : webOnlyPackage(packages);
    server = await startCodeServer({
      folder: folderWith({ 'user/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }) }),
      extensions: isVirtual ? [own, virtualFilesPackage(packages)] : [own],
      asksForTrust,
    });
    browser = await launchBrowser(desktop?.environment);
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop();
  });

  return async (
    files: Record<string, string | Buffer>,
    prepare = (folder: string): unknown => folder,
    language = 'en',
  ) => {
    const folder = folderWith(files);
    prepare(folder);
    const [first] = Object.keys(files);
    const path = first && join(folder, first);
    const page: Page = await browser.newPage({
      viewport: desktop ? null : { width: 1500, height: 900 },
      // Compressing VS Code's own code takes the server a second for each window.
      extraHTTPHeaders: { 'Accept-Encoding': 'identity' },
    });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    let picture;
    onTestFinished(async ({ task }) => {
      if (task.result?.state === 'fail' && !page.isClosed()) picture = await page.screenshot();
      await page.close();
    });
    onTestFailed(({ task }) => {
      if (picture) writeFileSync(join(PROJECT_ROOT, `.cache/failure-${task.id}.png`), picture);
    });
    /** Every address that was fetched, and every message to the server. */
    const traffic = { addresses: [] as string[], messages: [] as string[] };
    page.on('request', (request) => traffic.addresses.push(request.url()));
    if (host !== 'Node')
      page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => traffic.messages.push(String(payload))));
    const url = isVirtual ? virtualUrl(server.origin, folder, path) : server.urlFor(folder, path && { openFile: path });
    if (language !== 'en') await setDisplayLanguage(page, language);
    // In an empty folder the extension does not start, so there is nothing to wait for.
    const workbench = path ? await Workbench.open(page, url) : await page.goto(url).then(() => new Workbench(page));
    /** Saves once. In the diagram, Ctrl+S waits for the keys before it; elsewhere, the edit shows by the tab's mark. */
    const expectSaved = async (text: string) => {
      const onDisk = () => readFileSync(path, 'utf8');
      await expect.poll(async () => onDisk() === text || (await page.locator('.tab.dirty').count()) > 0).toBe(true);
      await workbench.save();
      await expect.poll(onDisk).toBe(text);
      await page.locator('.tab.dirty').waitFor({ state: 'hidden' });
    };
    return { workbench, page, folder, path, expectSaved, traffic };
  };
}
