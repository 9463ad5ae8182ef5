/** Drives the packaged extension in real VS Code, as a person would. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFailed, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/editor/browser';
import { startCodeServer } from '../../scripts/editor/code-server';
import { QUIET_SETTINGS, Workbench } from '../../scripts/editor/workbench';
import { PROJECT_ROOT, VSIX } from '../../scripts/paths';
import { folderWith } from './fixtures';
import { PATIENCE_MILLISECONDS } from './patience.mts';

/** Call inside a suite. The result opens a new window on a folder with the given files, showing the first. */
export function useVsCode({ settings = {}, asksForTrust = false, desktop = undefined } = {}) {
  let server, browser;
  beforeAll(async () => {
    server = await startCodeServer({
      folder: folderWith({ 'user/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }) }),
      extensions: [VSIX],
      asksForTrust,
    });
    browser = await launchBrowser(desktop?.environment);
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop();
  });

  return async (files: Record<string, string | Buffer>, prepare = (folder: string): unknown => folder) => {
    const folder = folderWith(files);
    prepare(folder);
    const path = join(folder, Object.keys(files)[0]);
    const page: Page = await browser.newPage({ viewport: desktop ? null : { width: 1500, height: 900 } });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    let picture;
    onTestFinished(async ({ task }) => {
      if (task.result?.state === 'fail' && !page.isClosed()) picture = await page.screenshot();
      await page.close();
    });
    onTestFailed(({ task }) => {
      if (picture) writeFileSync(join(PROJECT_ROOT, `.cache/failure-${task.id}.png`), picture);
    });
    const workbench = await Workbench.open(page, server.urlFor(folder, { openFile: path }));
    /** Saves once. In the diagram, Ctrl+S waits for the keys before it; elsewhere, the edit shows by the tab's mark. */
    const expectSaved = async (text: string) => {
      const onDisk = () => readFileSync(path, 'utf8');
      await expect.poll(async () => onDisk() === text || (await page.locator('.tab.dirty').count()) > 0).toBe(true);
      await workbench.save();
      await expect.poll(onDisk).toBe(text);
      await page.locator('.tab.dirty').waitFor({ state: 'hidden' });
    };
    return { workbench, page, folder, path, expectSaved };
  };
}
