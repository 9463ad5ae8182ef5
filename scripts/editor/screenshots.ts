/** Takes the manual's screenshots in real VS Code, and renders the icon. Usage: npm run screenshots */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { writeConflict } from '../../server/src/conllu/conflict';
import { formsOnly } from '../blanking';
import { CLI, PROJECT_ROOT, VSIX } from '../paths';
import { launchBrowser } from './browser';
import { startCodeServer } from './code-server';
import { parsedNews, withSlips } from './sample-project';
import { followTutorial, languageMark, setDisplayLanguage } from './tutorial';
import { QUIET_SETTINGS, Workbench } from './workbench';

const SETTLE_MILLISECONDS = 1200;
const TITLE_BAR_PIXELS = 35;

async function photograph(page: Page, name: string): Promise<void> {
  await page.waitForTimeout(SETTLE_MILLISECONDS);
  const { width, height } = page.viewportSize() ?? { width: 0, height: 0 };
  await page.screenshot({
    path: join(PROJECT_ROOT, 'docs/images', `${name}.png`),
    clip: { x: 0, y: TITLE_BAR_PIXELS, width, height: height - TITLE_BAR_PIXELS },
  });
}

/** The scenes on this file are about pages and lists, so they start without the diagram. */
const NEWS = 'news.conllu';

async function main(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'headway-'));
  const folder = join(scratch, 'treebank');
  cpSync(join(PROJECT_ROOT, 'examples'), folder, { recursive: true });
  mkdirSync(join(scratch, 'user/User'), { recursive: true });
  const settings = {
    ...QUIET_SETTINGS,
    'window.commandCenter': false,
    'breadcrumbs.enabled': false,
    'editor.fontSize': 13,
  };
  writeFileSync(join(scratch, 'user/User/settings.json'), JSON.stringify(settings));
  process.env.HEADWAY_CACHE = join(scratch, 'cache');
  const server = await startCodeServer({ folder: scratch, extensions: [VSIX] });
  const browser = await launchBrowser();

  const scene: Scene = async (file, theme, width, height, play) => {
    mkdirSync(join(folder, '.vscode'), { recursive: true });
    writeFileSync(
      join(folder, '.vscode/settings.json'),
      JSON.stringify({ 'workbench.colorTheme': theme, 'workbench.activityBar.location': 'hidden' }),
    );
    const page = await browser.newPage({ viewport: { width, height } });
    const workbench = await Workbench.open(page, server.urlFor(folder, { openFile: join(folder, file) }));
    await workbench.run('View: Close Primary Side Bar');
    if (file !== NEWS) await workbench.showDiagram();
    await page.mouse.move(0, 0);
    await play(workbench, (name) => photograph(page, name));
    await page.close();
  };

  await scene('korean.conllu', 'Default Dark Modern', 1500, 780, async (workbench, shoot) => {
    await workbench.goTo(62);
    await workbench.focusDiagram();
    await shoot('overview');
  });
  await scene('korean.conllu', 'Default Dark Modern', 1500, 680, async (workbench, shoot) => {
    await workbench.page.locator('.monaco-editor').first().click();
    await workbench.goTo(16, 24);
    await workbench.quickFix('Attach');
    await shoot('quick-fix');
  });
  await scene('vietnamese.conllu', 'Default Light Modern', 1500, 640, async (workbench, shoot) => {
    await workbench.goTo(30);
    await workbench.word('tàu hỏa').click();
    await shoot('choosing');
  });
  await scene('vietnamese.conllu', 'Default Light Modern', 1500, 920, async (workbench, shoot) => {
    await workbench.focusDiagram();
    await workbench.type('y ArrowRight ArrowRight ArrowRight ArrowRight ArrowRight');
    await shoot('derivation');
    await workbench.type('4 End');
    await shoot('heat-map');
  });
  await scene('korean.conllu', 'Default Light Modern', 1500, 680, async (workbench, shoot) => {
    const colleague = readFileSync(join(folder, 'korean.conllu'), 'utf8')
      .replace('\tobj\t', '\tobl\t')
      .replace(/\d+\tadvmod/, '1\tadvmod');
    writeFileSync(join(folder, 'colleague.conllu'), colleague);
    await workbench.run('Headway: Compare With');
    await workbench.pick('colleague.conllu');
    await workbench.pageWith('UAS');
    await shoot('comparison');
    rmSync(join(folder, 'colleague.conllu'));
  });
  const [base] = splitBlocks(readFileSync(join(folder, 'korean.conllu'), 'utf8')).map(({ text }) => text);
  const ours = base.replace('\tobj\t', '\tobl\t').replace('\tADV\t', '\tNOUN\t');
  const theirs = base.replace('\tobj\t', '\tnsubj\t').replace('\tADV\t', '\tADJ\t');
  writeFileSync(join(folder, 'merged.conllu'), writeConflict(ours, theirs, ['<<<<<<< HEAD', '>>>>>>> colleague']));
  await scene('merged.conllu', 'Default Light Modern', 1500, 680, async (workbench, shoot) => {
    await workbench.goTo(6);
    await workbench.focusDiagram();
    await shoot('conflict');
  });
  rmSync(join(folder, 'merged.conllu'));
  await projectScenes(folder, scene);
  await scene('korean.conllu', 'Default High Contrast', 1280, 720, async (workbench, shoot) => {
    await workbench.goTo(5);
    await workbench.focusDiagram();
    await workbench.type('v v');
    await workbench.diagram.locator('#canvas[data-layout=tree]').waitFor();
    await shoot('tree');
  });
  // Last, because the tab that adjudicating leaves unsaved would come back in every later scene.
  await teamScenes(folder, scene);

  for (const language of ['en', 'ko', 'vi'] as const) {
    const empty = join(scratch, language, 'my-treebank');
    mkdirSync(empty, { recursive: true });
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await setDisplayLanguage(page, language);
    await page.goto(server.urlFor(empty));
    await followTutorial(page, language, (name) => photograph(page, name + languageMark(language)));
    await page.close();
  }

  const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
  await page.setContent(`<body style="margin:0">${readFileSync(join(PROJECT_ROOT, 'media/icon.svg'), 'utf8')}`);
  await page.screenshot({ path: join(PROJECT_ROOT, 'media/icon.png'), omitBackground: true });
  await browser.close();
  server.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}

type Scene = (
  file: string,
  theme: string,
  width: number,
  height: number,
  play: (workbench: Workbench, shoot: (name: string) => Promise<void>) => Promise<void>,
) => Promise<void>;

async function projectScenes(folder: string, scene: Scene): Promise<void> {
  writeFileSync(join(folder, NEWS), withSlips(parsedNews(), 4));
  await scene(NEWS, 'Default Dark Modern', 1500, 680, async (workbench, shoot) => {
    await workbench.run('Headway: Show Statistics');
    await workbench.diagram.locator('button', { hasText: 'nsubj' }).first().click();
    await workbench.pageWith('Results: ');
    await shoot('statistics');
  });
  await scene(NEWS, 'Default Light Modern', 1280, 720, async (workbench, shoot) => {
    await workbench.run('Headway: Review Treebank');
    await workbench.pageWith('The parser would');
    await shoot('review');
  });
  rmSync(join(folder, NEWS));
}

/** Three model-made versions of the news, handed out blind. */
async function teamScenes(folder: string, scene: Scene): Promise<void> {
  const parsed = parsedNews();
  writeFileSync(join(folder, NEWS), formsOnly(parsed));
  execFileSync(process.execPath, [CLI, 'assign', NEWS, '--to', 'A,B,C', '--overlap', '100', '--blind'], {
    cwd: folder,
  });
  const versions = { A: withSlips(parsed, 7), B: withSlips(parsed, 4), C: withSlips(parsed, 5) };
  for (const [name, text] of Object.entries(versions))
    writeFileSync(join(folder, `annotators/${name}/news-1-${name}.conllu`), text);
  await scene(NEWS, 'Default Light Modern', 1500, 680, async (workbench, shoot) => {
    await workbench.run('Headway: Show Agreement');
    await workbench.diagram
      .getByRole('button', { name: /obj \/ ob?l|obj \/ iobj/ })
      .first()
      .click();
    await workbench.pageWith('Results: ');
    await shoot('agreement');
  });
  await scene(NEWS, 'Default Light Modern', 1500, 680, async (workbench, shoot) => {
    await workbench.run('Headway: Adjudicate');
    await workbench.diagram.locator('#status button').first().waitFor();
    await workbench.run('Notifications: Clear All Notifications');
    await shoot('adjudication');
  });
}

void main();
