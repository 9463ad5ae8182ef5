import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../scripts/editor/browser';
import { startCodeServer } from '../../scripts/editor/code-server';
import { QUIET_SETTINGS } from '../../scripts/editor/workbench';
import { EXTENSION_FOLDER, PROJECT_ROOT, VSIX } from '../../scripts/paths';
import { folderWith } from '../support/fixtures';
import { hasBrowser } from '../support/needs';

const hasDesktop = process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
const host = process.env.HEADWAY_EDITOR ?? (hasDesktop ? 'desktop' : 'code-server');

async function inCodeServer(extension: string, suite: string, workspace: string, profile: string) {
  const server = await startCodeServer({ folder: profile, extensions: [VSIX] });
  onTestFinished(server.stop);
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  let finish;
  const finished = new Promise((resolve) => {
    finish = resolve;
  });
  await page.exposeFunction('codeAutomationLog', () => undefined);
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(server.urlFor(workspace, { extensionDevelopmentPath: extension, extensionTestsPath: suite }));
  await finished;
}

test.skipIf(host === 'code-server' && !hasBrowser)(
  `the editor suite passes in ${host}`,
  { timeout: 900_000 },
  async () => {
    // The suite lives in an empty extension of its own, so that the extension under test can be the packaged one.
    const manifest = {
      name: 'suite',
      publisher: 'test',
      version: '0.0.0',
      engines: { vscode: '*' },
      main: 'suite.js',
      activationEvents: [],
      extensionKind: ['workspace'],
    };
    const extension = folderWith({ 'package.json': JSON.stringify(manifest) });
    const suite = join(extension, 'suite.js');
    buildSync({
      entryPoints: [join(import.meta.dirname, 'suite.ts')],
      outfile: suite,
      bundle: true,
      platform: 'node',
      external: ['vscode', 'mocha'],
      banner: { js: `module.paths.push(${JSON.stringify(join(PROJECT_ROOT, 'node_modules'))});` },
    });
    const workspace = folderWith();
    const profile = folderWith({ 'user/User/settings.json': JSON.stringify(QUIET_SETTINGS) });

    if (host === 'desktop') {
      const launchArgs = [workspace, '--disable-workspace-trust', `--user-data-dir=${join(profile, 'user')}`];
      await runTests({
        extensionDevelopmentPath: [EXTENSION_FOLDER, extension],
        extensionTestsPath: suite,
        launchArgs,
      });
    } else await inCodeServer(extension, suite, workspace, profile);

    const results = Object.entries(JSON.parse(readFileSync(join(workspace, 'results.json'), 'utf8')));
    expect(results.filter(([, outcome]) => outcome !== 'passed')).toEqual([]);
    expect(results.length).toBeGreaterThan(5);
  },
);
