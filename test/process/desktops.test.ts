/** The language server under other encodings, other spellings of a path, and repositories that cannot be trusted. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { digestOf } from '../../server/src/conllu/digest';
import { findGit } from '../../server/src/host/node/git';
import { en, folderWith, ko, vi } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { at, opened } from '../support/lsp';
import { listed, previewed } from '../support/lists';

const asVsCode = { initializationOptions: { hasCommands: true } };
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

describe('a wrong decoding', () => {
  const lateAccent =
    Array.from({ length: 100 }, (_, i) => en(['e1', `e${i}`])).join('') + en('1.lemma=wé', ['e1', 'x']);
  const decomposed = `# note = Những người trong làng đã được thông báo rằng con đường này không còn an toàn.\n${vi()}`
    .normalize('NFD')
    .replace(/[oaue][\u0302\u0306\u031b]/g, (letter) => letter.normalize());

  test.each([
    [ko(), 'utf8', 'cp949'],
    [ko(), 'utf8', 'windows1252'],
    [ko(), 'utf8', 'utf16le'],
    [ko(), 'utf8', 'shiftjis'],
    [vi(), 'utf8', 'windows1258'],
    [vi(), 'utf8', 'cp949'],
    [lateAccent, 'utf8', 'iso88591'],
    [ko(), 'cp949', 'gbk'],
    [ko(), 'utf16le', 'utf8'],
    [decomposed, 'windows1258', 'windows1252'],
  ])('is seen, on opening and on reopening (%#)', async (text, real, assumed) => {
    const bytes = iconv.encode(text, real, { addBOM: real === 'utf16le' });
    const garbled = iconv.decode(bytes, assumed);
    const { client, uri, diagnostics, actions, ask } = await opened(garbled, {
      files: { 'sample.conllu': bytes },
      ...asVsCode,
    });
    const isReported = (found) => found.some(({ message }) => message.includes('was opened as something else'));
    expect([codes(diagnostics), isReported(diagnostics)]).toEqual([['invalid-encoding'], true]);
    expect((await actions(at(0)))[0].command.arguments).toEqual([uri, real]);
    expect((await ask('headway/edit', { line: 2, version: 1, action: { type: 'detach' } })).refusal).toContain(
      'Reopen',
    );
    expect(isReported(await client.change(uri, undefined, text))).toBe(false);
    expect(isReported(await client.change(uri, undefined, garbled))).toBe(true);
  });

  test('is not seen in a text that was replaced, or that lost its letters earlier', async () => {
    const { client, uri } = await opened(ko());
    expect(codes(await client.change(uri, undefined, vi()))).not.toContain('invalid-encoding');
    expect(codes((await opened(ko('1.lemma=\ufffd'))).diagnostics)).toContain('invisible-character');
  });

  test('a bulk change says which text it was computed from', async () => {
    const { client } = await opened(vi('3.deprel=iobj'), {
      files: { 'old.conllu': iconv.encode(ko().replaceAll('\n', '\r\n'), 'cp949') },
    });
    expect(await previewed(client, { query: 'e: X -[obj]-> Y', commands: 'e.label = obl' })).toMatchObject([
      { digest: digestOf(ko()), encoding: 'CP949 (EUC-KR)' },
    ]);
  });
});

describe('a file has one identity', () => {
  test.each([
    ['말뭉치/tiếng.conllu'.normalize('NFD'), '말뭉치/tiếng.conllu'],
    ['Part/News.conllu', 'part/news.conllu'],
  ])('as %s on disk and %s in the editor', async (onDisk, inEditor) => {
    const { client, folder, ask } = await opened(vi(), { files: { [onDisk]: ko('1.upos=noun') } });
    const [diskUri, editorUri] = [onDisk, inEditor].map((name) => LspClient.uriOf(join(folder, name)));
    const checkWorkspace = () => ask('workspace/executeCommand', { command: 'headway.server.checkWorkspace' });
    await checkWorkspace();
    expect(codes(await client.open(editorUri, ko('1.upos=noun')))).toEqual(['unknown-upos']);
    expect(await checkWorkspace()).toBe(2);
    expect((await ask('headway/statistics')).sentences).toBe(2);
    const changed = await previewed(client, { query: 'X [lemma="벌써"]', commands: 'X.xpos = MAJ' });
    expect(changed.map(({ uri }) => uri)).toEqual([editorUri]);
    expect(client.published.get(diskUri)?.diagnostics ?? []).toEqual([]);
  });

  test.skipIf(process.platform !== 'linux')('but two files that differ only in case stay two', async () => {
    const { ask } = await opened(vi(), { files: { 'Sample.conllu': vi(['v1', 'v2']) } });
    expect((await ask('headway/statistics')).sentences).toBe(2);
  });
});

describe('git', () => {
  const descriptions = async (ask) =>
    (await ask('headway/revisions')).map(({ description }) => /: (\w+)/.exec(description)[1]);

  test('lists the revisions from before a rename, and compares with them', async () => {
    const { client, uri, ask, folder } = await opened(vi(), { name: 'new/이름.conllu' });
    git(folder, 'init');
    git(folder, 'clean', '-fd');
    commitFiles(folder, { 'old.conllu': vi('5.deprel=obj') }, 'Draft');
    git(folder, 'mv', 'old.conllu', 'middle.conllu');
    commitFiles(folder, {}, 'Rename');
    mkdirSync(join(folder, 'new'));
    git(folder, 'mv', 'middle.conllu', 'new/이름.conllu');
    commitFiles(folder, { 'new/이름.conllu': vi() }, 'Move');
    expect(await descriptions(ask)).toEqual(['Move', 'Rename', 'Draft']);
    const { revision } = (await ask('headway/revisions')).at(-1);
    await ask('headway/compare', { target: { revision } });
    expect((await listed(client, { kind: 'comparison', uri })).summary).toContain('LAS 83.33');
    expect((await listed(client, { kind: 'diff', uri, target: { revision } })).groups('Change')).toEqual([
      'obj to obl 1',
    ]);
  });

  test('never fetches what a partial clone lacks', async () => {
    const origin = folderWith();
    git(origin, 'init');
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    commitFiles(origin, { 'sample.conllu': vi('5.deprel=obj') }, 'Draft');
    commitFiles(origin, { 'sample.conllu': vi() }, 'Mend');
    const { client, folder } = await opened(vi());
    git(folder, 'clone', '--filter=blob:none', pathToFileURL(origin).href, 'clone');
    const clone = join(folder, 'clone');
    git(clone, 'config', 'remote.origin.uploadpack', `touch '${join(folder, 'ran')}'; git-upload-pack`);
    git(clone, 'config', 'protocol.file.allow', 'always');
    const uri = LspClient.uriOf(join(clone, 'sample.conllu'));
    await client.open(uri, vi());
    const ask = (method, request = {}) => client.request(method, { uri, ...request });
    expect(await descriptions(ask)).toEqual(['Mend', 'Draft']);
    await expect(ask('headway/compare', { target: { revision: 'HEAD~1' } })).rejects.toThrow('no version');
    expect(existsSync(join(folder, 'ran'))).toBe(false);
  });

  test('is not run until the workspace is trusted', async () => {
    const { client, ask, folder } = await opened(vi(), { initializationOptions: { isTrusted: false } });
    git(folder, 'init');
    commitFiles(folder, {}, 'Draft');
    expect(await descriptions(ask)).toEqual([]);
    await client.connection.sendNotification('headway/git', { isTrusted: true });
    expect(await descriptions(ask)).toEqual(['Draft']);
  });

  test('is never taken from a relative path', () => {
    const folder = folderWith();
    const program = join(folder, process.platform === 'win32' ? 'git.exe' : 'git');
    writeFileSync(program, '', { mode: 0o755 });
    expect(findGit([relative('.', program)], { PATH: relative('.', folder) })).toBeUndefined();
    expect(findGit([], { PATH: folder })).toBe(program);
  });

  test("a git: document does not repeat the file's problems", async () => {
    const { client, uri, diagnostics } = await opened(vi('3.upos=NUON'));
    expect(codes(diagnostics)).toEqual(['unknown-upos']);
    expect(await client.open(uri.replace('file:', 'git:'), vi('3.upos=NUON'))).toEqual([]);
  });
});
