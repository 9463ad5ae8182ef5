/** Sentence ids are unique across the files of a treebank, in the editor as on the command line. */
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { ko } from '../support/fixtures';
import { applied, editsOf, opened } from '../support/lsp';

const PATIENTLY = { timeout: 60_000 };

test('an id that two open files share is an error in the later one, until either changes or closes', async () => {
  const { client, folder, uri } = await opened(ko(), { name: 'b.conllu', files: { 'a.conllu': ko() } });
  const first = LspClient.uriOf(join(folder, 'a.conllu'));
  const messages = () => client.published.get(uri).diagnostics.map(({ message }) => message);
  const SHARED = [expect.stringMatching(/k1 is already used in .*a\.conllu, line 1/)];
  const id = { start: { line: 0, character: 12 }, end: { line: 0, character: 14 } };

  expect(await client.open(first, ko())).toEqual([]);
  await expect.poll(messages, PATIENTLY).toEqual(SHARED);
  await client.change(first, id, 'k2');
  await expect.poll(messages, PATIENTLY).toEqual([]);
  await client.change(first, id, 'k1');
  await expect.poll(messages, PATIENTLY).toEqual(SHARED);
  await client.notify(first, 'textDocument/didClose', { textDocument: { uri: first } });
  await expect.poll(messages, PATIENTLY).toEqual([]);
});

test('a file that has been deleted shares no id, even if the editor still holds it', async () => {
  const { client, folder, uri } = await opened(ko(), { name: 'b.conllu', files: { 'a.conllu': ko() } });
  const first = LspClient.uriOf(join(folder, 'a.conllu'));
  await client.open(first, ko());
  await expect.poll(() => client.published.get(uri).diagnostics, PATIENTLY).toHaveLength(1);
  rmSync(join(folder, 'a.conllu'));
  await client.notify(first, 'workspace/didChangeWatchedFiles', { changes: [{ uri: first, type: 3 }] });
  await expect.poll(() => client.published.get(uri).diagnostics, PATIENTLY).toEqual([]);
});

test('two treebanks may use the same id', async () => {
  const { client, folder } = await opened(ko(), { name: 'ko_gsd-ud-dev.conllu' });
  expect(await client.open(LspClient.uriOf(join(folder, 'ko_kaist-ud-dev.conllu')), ko())).toEqual([]);
});

test('a fix gives no id that a closed file of the same name has', async () => {
  const withoutId = ko().replace(/^# sent_id.*\n/, '');
  const { client, uri } = await opened(withoutId, { name: 'x.conllu', files: { 'sub/x.conllu': ko(['k1', 'x-1']) } });
  await client.request('workspace/executeCommand', { command: 'headway.server.fix', arguments: [uri] });
  expect(applied(withoutId, client.appliedEdits.flatMap(editsOf))).toBe(ko(['k1', 'x-2']));
});
