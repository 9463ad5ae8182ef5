import { describe, expect, test } from 'vitest';
import { headway } from '../support/cli';
import { en, ko, two, vi, withFeats, withoutTree } from '../support/fixtures';
import { applied, at, opened } from '../support/lsp';

/** The end of a cell. */
const cell = (text: string, line: number, column: number) => ({
  position: {
    line,
    character: text
      .split('\n')
      .at(line)
      .split('\t')
      .slice(0, column + 1)
      .join('\t').length,
  },
});

describe('completion', () => {
  test('lists the possible heads, likeliest first, and replaces the placeholder', async () => {
    const text = ko('3.head=_', '3.deprel=_', '2.head=3');
    const items = await (await opened(text)).ask('textDocument/completion', cell(text, 4, 6));
    expect(items[0]).toMatchObject({ label: '4', detail: '끝냈다', sortText: '0000' });
    expect(items.map(({ label }) => label).sort()).toEqual(['1', '4']);
    expect(applied(text, [items[0].textEdit])).toBe(ko('3.deprel=_', '2.head=3'));
  });

  test('puts a head that is typed in full first', async () => {
    const text = ko('3.head=1');
    const items = await (await opened(text)).ask('textDocument/completion', cell(text, 4, 6));
    expect(items[0]).toMatchObject({ label: '1', sortText: '0000', preselect: true });
  });

  test('ranks labels and tags, and offers the features that the tag permits', async () => {
    const text = ko('3.deprel=_', '3.upos=_', '3.xpos=_', '1.feats=Number=Plur|Ca');
    const { ask } = await opened(text);
    const labels = async (line, column) =>
      (await ask('textDocument/completion', cell(text, line, column))).map(({ label }) => label);
    expect([(await labels(4, 7))[0], (await labels(4, 3))[0]]).toEqual(['obj', 'NOUN']);
    expect(await labels(4, 4)).toContain('NNG+JX');
    expect((await labels(2, 5)).filter((label) => /^(Case|Number|Tense)/.test(label))).toEqual([
      'Case=Acc',
      'Case=Gen',
      'Case=Nom',
    ]);
  });
});

test("hovers explain a label and show a word's family, with its text escaped", async () => {
  const text = vi('5.form=](command:x)', '4.form=<script>$(bug)&');
  const { ask } = await opened(text);
  const shown = async (line, column) => (await ask('textDocument/hover', cell(text, line, column))).contents.value;
  expect(await shown(4, 7)).toMatch(/direct object[^]*\*\*cơm\*\*[^]*\/u\/dep\/obj\.html/);
  expect(await shown(6, 1)).toBe(
    '**5 \\]\\(command\\:x\\)**\n\nHead: 2 ăn \\(obl\\)\n\nDependents: 4 \\<script\\>\\$\\(bug\\)\\& \\(case\\)',
  );
});

test('heads, dependents, hints, outline and folding', async () => {
  const { ask } = await opened(two());
  const lines = (locations) => locations.map(({ range }) => range.start.line);
  expect(lines(await ask('textDocument/definition', cell(two(), 14, 0)))).toEqual([15]);
  expect(lines(await ask('textDocument/references', { ...cell(two(), 3, 0), context: {} }))).toEqual([2, 4, 6, 7]);
  expect((await ask('textDocument/inlayHint', { range: at(0) })).map(({ label }) => label.trim())).toEqual([
    'ăn',
    'ăn',
    'nhà',
    'ăn',
    'ăn',
  ]);
  expect(await ask('textDocument/documentSymbol')).toMatchObject([
    { name: 'v1', detail: 'Tôi ăn cơm ở nhà.' },
    { name: 'v2' },
  ]);
  expect(await ask('textDocument/foldingRange')).toEqual([
    { startLine: 0, endLine: 7 },
    { startLine: 9, endLine: 16 },
  ]);
});

describe('actions', () => {
  test.each([
    [withFeats(ko('3.head=_', '3.deprel=_')), 4, { type: 'attach', head: 4 }, withFeats(ko())],
    [vi('3.head=0', '3.deprel=root', '2.head=3', '2.deprel=acl'), 3, { type: 'attach', head: 0 }, vi()],
    [ko(), 4, { type: 'detach' }, ko('3.head=_', '3.deprel=_')],
    [
      vi(),
      4,
      { type: 'set', column: 'form', value: ' phở\tbò\n'.normalize('NFD') },
      vi('3.form=phở bò', [' cơm ', ' phở bò ']),
    ],
    [en(), 2, { type: 'set', column: 'feats', value: 'PronType=Prs|Case=Nom|' }, en('1.feats=Case=Nom|PronType=Prs')],
    [en(), 2, { type: 'edge', remove: '4:nsubj:xsubj', add: '2:dep' }, en('1.deps=2:dep|4:nsubj')],
    [ko('4.head=3'), 2, { type: 'fix', problem: 0, fix: 0 }, ko()],
  ])('%#', async (text, line, action, expected) => {
    expect(applied(text, (await (await opened(text)).ask('headway/edit', { line, version: 1, action })).edits)).toBe(
      expected,
    );
  });

  test('an edit touches only what changes', async () => {
    const { edits } = await (
      await opened(vi())
    ).ask('headway/edit', { line: 7, version: 1, action: { type: 'structure', edit: { type: 'insert', form: '!' } } });
    expect(edits.map(({ range }) => range.start.line).every((line) => line === 1 || line >= 7)).toBe(true);
  });

  test('an outdated action, or one that makes a cycle, is refused', async () => {
    const { client, uri, ask } = await opened(vi());
    expect(await ask('headway/edit', { line: 6, version: 1, action: { type: 'attach', head: 4 } })).toEqual({
      refusal: expect.stringContaining('cycle'),
    });
    await client.change(uri, at(0), '# note\n');
    expect(await ask('headway/edit', { line: 4, version: 1, action: { type: 'detach' } })).toEqual({
      refusal: expect.stringContaining('changed while Headway'),
    });
  });

  test('moves find unfinished work, around the end of the file too', async () => {
    const { ask } = await opened(vi('3.head=_', '5.deprel=_') + vi(['v1', 'v2']));
    const go = (line, to) => ask('headway/navigate', { line, to });
    expect(
      await Promise.all([
        go(4, 'unfinishedWord'),
        go(12, 'unfinishedWord'),
        go(0, 'nextSentence'),
        go(0, 'previousSentence'),
        go(12, 'leastCertain'),
      ]),
    ).toEqual([6, 4, 11, null, expect.toBeOneOf([4, 6])]);
  });
});

test('render draws one sentence or all, finished or not', () => {
  const input = vi() + withoutTree(ko());
  expect(headway(['render', '-', '--format', 'text', '--sentence', 'k1'], { input }).stdout).toMatch(
    /^1 동생은 NOUN _\n/,
  );
  expect(headway(['render', '-'], { input }).stdout).toMatch(/^<svg [^]*cơm[^]*숙제를[^]*<\/svg>\n$/);
  expect(headway(['render', '-', '--layout', 'rows'], { input }).stdout).toContain('class="form in-row"');
  expect(headway(['render', '-', '--sentence', 'x'], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no sentence with the id x'),
  });
});

test.each([
  ['ko', /[가-힣]/],
  ['vi-VN', /[ưừđếệ]/],
])("messages come in the editor's language: %s", async (locale, letters) => {
  const { diagnostics } = await opened(en('5.head=5'), { locale });
  expect(diagnostics[0].message).toMatch(letters);
});

test("a language's name in a message is in the editor's language too", async () => {
  const { diagnostics } = await opened(vi('1.deprel=nsubj:odd'), { locale: 'ko' });
  expect(diagnostics[0].message).toContain('베트남어');
});
