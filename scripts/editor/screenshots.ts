/** Takes the manual's screenshots in real VS Code, and renders the icon. Usage: npm run screenshots */
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { writeConflict } from '../../server/src/conllu/conflict';
import { formsOnly } from '../blanking';
import { CLI, PROJECT_ROOT, sharedPath, VSIX } from '../paths';
import { launchBrowser } from './browser';
import { startCodeServer } from './code-server';
import { QUIET_SETTINGS, Workbench } from './workbench';

const SETTLE_MILLISECONDS = 1200;

async function main(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'headway-'));
  const folder = join(scratch, 'treebank');
  cpSync(join(PROJECT_ROOT, 'examples'), folder, { recursive: true });
  const longest = readFileSync(sharedPath('treebanks/vi_vtb/dev.conllu'), 'utf8')
    .split('\n\n')
    .find((text) => text.includes('\n96\t'));
  writeFileSync(join(folder, 'vtb.conllu'), `${longest ?? ''}\n\n`);
  mkdirSync(join(scratch, 'user/User'), { recursive: true });
  const settings = {
    ...QUIET_SETTINGS,
    'workbench.activityBar.location': 'hidden',
    'window.commandCenter': false,
    'breadcrumbs.enabled': false,
    'editor.fontSize': 13,
  };
  writeFileSync(join(scratch, 'user/User/settings.json'), JSON.stringify(settings));
  process.env.HEADWAY_CACHE = join(scratch, 'cache');
  const server = await startCodeServer({ folder: scratch, extensions: [VSIX] });
  const browser = await launchBrowser();

  const scene: Scene = async (file, theme, width, height, play, opensDiagram = true) => {
    mkdirSync(join(folder, '.vscode'), { recursive: true });
    writeFileSync(join(folder, '.vscode/settings.json'), JSON.stringify({ 'workbench.colorTheme': theme }));
    const page = await browser.newPage({ viewport: { width, height } });
    const workbench = await Workbench.open(page, server.urlFor(folder, { openFile: join(folder, file) }));
    await workbench.run('View: Close Primary Side Bar');
    if (opensDiagram) await workbench.showDiagram();
    await page.mouse.move(0, 0);
    await play(workbench, async (name) => {
      await page.waitForTimeout(SETTLE_MILLISECONDS);
      await page.screenshot({
        path: join(PROJECT_ROOT, file === 'vtb.conllu' ? '.cache' : 'docs/images', `${name}.png`),
        clip: { x: 0, y: 35, width, height: height - 35 },
      });
    });
    await page.close();
  };

  await scene('korean.conllu', 'Default Dark Modern', 1500, 780, async (workbench, shoot) => {
    await workbench.goTo(62);
    await workbench.focusDiagram();
    await shoot('overview');
  });
  await scene('korean.conllu', 'Default Dark Modern', 1500, 680, async (workbench, shoot) => {
    await workbench.goTo(26);
    await workbench.focusDiagram();
    await workbench.page.keyboard.press('?');
    await shoot('keys');
    await workbench.type('? Escape');
    await workbench.page.locator('.monaco-editor.focused').waitFor();
    await workbench.goTo(16, 24);
    await workbench.quickFix('Attach');
    await shoot('quick-fix');
  });
  await scene('vietnamese.conllu', 'Default Light Modern', 1500, 640, async (workbench, shoot) => {
    await workbench.goTo(30);
    await workbench.word('tàu hỏa').click();
    await shoot('choosing');
  });
  await scene('vietnamese.conllu', 'Default Light Modern', 1500, 760, async (workbench, shoot) => {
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
  await scene(
    'korean.conllu',
    'Default Dark Modern',
    1500,
    680,
    async (workbench, shoot) => {
      await workbench.run('Headway: Show Statistics');
      await workbench.diagram.locator('button', { hasText: 'nsubj' }).first().click();
      await shoot('statistics');
    },
    false,
  );
  await reviewScene(folder, scene);
  // This one shows outside data, so it is for looking at and is not committed.
  await scene('vtb.conllu', 'Default Light Modern', 1500, 800, async (workbench, shoot) => {
    await workbench.goTo(40);
    await workbench.focusDiagram();
    await workbench.run('View: Toggle Maximize Editor Group');
    await shoot('long-sentence');
  });
  await scene('korean.conllu', 'Default High Contrast', 820, 680, async (workbench, shoot) => {
    await workbench.goTo(37);
    await workbench.focusDiagram();
    await workbench.type('v l');
    await shoot('narrow-tree');
  });
  // Last, because the tab that adjudicating leaves unsaved would come back in every later scene.
  await teamScenes(folder, scene);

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
  opensDiagram?: boolean,
) => Promise<void>;

/** The parser's own trees for the Korean example, with some labels made wrong. */
async function reviewScene(folder: string, scene: Scene): Promise<void> {
  const parsed = execFileSync(process.execPath, [CLI, 'parse', 'korean.conllu'], { cwd: folder, encoding: 'utf8' });
  const mistaken = parsed
    .replaceAll('# status = draft\n', '')
    .replaceAll('sent_id = ko-', 'sent_id = news-')
    .replaceAll('\tadvmod\t', '\tnsubj\t')
    .replaceAll('\tobj\t', '\tobl\t');
  writeFileSync(join(folder, 'news.conllu'), mistaken);
  await scene(
    'news.conllu',
    'Default Light Modern',
    1280,
    720,
    async (workbench, shoot) => {
      await workbench.run('Headway: Review Treebank');
      await workbench.pageWith('The parser would');
      await shoot('review');
    },
    false,
  );
  rmSync(join(folder, 'news.conllu'));
}

/** Three model-made versions of the Korean example, handed out blind. */
async function teamScenes(folder: string, scene: Scene): Promise<void> {
  const finished = splitBlocks(readFileSync(join(folder, 'korean.conllu'), 'utf8'))[0].text;
  const versions = {
    A: finished,
    B: finished.replace('\tobj\t', '\tobl\t').replace('\tADV\t', '\tNOUN\t'),
    C: finished.replace('\tobj\t', '\tnsubj\t'),
  };
  writeFileSync(join(folder, 'news.conllu'), formsOnly(finished));
  execFileSync(process.execPath, [CLI, 'assign', 'news.conllu', '--to', 'A,B,C', '--overlap', '100', '--blind'], {
    cwd: folder,
  });
  for (const [name, text] of Object.entries(versions))
    writeFileSync(join(folder, `annotators/${name}/news-1-${name}.conllu`), text);
  await scene(
    'news.conllu',
    'Default Light Modern',
    1500,
    680,
    async (workbench, shoot) => {
      await workbench.run('Headway: Show Agreement');
      await workbench.diagram.getByRole('button', { name: 'obj / obl' }).click();
      await shoot('agreement');
    },
    false,
  );
  await scene(
    'news.conllu',
    'Default Light Modern',
    1500,
    680,
    async (workbench, shoot) => {
      await workbench.run('Headway: Adjudicate');
      await workbench.diagram.locator('#status button', { hasText: 'obl' }).waitFor();
      await workbench.run('Notifications: Clear All Notifications');
      await shoot('adjudication');
    },
    false,
  );
}

void main();
