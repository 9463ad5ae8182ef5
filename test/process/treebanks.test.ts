/** Several treebanks in one folder. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { host } from '#host';
import { LspClient } from '../../scripts/editor/lsp-client';
import { PROJECT_ROOT } from '../../scripts/paths';
import { shareModel } from '../../server/src/workspace/project-files';
import { checkJson, headway } from '../support/cli';
import { folderWith, formsOnly, ko, vi, withFeats, withoutTree } from '../support/fixtures';
import { opened } from '../support/lsp';

const project = (config) => JSON.stringify(config);
const rulesIn = (files) => checkJson(['.'], { cwd: folderWith(files) }).map(({ file, rule }) => `${file} ${rule}`);

describe('on the command line', () => {
  test("UD's treebanks side by side may share ids, and the files of one may not", () => {
    expect(rulesIn({ 'ko_gsd-ud-dev.conllu': ko(), 'ko_kaist-ud-dev.conllu': ko() })).toEqual([]);
    expect(rulesIn({ 'ko_gsd-ud-dev.conllu': ko(), 'ko_gsd-ud-test.conllu': ko() })).toHaveLength(1);
  });

  test('each entry has its own files, rules and model', () => {
    const treebanks = {
      news: { files: ['news'], model: 'ko-kaist', rules: { 'morpheme-count': 'off' } },
      talk: { files: ['talk-*.conllu'], rules: { 'morpheme-count': 'error' } },
    };
    const odd = ko('3.xpos=NNG');
    const files = { 'headway.json': project({ treebanks }), 'news/2024/a.conllu': odd, 'talk-[1].conllu': odd };
    expect(rulesIn(files)).toEqual(['talk-[1].conllu morpheme-count']);
    const cwd = folderWith({ ...files, 'news/b.conllu': formsOnly(ko()), 'talk-2.conllu': formsOnly(ko()) });
    expect(headway(['parse', 'news/b.conllu', '--no-draft'], { cwd }).stdout).toContain('ncn+jxt');
    expect(headway(['parse', 'talk-2.conllu', '--no-draft'], { cwd }).stdout).toContain('NNG+JX');
  });

  test.each([
    [{ a: {} }, 'treebanks.a: it needs "files" or "language"'],
    [{ a: { language: 'kor' } }, 'treebanks.a: unknown language'],
    [{ a: { file: ['x'] } }, 'treebanks.a: Unrecognized key'],
  ])('a faulty entry is named: %j', (treebanks, message) => {
    const cwd = folderWith({ 'headway.json': project({ treebanks }), 'a.conllu': ko() });
    expect(headway(['check', '.'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test('the model in a project file of format 1 serves its own language, and no other', () => {
    const cwd = folderWith({ 'k.conllu': formsOnly(ko()), 'v.conllu': withoutTree(vi()) });
    mkdirSync(join(cwd, 'models'));
    copyFileSync(join(PROJECT_ROOT, 'test/stored/project-format-1.json'), join(cwd, 'headway.json'));
    copyFileSync(join(PROJECT_ROOT, 'server/models/ko-kaist.model'), join(cwd, 'models/ko-learnt-1.model'));
    expect(headway(['parse', 'k.conllu', '--no-draft'], { cwd }).stdout).toContain('ncn+jxt');
    expect(headway(['parse', 'v.conllu', '--no-draft'], { cwd }).stdout).toBe(withFeats(vi()));
  });
});

test.each([
  ['another language', '', ['a.conllu'], [['b.conllu', 'vi']], { ko: { language: 'ko' } }],
  ['a folder', '', ['x/a.conllu'], [['b.conllu', 'ko']], { ko: { files: ['x/**'] } }],
  ['UD', 'ko_gsd', ['ko_gsd-ud-dev.conllu'], [['b.conllu', 'ko']], { ko_gsd: { files: ['**/ko_gsd-*'] } }],
  ['another scheme', '', ['a.conllu'], [['b.conllu', 'ko']], { ko: { files: ['a.conllu'] } }],
])('beside %s, a learnt model is named for its own treebank', async (_, name, own, others, expected) => {
  const folder = folderWith({ 'headway.json': '{\n  // ours\n  "rules": {}\n}\n' });
  await shareModel(host.files, folder, join(folder, 'm.model'), {
    name,
    language: 'ko',
    own: own.map((path) => join(folder, path)),
    others: others.map(([path, language]) => ({ name: join(folder, path), language })),
  });
  const text = readFileSync(join(folder, 'headway.json'), 'utf8');
  const [[key, entry]] = Object.entries(expected);
  expect(JSON.parse(text.replace('// ours', ''))).toEqual({
    rules: {},
    formatVersion: 2,
    treebanks: { [key]: { ...entry, model: 'm.model' } },
  });
  expect(text).toContain('// ours');
});

describe('in the server', () => {
  const start = (options = {}) =>
    opened(ko(), {
      name: 'ko_gsd-ud-dev.conllu',
      files: { 'ko_gsd-ud-test.conllu': ko(['k1', 'k2']), 'ko_kaist-ud-dev.conllu': ko() },
      initializationOptions: { hasCommands: true, ...options },
    });
  async function modelOfNew({ client, folder }, name: string) {
    const uri = LspClient.uriOf(join(folder, name));
    writeFileSync(join(folder, name), formsOnly(ko()));
    await client.open(uri, formsOnly(ko()));
    const status = () => client.received.findLast(({ parameters }) => parameters?.uri === uri)?.parameters;
    await expect.poll(status, { timeout: 60_000 }).toBeDefined();
    return status().model;
  }

  test('a chosen model holds for one treebank, and for its later files', async () => {
    const server = await start();
    const { uris } = await server.ask('headway/conventions', { line: 2 });
    expect(uris.map((uri) => uri.split('/').at(-1))).toEqual(['ko_gsd-ud-dev.conllu', 'ko_gsd-ud-test.conllu']);
    await server.client.request('headway/choose', { [uris[1]]: { model: 'ko-ksl' } });
    expect(await modelOfNew(server, 'ko_gsd-ud-train.conllu')).toBe('ko-ksl');
    expect(await modelOfNew(server, 'ko_kaist-ud-train.conllu')).toBe('ko-kaist');
  });

  test('a file that is no model cannot be chosen', async () => {
    const server = await start();
    const choice = { [server.uri]: { model: join(server.folder, 'ko_kaist-ud-dev.conllu') } };
    await expect(server.client.request('headway/choose', choice)).rejects.toThrow('not a Headway model');
    expect(await modelOfNew(server, 'ko_gsd-ud-train.conllu')).toBe('ko-gsd');
  });
});
