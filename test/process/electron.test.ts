/** The server, its workers and the merge driver, as desktop VS Code runs them. */
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { headway } from '../support/cli';
import { installExtension, installVsCode, startServer } from '../support/electron';
import { folderWith, formsOnly, ko, vi } from '../support/fixtures';
import { git } from '../support/git';
import { branch, sidesIn } from '../support/merging';
import { ownStyle, ownTreebank } from '../support/treebanks';

/** Only Headway merges these, because both sides change one line. */
const SAME_LINE = { base: ko(), ours: ko('2.lemma=a'), theirs: ko('2.xpos=b') };
const MERGED = { status: 0, text: ko('2.lemma=a', '2.xpos=b') };
/** Git merges these without a conflict, into a cycle. */
const CYCLE = { base: vi(), ours: vi('1.head=3'), theirs: vi('3.head=1') };

function repositoryWith(versions) {
  const folder = folderWith();
  branch(folder, { 'a.conllu': versions });
  return {
    folder,
    driver: () => git(folder, 'config', 'merge.headway.driver').stdout,
    async changeDriver(change: string, program: string, extension: string) {
      const client = await startServer(program, extension);
      await client.request('headway/mergeDriver', { folder: LspClient.uriOf(folder), change });
    },
    merge: () => ({
      status: git(folder, 'merge', 'theirs').status,
      text: readFileSync(join(folder, 'a.conllu'), 'utf8'),
    }),
  };
}

async function setUpInVsCode(versions) {
  const extensions = folderWith();
  const program = installVsCode();
  const extension = installExtension(extensions, '1.0.0');
  const repository = repositoryWith(versions);
  await repository.changeDriver('install', program, extension);
  return { ...repository, extensions, program, extension };
}

describe.skipIf(process.platform === 'win32')('under Electron', () => {
  test('git merges with the driver, which leaves no file behind', async () => {
    const { merge, driver, folder } = await setUpInVsCode(SAME_LINE);
    expect(driver()).toContain('Code Helper');
    expect(merge()).toEqual(MERGED);
    expect(git(folder, 'status', '--short').stdout).toBe('');
  });

  test.each([
    ['runs', () => undefined],
    ['has gone', (program: string) => rmSync(program)],
    ['exits with 0 and does nothing', (program: string) => writeFileSync(program, '#!/bin/sh\n')],
    ['is killed', (program: string) => writeFileSync(program, '#!/bin/sh\nkill -9 $$\n')],
  ])('a cycle is a conflict between both whole sides when the program %s', async (_, spoil) => {
    const { merge, program } = await setUpInVsCode(CYCLE);
    spoil(program);
    const { status, text } = merge();
    expect({ status, ...sidesIn(text) }).toEqual({ status: 1, ours: CYCLE.ours, theirs: CYCLE.theirs });
  });

  test('the driver follows an update of VS Code, before the old files are deleted', async () => {
    const { changeDriver, merge, program, extension } = await setUpInVsCode(SAME_LINE);
    await changeDriver('renew', installVsCode(), extension);
    rmSync(program);
    expect(merge()).toEqual(MERGED);
  });

  test('the driver follows an update of the extension, before the old files are deleted', async () => {
    const { changeDriver, merge, program, extension, extensions } = await setUpInVsCode(SAME_LINE);
    await changeDriver('renew', program, installExtension(extensions, '1.1.0'));
    rmSync(extension, { recursive: true });
    expect(merge()).toEqual(MERGED);
  });

  test('a driver whose files have gone is taken over by another installation', async () => {
    const { changeDriver, merge, program } = await setUpInVsCode(SAME_LINE);
    rmSync(program);
    await changeDriver('renew', installVsCode(), installExtension(folderWith(), '1.0.0'));
    expect(merge()).toEqual(MERGED);
  });

  test.each([
    ['no driver', () => undefined],
    ["the command line's driver", (cwd: string) => headway(['setup-git', '--yes'], { cwd })],
    ["the user's own driver", (cwd: string) => git(cwd, 'config', 'merge.headway.driver', 'own-merge %O %A %B')],
  ])('a repository with %s stays as it is', async (_, setUp) => {
    const { folder, driver, changeDriver } = repositoryWith(SAME_LINE);
    setUp(folder);
    const before = driver();
    await changeDriver('renew', installVsCode(), installExtension(folderWith(), '1.0.0'));
    expect(driver()).toBe(before);
  });

  test('a process adapts to the treebank, and a thread suggests by it', async () => {
    const text = formsOnly(ownStyle(7)) + ownTreebank(6);
    const folder = folderWith({ 'a.conllu': text });
    const client = await startServer(installVsCode(), installExtension(folderWith(), '1.0.0'), {
      workspaceFolders: [{ name: 'work', uri: LspClient.uriOf(folder) }],
      initializationOptions: { hasCommands: true },
    });
    const uri = LspClient.uriOf(join(folder, 'a.conllu'));
    await client.open(uri, text);
    const status = () => client.received.findLast(({ method }) => method === 'headway/status')?.parameters;
    await expect.poll(() => status()?.learning?.sentences, { timeout: 150_000 }).toBe(6);
    const { diagram } = await client.request('headway/sentence', { uri, line: 2, suggest: true });
    expect(diagram.arcs.map(({ label }) => label)).toContain('dislocated');
  });
});
