/** The command line and the language server on Windows Node. It uses node:test, which needs nothing installed there. */
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import iconv from 'iconv-lite';
import { URI } from 'vscode-uri';
import { LspClient } from '../../scripts/editor/lsp-client';
import { findGit } from '../../server/src/host/node/git';
import { checkJson, headway } from '../support/cli';
import { ko, vi, withFeats, withoutTree } from '../support/samples';
import { previewed } from '../support/lists';

const crlf = (text: string) => text.replaceAll('\n', '\r\n');
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
/** As VS Code writes it: `file:///c%3A/…`. */
const uriOf = (path: string) => URI.file(path).toString();

const root = mkdtempSync(join(tmpdir(), '말뭉치 Việt '));
process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));

function folderWith(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(root, 'Work'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

async function serverIn(folder: string, context, initializationOptions = {}) {
  const client = await LspClient.start({
    workspaceFolders: [{ name: 'work', uri: uriOf(folder) }],
    initializationOptions,
  });
  context.after(() => client.stop());
  return client;
}

test('this is Windows Node', () => assert.equal(process.platform, 'win32'));

test('check expands wildcards, and counts a file once however it is spelt', () => {
  const cwd = folderWith({ '예문 1.conllu': ko('1.upos=noun'), 'In/b.conllu': vi('3.upos=NUON') });
  const found = checkJson(['*.conllu', 'in\\*.CONLLU', 'IN/B.conllu'], { cwd });
  assert.deepEqual(
    found.map(({ file }) => file.toLowerCase()),
    ['예문 1.conllu', 'in\\b.conllu'],
  );
  assert.equal(headway(['check', cwd]).status, 1);
});

test('convert and parse write UTF-8 with --out, also over their input', () => {
  const cwd = folderWith({ '글.txt': iconv.encode('비가 온다.\r\n', 'cp949') });
  assert.equal(headway(['convert', '글.txt', '--out', '초안.conllu'], { cwd }).status, 0);
  assert.equal(headway(['parse', '초안.conllu', '--no-draft', '--out', '초안.conllu'], { cwd }).status, 0);
  assert.match(readFileSync(join(cwd, '초안.conllu'), 'utf8'), /^1\t비가\t.*\t2\tnsubj\t/m);
  assert.deepEqual(readdirSync(cwd).sort(), ['글.txt', '초안.conllu']);
  assert.equal(headway(['convert', '글.txt', '--out', '글.TXT'], { cwd }).status, 2);
});

test('parse keeps CRLF, in worker threads too', () => {
  const cwd = folderWith({ 'a.conllu': crlf(withoutTree(ko())).repeat(700) });
  assert.equal(headway(['parse', 'a.conllu', '--no-draft'], { cwd }).stdout, crlf(withFeats(ko())).repeat(700));
});

test('fix replaces a file in place', () => {
  const cwd = folderWith({ 'a.conllu': vi('3.upos=noun') });
  assert.equal(headway(['fix', '--write', 'A.CONLLU'], { cwd }).status, 0);
  assert.deepEqual(readdirSync(cwd), ['a.conllu']);
  assert.equal(readFileSync(join(cwd, 'a.conllu'), 'utf8'), vi());
});

test('the server checks a file, suggests heads and reads the project file', async (context) => {
  const text = withoutTree(ko('1.upos=noun'));
  const project = JSON.stringify({ formatVersion: 1, rules: { 'unknown-upos': 'warning' } });
  const folder = folderWith({ 'in/예문.conllu': text, 'headway.json': project });
  const client = await serverIn(folder, context);
  const uri = uriOf(join(folder, 'in/예문.conllu'));
  assert.match(uri, /^file:\/\/\/[a-z]%3A\//);
  const diagnostics = await client.open(uri, text);
  assert.equal(diagnostics.find(({ code }) => code === 'unknown-upos').severity, 2);
  const place = { line: 3, character: 0 };
  const request = { textDocument: { uri }, range: { start: place, end: place }, context: { diagnostics: [] } };
  const actions = await client.request('textDocument/codeAction', request);
  assert.ok(
    actions.some(({ title }) => title.includes('advmod')),
    JSON.stringify(actions),
  );
});

test('the server adapts to the treebank in a process of its own', async (context) => {
  const text = ko() + ko(['k1', 'k2']);
  const folder = folderWith({ 'a.conllu': text });
  const client = await serverIn(folder, context, { hasCommands: true });
  await client.open(uriOf(join(folder, 'a.conllu')), text);
  const learnt = () => client.received.findLast(({ method }) => method === 'headway/status')?.parameters.learning;
  for (let tries = 0; tries < 900 && !learnt()?.sentences; tries++) await sleep(200);
  assert.ok(learnt().sentences > 0);
});

test('the server gives a file one identity, whatever its case', async (context) => {
  const folder = folderWith({ 'Part/News.conllu': ko(), 'other.conllu': vi() });
  const client = await serverIn(folder, context);
  const uri = uriOf(join(folder, 'part/news.conllu').toLowerCase());
  assert.deepEqual(codes(await client.open(uri, ko())), []);
  assert.equal((await client.request('headway/statistics', { uri })).sentences, 2);
  const changed = await previewed(client, {
    query: 'X [lemma="벌써"]',
    commands: 'X.xpos = MAJ',
  });
  assert.deepEqual(
    changed.map((file) => file.uri),
    [uri],
  );
});

test('a git.exe beside the treebank is not taken for git', (context) => {
  const folder = folderWith({});
  const before = process.cwd();
  cpSync(process.execPath, join(folder, 'git.exe'));
  process.chdir(folder);
  context.after(() => process.chdir(before));
  assert.equal(findGit(['git', 'git.exe'], { PATH: '.;' }), undefined);
  assert.equal(findGit([], { PATH: folder }), join(folder, 'git.exe'));
});
