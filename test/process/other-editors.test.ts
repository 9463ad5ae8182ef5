import { describe, expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { folderWith, ko, withoutTree } from '../support/fixtures';
import { applied, at, editsOf, opened } from '../support/lsp';

test("an editor that asks for a whole file's hints gets them, and is told when the cursor has gone far", async () => {
  const text = Array.from({ length: 300 }, (_, i) => withoutTree(ko(['k1', `k${i}`]))).join('');
  const last = text.split('\n').length - 3;
  const { client, ask, actions } = await opened(text, {
    capabilities: { workspace: { inlayHint: { refreshSupport: true } } },
  });
  const hints = await ask('textDocument/inlayHint', { range: { ...at(0), end: at(last + 2).end } });
  expect(hints.map(({ position }) => position.line)).toContain(last);
  const refreshes = () => client.received.filter(({ method }) => method === 'workspace/inlayHint/refresh').length;
  const before = refreshes();
  await actions(at(last));
  expect(refreshes()).toBeGreaterThan(before);
});

describe('one that names no kind of action', () => {
  const fixAllIn = async (actions) => (await actions(at(0))).find(({ kind }) => kind === 'source.fixAll.headway');

  test('is offered the safe fixes, which are worked out only once they are chosen', async () => {
    const text = ko('1.upos=noun');
    const { client, ask, actions } = await opened(text);
    const action = await fixAllIn(actions);
    expect(action.edit).toBeUndefined();
    await ask('workspace/executeCommand', action.command);
    expect(applied(text, editsOf(client.appliedEdits[0]))).toBe(ko());
  });

  test('is not offered them for work that is only unfinished', async () => {
    expect(await fixAllIn((await opened(withoutTree(ko()))).actions)).toBeUndefined();
  });

  test('is told when no problem has a safe fix', async () => {
    const { client, ask, actions } = await opened(ko('1.upos=XYZXYZ'));
    await ask('workspace/executeCommand', (await fixAllIn(actions)).command);
    expect(client.appliedEdits).toEqual([]);
    expect(client.received.map(({ parameters }) => parameters?.message)).toContain('There is no safe fix to apply.');
  });
});

test('each folder has its own settings', async () => {
  const folders = [folderWith(), folderWith()].map((folder) => LspClient.uriOf(folder));
  const { client } = await opened(ko(), {
    workspaceFolders: folders.map((uri) => ({ uri, name: 'work' })),
    initializationOptions: { folderSettings: { [folders[1]]: { rules: { 'unknown-upos': 'off' } } } },
  });
  const problemsIn = (folder: string) => client.open(`${folder}/a.conllu`, ko('1.upos=NUON'));
  expect([await problemsIn(folders[0]), await problemsIn(folders[1])]).toMatchObject([[{ code: 'unknown-upos' }], []]);
});
