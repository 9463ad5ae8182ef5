/** Drives the packaged extension in real VS Code, as a person would. */
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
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

const VIEWPORT = { width: 1500, height: 900 };
/** A key does not depend on the focus, unlike the palette, which closes when a page takes the focus. */
const CLOSING_KEY = {
  key: 'f9',
  command: 'runCommands',
  args: { commands: ['workbench.action.files.saveFiles', 'workbench.action.closeAllEditors'] },
};

type Files = Record<string, string | Buffer>;

/** Call inside a suite. The result opens a new window on a folder with the given files, showing the first. */
export function useVsCode({ settings = {}, asksForTrust = false, desktop = undefined, host = 'Node' } = {}) {
  let server;
  let browser;
  let shared: { page: Page; root: string; count: number } | undefined;
  const isVirtual = host === VIRTUAL;
  beforeAll(async () => {
    const packages = folderWith();
    const own = host === 'Node' ? VSIX : webOnlyPackage(packages);
    server = await startCodeServer({
      folder: folderWith({
        'user/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }),
        'user/User/keybindings.json': JSON.stringify([CLOSING_KEY]),
      }),
      extensions: isVirtual ? [own, virtualFilesPackage(packages)] : [own],
      asksForTrust,
    });
    browser = await launchBrowser(desktop?.environment);
  });
  afterAll(async () => {
    await browser?.close();
    server?.stop();
  });

  const newPage = async () => {
    const page: Page = await browser.newPage({
      viewport: desktop ? null : VIEWPORT,
      // Compressing VS Code's own code takes the server a second for each window.
      extraHTTPHeaders: { 'Accept-Encoding': 'identity' },
    });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    return page;
  };
  const urlOf = (folder: string, path?: string) =>
    isVirtual ? virtualUrl(server.origin, folder, path) : server.urlFor(folder, path && { openFile: path });

  const open = async (files: Files, prepare = (folder: string): unknown => folder, language = 'en') => {
    await shared?.page.close();
    const folder = folderWith(files);
    prepare(folder);
    const [first] = Object.keys(files);
    const path = first && join(folder, first);
    const page = await newPage();
    afterTest(page, () => page.close());
    /** Every address that was fetched, and every message to the server. */
    const traffic = { addresses: [] as string[], messages: [] as string[] };
    page.on('request', (request) => traffic.addresses.push(request.url()));
    if (host !== 'Node')
      page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => traffic.messages.push(String(payload))));
    const url = urlOf(folder, path);
    if (language !== 'en') await setDisplayLanguage(page, language);
    // In an empty folder the extension does not start, so there is nothing to wait for.
    const workbench = path ? await Workbench.open(page, url) : await page.goto(url).then(() => new Workbench(page));
    return { workbench, page, folder, path, expectSaved: saver(workbench, path), traffic };
  };

  /**
   * A new window takes longer than most tests. Those that need none share one, and each gets a folder in it with a project
   * file, so that nothing is learnt from another test's sentences.
   */
  const inSameWindow = async (files: Files) => {
    if (!shared || shared.page.isClosed()) shared = { page: await newPage(), root: folderWith(), count: 0 };
    const { page, root } = shared;
    shared.count++;
    const folder = join(root, `test-${shared.count}`);
    renameSync(folderWith({ 'headway.json': '{}', ...files }), folder);
    const path = join(folder, Object.keys(files)[0]);
    const workbench = new Workbench(page);
    afterTest(page, (hasFailed) => (hasFailed ? page.close() : closeAll(workbench)));
    await page.setViewportSize(VIEWPORT);
    if (shared.count === 1) await Workbench.open(page, urlOf(root, path));
    else await workbench.openFile(path);
    return { workbench, page, folder, path, expectSaved: saver(workbench, path) };
  };
  return Object.assign(open, { inSameWindow });
}

/** Keeps a picture of a test that has failed, and then cleans up. */
function afterTest(page: Page, cleanUp: (hasFailed: boolean) => Promise<void>) {
  onTestFinished(async ({ task }) => {
    const hasFailed = task.result?.state === 'fail';
    if (hasFailed && !page.isClosed())
      await page.screenshot({ path: join(PROJECT_ROOT, `.cache/failure-${task.id}.png`) });
    await cleanUp(hasFailed);
  });
}

async function closeAll({ page, modelStatus }: Workbench) {
  await page.keyboard.press('F9');
  await page.locator('.tab').first().waitFor({ state: 'detached' });
  await modelStatus.waitFor({ state: 'hidden' });
}

/** The result saves once. In the diagram, Ctrl+S waits for the keys before it; elsewhere, the edit shows by the tab's mark. */
function saver(workbench: Workbench, path: string) {
  const unsaved = workbench.page.locator('.tab.dirty');
  const onDisk = () => readFileSync(path, 'utf8');
  return async (text: string) => {
    await expect.poll(async () => onDisk() === text || (await unsaved.count()) > 0).toBe(true);
    await workbench.save();
    await expect.poll(onDisk).toBe(text);
    await unsaved.waitFor({ state: 'hidden' });
  };
}
