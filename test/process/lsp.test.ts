import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { ko, two, vi, withFeats, withoutTree } from '../support/fixtures';
import { applied, at, editsOf, opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';

const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const titles = (actions) => actions.map(({ title }) => title);
const asVsCode = { initializationOptions: { hasCommands: true } };

describe('diagnostics', () => {
  test('follow typing, with the rule id, the cell, the members of a cycle and a link to the manual', async () => {
    const { client, uri, diagnostics } = await opened(ko());
    expect(diagnostics).toEqual([]);
    const character = ko().split('\n')[5].indexOf('\t0\t') + 1;
    const range = { start: { line: 5, character }, end: { line: 5, character: character + 1 } };
    expect(await client.change(uri, range, '3')).toMatchObject([
      {
        code: 'non-tree',
        severity: 1,
        range,
        relatedInformation: [{}, {}],
        codeDescription: { href: expect.stringMatching(/rules\.md#non-tree$/) },
      },
    ]);
    expect(await client.change(uri, range, '0')).toEqual([]);
  });

  test('wait for a save when the setting says so', async () => {
    const { client, uri, ask } = await opened(ko(), { initializationOptions: { settings: { checkOn: 'save' } } });
    void client.change(uri, undefined, ko('3.head=3'));
    await ask('headway/sentence', { line: 0, suggest: true });
    await ask('textDocument/inlayHint', { range: at(0) });
    expect(client.published.get(uri).version).toBe(1);
    expect(codes(await client.notify(uri, 'textDocument/didSave', { textDocument: { uri } }))).toEqual([
      'head-self-loop',
    ]);
  });

  test('follow the settings, and the project file over them', async () => {
    const { client, uri, folder } = await opened(ko('1.head=3', '1.deprel=nmod'));
    const configure = (headway) => client.notify(uri, 'workspace/didChangeConfiguration', { settings: { headway } });
    expect(await configure({ nonProjective: 'error' })).toMatchObject([{ severity: 1 }]);
    expect(await configure({ nonProjective: 'off' })).toEqual([]);
    const project = (text: string) => {
      writeFileSync(join(folder, 'headway.json'), text);
      return client.notify(uri, 'workspace/didChangeWatchedFiles', {
        changes: [{ uri: LspClient.uriOf(join(folder, 'headway.json')), type: 2 }],
      });
    };
    expect(await project('{ "rules": { "non-projective": "warning" } }')).toMatchObject([{ severity: 2 }]);
    expect(codes(await project('{'))).toEqual(['invalid-configuration']);
  });

  test('of 100,000 problems, show those in view and count the rest', async () => {
    const text = Array.from({ length: 20_000 }, (_, i) =>
      ko(['k1', `s${i}`]).replace(/NOUN|ADV|VERB|PUNCT/g, (tag) => tag.toLowerCase()),
    ).join('');
    const { client, uri, diagnostics: early } = await opened(text);
    // Those of the first screens come before the file is checked to its end.
    expect([early.length, early[0].range.start.line]).toEqual([500, 2]);
    await expect.poll(() => client.published.get(uri).diagnostics, { timeout: 120_000 }).toHaveLength(901);
    expect(client.published.get(uri).diagnostics[0].message).toMatch(/^99100 more problems/);
    expect((await client.change(uri, at(150_000, 1), ' ')).some(({ range }) => range.start.line === 150_002)).toBe(
      true,
    );
  });

  test('cover unopened files after a workspace check, with ids unique across them', async () => {
    const { client, uri, folder, ask } = await opened(vi(), {
      name: 'b.conllu',
      files: { 'a.conllu': vi('3.upos=noun') },
    });
    expect(await ask('workspace/executeCommand', { command: 'headway.server.checkWorkspace' })).toBe(2);
    expect(codes(client.published.get(LspClient.uriOf(join(folder, 'a.conllu'))).diagnostics)).toEqual([
      'unknown-upos',
    ]);
    await expect
      .poll(() => codes(client.published.get(uri).diagnostics), { timeout: 10_000 })
      .toEqual(['non-unique-sent-id']);
  });
});

describe('quick fixes', () => {
  test('offer three heads on an open word, and all suggestions at once', async () => {
    const text = withoutTree(ko());
    const offered = await (await opened(text)).actions(at(4));
    expect(titles(offered)).toEqual([
      expect.stringMatching(/^Attach 숙제를 to 4 끝냈다 as obj \(\d\d%\)$/),
      expect.any(String),
      expect.any(String),
      'Accept all suggestions in this sentence',
    ]);
    expect(applied(text, editsOf(offered[3]))).toBe(withFeats(ko()));
  });

  test.each([
    [ko('4.head=3'), 5],
    [ko('1.head=0'), 2],
    [ko('3.head=9'), 4],
    [ko('3.head=_'), 4],
  ])('prefer the change that makes a tree again (%#)', async (text, line) => {
    const preferred = (await (await opened(text)).actions(at(line))).filter(({ isPreferred }) => isPreferred);
    expect(preferred.map((action) => applied(text, editsOf(action)))).toEqual([ko()]);
  });

  test('fix one, all of a kind, or ignore the rule', async () => {
    const text = ko('2.upos=NOUN', '2.xpos=NNG') + ko('2.upos=NOUN', '2.xpos=NNG', ['k1', 'k2'], '1.upos=noun');
    const { client, ask, actions } = await opened(text);
    const offered = await actions(at(3));
    const titled = (start: string) => offered.find(({ title }) => title.startsWith(start));
    expect(applied(text, editsOf(titled('Change to obl')))).toBe(text.replace('advmod', 'obl'));
    expect(applied(text, editsOf(titled('Ignore')))).toBe(
      text.replace('\n1\t', '\n# headway_ignore = rel-upos-advmod\n1\t'),
    );
    await ask('workspace/executeCommand', titled('Fix all').command);
    expect(applied(text, editsOf(client.appliedEdits[0]))).toBe(text.replaceAll('advmod', 'obl'));
  });

  test('source.fixAll applies the safe fixes only', async () => {
    const text = `${two('3.deprel=dobj', '6.head=1', ['\n4\t', '\n\n4\t'])}\n`.replaceAll('\n', '\r\n');
    const [action] = await (await opened(text)).actions(at(0), ['source.fixAll']);
    expect(applied(text, editsOf(action))).toBe(two('6.head=1'));
  });

  test('accept a selection or the file as one edit, with progress', async () => {
    const first = withFeats(ko());
    const second = withFeats(ko(['k1', 'k2']));
    const text = withoutTree(first + second);
    const asDraft = (sentence) => sentence.replace(/^(?=1\t)/m, '# status = draft\n');
    const { client, uri, ask } = await opened(text, {
      capabilities: { window: { workDoneProgress: true }, workspace: { workspaceEdit: { documentChanges: true } } },
    });
    for (const lines of [[8, 15], []])
      await ask('workspace/executeCommand', { command: 'headway.server.accept', arguments: [uri, ...lines] });
    expect(client.appliedEdits.map((edit) => applied(text, editsOf(edit)))).toEqual([
      withoutTree(first) + second,
      asDraft(first) + asDraft(second),
    ]);
    expect(client.appliedEdits[0].edit.documentChanges[0].textDocument.version).toBe(1);
    expect(client.received.map(({ method }) => method)).toContain('window/workDoneProgress/create');
  });

  test('still come when the model is damaged, which is said once', async () => {
    const { client, actions } = await opened(vi('3.deprel=dobj'), {
      files: { 'headway.json': '{ "model": "my.model" }', 'my.model': 'nonsense' },
    });
    expect(titles(await actions(at(4), ['quickfix']))).toEqual(['Change to obj']);
    expect(client.received.filter(({ method }) => method === 'window/showMessage')).toMatchObject([
      { parameters: { message: expect.stringContaining('not a Headway model') } },
    ]);
  });
});

test('open words show their suggestion as an inlay hint', async () => {
  const { ask } = await opened(ko('3.head=_', '3.deprel=_'), {
    initializationOptions: { settings: { inlayHints: { heads: false } } },
  });
  const hints = await ask('textDocument/inlayHint', { range: { start: at(0).start, end: at(8).end } });
  expect(hints).toMatchObject([{ position: { line: 4 }, label: expect.stringMatching(/4 끝냈다 obj \d+%/) }]);
});

test('a file opened in the wrong encoding gets one diagnostic, no edit, and can be converted', async () => {
  const bytes = iconv.encode(ko('1.upos=noun'), 'cp949');
  const { diagnostics, actions, ask, folder } = await opened(bytes.toString('utf8'), {
    files: { 'sample.conllu': bytes },
    ...asVsCode,
  });
  expect(diagnostics).toMatchObject([{ code: 'invalid-encoding', message: expect.stringContaining('CP949') }]);
  expect(titles(await actions(at(0)))).toEqual([
    'Reopen as CP949 (EUC-KR)',
    'Convert the file from CP949 (EUC-KR) to UTF-8',
  ]);
  expect(await actions(at(0), ['source.fixAll'])).toEqual([]);
  await expect(ask('headway/convert', { version: 99 })).rejects.toThrow('changed while Headway');
  await ask('headway/convert');
  expect(readFileSync(join(folder, 'sample.conllu'), 'utf8')).toBe(ko('1.upos=noun'));
});

withData('the model', () => {
  test('stays when an edit breaks or removes the rows that chose it', async () => {
    const sentences = sharedText('treebanks/ko_ksl/dev.conllu').split('\n\n');
    const { client, uri, ask } = await opened(`${sentences.slice(0, 6).join('\n\n')}\n\n`, asVsCode);
    await client.change(uri, undefined, `${sentences[0].replace(/^1\t/m, '1')}\n\n`);
    await ask('headway/languages');
    const statuses = client.received.filter(({ method }) => method === 'headway/status');
    expect(new Set(statuses.map(({ parameters }) => parameters.model))).toEqual(new Set(['ko-ksl']));
  });

  test.each([
    ['ko_gsd', 'ko-gsd'],
    ['ko_kaist', 'ko-kaist'],
    ['ko_ksl', 'ko-ksl'],
    ['vi_vtb', 'vi-vtb'],
  ])('is chosen by the tags of %s', async (treebank, model) => {
    const { client, ask } = await opened(
      withoutTree(sharedText(`treebanks/${treebank}/dev.conllu`).slice(0, 40_000)),
      asVsCode,
    );
    await ask('headway/languages');
    expect(client.received.find(({ method }) => method === 'headway/status').parameters).toMatchObject({
      language: treebank.slice(0, 2),
      model,
    });
  });
});
