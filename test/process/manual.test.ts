import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { slug } from 'github-slugger';
import { expect, test } from 'vitest';
import { bindingGroups } from '../../client/webview/keys/bindings';
import { actionFor } from '../../client/webview/places/keys';
import manifest from '../../package.json';
import { PROJECT_ROOT } from '../../scripts/paths';
import { headway } from '../support/cli';
import { diagrams } from '../support/diagram';
import { formsOnly, ko } from '../support/fixtures';

const read = (path: string) => readFileSync(join(PROJECT_ROOT, path), 'utf8');
const all = (text: string, pattern: RegExp) => Array.from(text.matchAll(pattern), ([, found]) => found);
const docs = readdirSync(join(PROJECT_ROOT, 'docs')).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', 'CHANGELOG.md', ...docs.map((name) => `docs/${name}`)];
/** These pages also name what is gone, and the flags of scripts. */
const NOT_THE_MANUAL = /CHANGELOG|development|architecture|models|measurements/;
const MANUAL = PAGES.filter((path) => !NOT_THE_MANUAL.test(path))
  .map(read)
  .join('\n');

test('every link and picture leads somewhere', () => {
  const isBroken = (page: string, link: string) => {
    const [file, anchor] = link.split('#');
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(join(PROJECT_ROOT, target))) return true;
    return anchor && !all(read(target), /^#+ (.*)/gm).some((heading) => slug(heading) === anchor);
  };
  const broken = PAGES.flatMap((page) =>
    all(read(page), /\]\((?!https?:)([^)\s]+)\)/g)
      .filter((link) => isBroken(page, link))
      .map((link) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('every picture is used', () => {
  const users = [...PAGES, 'package.json'].map(read).join();
  expect(readdirSync(join(PROJECT_ROOT, 'docs/images')).filter((name) => !users.includes(`/${name}`))).toEqual([]);
});

test('every command of the editor that the manual names exists', () => {
  const titles = ['', '.ko', '.vi'].flatMap((language) => {
    const texts = JSON.parse(read(`package.nls${language}.json`));
    return manifest.contributes.commands.map(({ title }) => texts[title.replaceAll('%', '')]);
  });
  const named = all(MANUAL, /\*\*Headway: ([^*]+)\*\*/g).map((title) => title.replaceAll('\n', ' '));
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((title) => !titles.includes(title))).toEqual([]);
});

test('the manual names all settings, and no others', () => {
  const settings = [manifest.contributes.configuration].flat().flatMap(({ properties }) => Object.keys(properties));
  const commands = manifest.contributes.commands.map(({ command }) => command);
  const named = all(MANUAL, /`(headway\.(?!json|vsix)[\w.]+)`/g).filter((name) => !commands.includes(name));
  expect(new Set(named)).toEqual(new Set(settings));
});

test('every command and flag of the command line that the manual names exists', () => {
  const commands = all(headway(['--help']).stdout, /^ {2}([a-z][\w-]+)/gm).filter((name) => name !== 'help');
  const flagsIn = (text: string) => all(text, /(?<![\w-])(--[a-z][\w-]*)/g);
  const flags = Object.fromEntries(commands.map((name) => [name, flagsIn(headway([name, '--help']).stdout)]));
  const usages = all(read('docs/command-line.md').split('## Commands')[1].split('\n## ')[0], /^\| `(.*?)` +\|/gm);
  expect(new Set(usages.map((usage) => usage.split(' ')[0]))).toEqual(new Set(commands));

  const calls = [...usages, ...all(MANUAL, /(?:^|`)headway ([a-z][^`\n]*)/gm)];
  const wrong = calls.filter((call) => {
    const own = flags[call.split(' ')[0]];
    return !own || flagsIn(call).some((flag) => !own.includes(flag));
  });
  expect(wrong).toEqual([]);
  const known = Object.values(flags).flat();
  expect(
    all(MANUAL, /`(--[^`]*)`/g)
      .flatMap(flagsIn)
      .filter((flag) => !known.includes(flag)),
  ).toEqual([]);
});

test('every key that the manual names exists', async () => {
  const { page } = await (await diagrams())(formsOnly(ko()));
  const inDiagram = bindingGroups({ page }, {}).flatMap(([, bindings]) => bindings.flatMap(([keys]) => keys));
  const ofVsCode = ['F1', 'F2', 'Ctrl+Space', 'Ctrl+Enter'];
  const keys = [...inDiagram, ...manifest.contributes.keybindings.map(({ key }) => key), ...ofVsCode, ...'0123456789'];
  const named = all(MANUAL, /\*\*((?:(?:Ctrl|Alt|Shift)\+\S+?)|[!-~←→↑↓]|F\d+|Page(?:Up|Down))\*\*/g);
  expect(named.length).toBeGreaterThan(50);
  const isBound = (key: string) => keys.some((known) => known.toLowerCase() === key.toLowerCase());
  const worksInLists = (key: string) =>
    /^(Shift\+)?[A-Z]$/.test(key) && actionFor({}, { code: `Key${key.at(-1)}`, shiftKey: key.length > 1 });
  expect(named.filter((key) => !isBound(key) && !worksInLists(key))).toEqual([]);
});
