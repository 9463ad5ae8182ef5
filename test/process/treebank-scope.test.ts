/** A page, a list or a change keeps to the treebank and the words that it was made for. */
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commandFor, queryFor } from '../../server/src/corpus/lexicon-edits';
import { LspClient } from '../../scripts/editor/lsp-client';
import { ko } from '../support/fixtures';
import { opened } from '../support/lsp';
import { preview, previewed, searched } from '../support/lists';

const LEXICON = { filter: '숙제', isAmbiguous: false };

test('a row of the lexicon finds and changes only the words that it counts', async () => {
  const { client, ask } = await opened(ko() + ko(['k1', 'k2'], ['# text', '# status = draft\n# text']));
  const [entry] = (await ask('headway/lexicon', LEXICON)).entries;
  const query = queryFor(entry);
  const { rows } = await preview(client, { query, commands: commandFor('upos', 'PROPN') });
  expect([entry.count, (await searched(client, query)).rows.length, rows.length]).toEqual([1, 1, 1]);
});

const SIDE_BY_SIDE = {
  name: 'ko_gsd-ud-dev.conllu',
  files: { 'ko_gsd-ud-test.conllu': ko(['k1', 'k2']), 'ko_kaist-ud-dev.conllu': ko(['k1', 'k3']) },
};

test.each([
  ['closed', () => undefined, 2],
  ['renamed', (path: string) => renameSync(path, path.replace('dev', 'train')), 2],
  ['deleted', (path: string) => rmSync(path), 1],
])('a page keeps its treebank when its first file is %s', async (_, change, sentences) => {
  const { ask, client, uri, folder } = await opened(ko(), SIDE_BY_SIDE);
  await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  change(join(folder, SIDE_BY_SIDE.name));
  const near = { near: uri };
  expect(await ask('headway/treebankTitle', near)).toBe('ko_gsd (ko)');
  expect(await ask('headway/statistics', near)).toMatchObject({ sentences });
  const [entry] = (await ask('headway/lexicon', { ...LEXICON, ...near })).entries;
  const files = await previewed(client, { query: queryFor(entry), commands: 'X.upos = X', ...near });
  expect(files.map((file) => file.uri.match(/ko_[a-z]+(?=-ud)/)[0])).toEqual(Array(sentences).fill('ko_gsd'));
});

const RULE = { query: 'X -[obj]-> Y', name: 'objects', message: 'No.', commands: '' };
const configIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'headway.json'), 'utf8'));

test('a new rule goes to the project in a subfolder', async () => {
  const { ask, folder } = await opened(ko(), { name: 'news/a.conllu', files: { 'news/headway.json': '{}' } });
  expect((await ask('headway/makeRule', RULE)).uri).toBe(LspClient.uriOf(join(folder, 'news/guidelines.grs')));
  expect([existsSync(join(folder, 'headway.json')), configIn(join(folder, 'news')).guidelines]).toEqual([
    false,
    ['guidelines.grs'],
  ]);
});

test.each([
  ['one treebank', true, { treebanks: { ko_gsd: { files: ['**/ko_gsd-*'], guidelines: ['guidelines.grs'] } } }],
  ['the workspace', false, { guidelines: ['guidelines.grs'], treebanks: {} }],
])('a new rule from a search of %s keeps treebanks apart', async (_, isNear, config) => {
  const { ask, folder, uri, client } = await opened(ko(), SIDE_BY_SIDE);
  await ask('headway/makeRule', { ...RULE, near: isNear ? uri : undefined });
  expect(configIn(folder)).toEqual({ formatVersion: 2, ...config });
  const changes = [{ uri: LspClient.uriOf(join(folder, 'headway.json')), type: 1 }];
  await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
  expect(await ask('headway/statistics', { near: uri })).toMatchObject({ sentences: 2 });
});

test('a deleted file that the editor still holds is in no list, and a preview cannot bring it back', async () => {
  const { client, folder } = await opened(ko(), { files: { 'gone.conllu': ko(['k1', 'k2']) } });
  await client.open(LspClient.uriOf(join(folder, 'gone.conllu')), ko(['k1', 'k2']));
  const { rows, take } = await preview(client, { query: 'X [upos=ADV]', commands: 'X.lemma = x' });
  expect(rows).toHaveLength(2);
  rmSync(join(folder, 'gone.conllu'));
  expect(await take()).toEqual([]);
  expect((await searched(client, 'X [upos=ADV]')).rows).toHaveLength(1);
});
