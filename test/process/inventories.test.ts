import { expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { folderWith, formsOnly, ko, vi } from '../support/fixtures';
import { at, opened } from '../support/lsp';

const folderFor = (config: object, text: string) =>
  folderWith({ 'headway.json': JSON.stringify(config), 'a.conllu': text });

test.each([
  [{ labels: { add: ['obl:loc'] } }, vi('5.deprel=obl:loc'), []],
  [{ labels: { remove: ['obl'] } }, vi(), ['7 unknown-deprel']],
  [
    { xpos: ['Pro', 'V', 'N', 'Pre', '.'] },
    vi('3.xpos=NN', '5.xpos=N+N', '1.xpos=_'),
    ['5 unknown-xpos', '7 unknown-xpos'],
  ],
  [{ xpos: ['NNG', 'JX', 'MAG', 'VV', 'EP', 'EF', 'SF', 'OBJ'] }, ko('1.xpos=NNG+OBJ'), ['5 unknown-xpos']],
  [{ xpos: { add: ['TOP'], remove: ['MAG'] } }, ko('1.xpos=NNG+TOP'), ['4 unknown-xpos']],
  [
    { features: { add: ['Case=Top', 'Honor=High'] } },
    ko('1.feats=Case=Top', '3.feats=Case=Acc', '4.feats=Honor=High'),
    [],
  ],
  [
    { features: { remove: ['Case=Nom', 'Tense'] } },
    ko('1.feats=Case=Nom', '3.feats=Case=Acc', '4.feats=Tense=Past'),
    ['3 feature-value-unknown', '6 feature-not-permitted'],
  ],
  [{ features: ['Case=Acc'] }, ko('1.feats=Case=Nom', '3.feats=Case=Acc'), ['3 feature-value-unknown']],
])('with %j', (config, text, expected) =>
  expect(checkJson(['a.conllu'], { cwd: folderFor(config, text) }).map(({ line, rule }) => `${line} ${rule}`)).toEqual(
    expected,
  ),
);

test('a faulty inventory is named', () =>
  expect(headway(['check', '.'], { cwd: folderFor({ labels: { added: ['a'] } }, vi()) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('labels'),
  }));

test("the parser suggests no XPOS that is not the project's", () => {
  const cwd = folderFor({ xpos: { remove: ['JKO'] } }, formsOnly(ko()));
  expect(headway(['parse', 'a.conllu'], { cwd }).stdout).toMatch(/^(?![^]*JKO)[^]*NNG\+JX/);
});

test('completion offers what the project has added, and not what it has removed', async () => {
  const config = {
    labels: { add: ['obl:loc'], remove: ['obj'] },
    xpos: ['N', 'Nx'],
    features: { add: ['Honor=High'] },
  };
  const { ask } = await opened(vi(), { files: { 'headway.json': JSON.stringify(config) } });
  const offered = async (column: number) => {
    const character = vi().split('\n')[4].split('\t', column).join('\t').length + 1;
    return (await ask('textDocument/completion', { position: at(4, character).start })).map(({ label }) => label);
  };
  expect(await offered(4)).toEqual(['N', 'Nx']);
  expect(await offered(5)).toContain('Honor=High');
  expect((await offered(7)).filter((label) => /^ob(j|l:loc)$/.test(label))).toEqual(['obl:loc']);
});

test.each([
  [
    { 'notes.md': '# Our notes\n\n## `obl`: obliques\nPlaces ![x](y) too.\n\n## JKO\nThe object particle.\n' },
    'notes.md',
  ],
  [{ 'notes/obl.md': 'Places ![x](y) too.', 'notes/JKO.md': '# JKO\nThe object particle.' }, 'notes'],
])("hovers and choices show the project's pages, as text: %j", async (files, pages) => {
  const text = ko('2.deprel=obl:tmod');
  const { ask } = await opened(text, { files: { ...files, 'headway.json': JSON.stringify({ pages }) } });
  const positionOf = (line: number, cell: string) => at(line, text.split('\n')[line].indexOf(cell)).start;
  const hover = async (position) => (await ask('textDocument/hover', { position })).contents.value;
  expect(await hover(positionOf(3, 'obl'))).toMatch(
    /^\*\*obl\*\*\n\nPlaces \\!\\\[x.*too\\\.\n\n\[The project's page\].*UD guidelines/s,
  );
  expect(await hover(positionOf(4, 'NNG'))).toContain('The object particle');
  const items = await ask('textDocument/completion', { position: positionOf(3, 'obl') });
  expect(items.find(({ label }) => label === 'obl').documentation).toBe('Places ![x](y) too.');
});
