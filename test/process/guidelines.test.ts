import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi, withFeats, withoutTree } from '../support/fixtures';
import { applied, at, editsOf, opened } from '../support/lsp';

const OURS = String.raw`% error: A word with an object particle is an object.
rule object_particle { pattern { e: H -[^obj|conj|root]-> X; X [xpos=/.*\+JKO/] } commands { e.label = obj } }`;
const FILES = { 'headway.json': '{ "guidelines": ["rules/ours.grs"] }', 'rules/ours.grs': OURS };
const wrong = ko('3.deprel=obl');

test("check reports a project's own rule, in every format", () => {
  const cwd = folderWith({ ...FILES, 'a.conllu': wrong });
  expect(headway(['check', '.'], { cwd }).status).toBe(1);
  expect(checkJson(['a.conllu'], { cwd })).toMatchObject([{ rule: 'object_particle', line: 5, severity: 'error' }]);
  const [{ tool }] = JSON.parse(headway(['check', 'a.conllu', '--format', 'sarif'], { cwd }).stdout).runs;
  expect(tool.driver.rules).toEqual([
    { id: 'object_particle', fullDescription: { text: expect.stringContaining('object particle') } },
  ]);
});

test('fix --rule makes only the fixes that it names, in a whole folder', () => {
  const a = ko('3.deprel=obl', '1.upos=noun');
  const b = vi('3.deprel=dobj');
  const cwd = folderWith({ ...FILES, 'data/a.conllu': a, 'data/b.conllu': b });
  expect(headway(['fix', 'data', '--rule', 'object_particle'], { cwd }).stdout).toBe(ko('1.upos=noun') + b);
  expect(
    headway(['fix', 'data', '--rule', 'object_particle', '--rule', 'unknown-udeprel', '--write'], { cwd }).status,
  ).toBe(0);
  expect(['a', 'b'].map((name) => readFileSync(join(cwd, `data/${name}.conllu`), 'utf8'))).toEqual([
    ko('1.upos=noun'),
    vi(),
  ]);
  expect(headway(['fix', 'data', '--rule', 'object_partical'], { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('did you mean object_particle'),
  });
});

test.each([
  [{ 'rules/ours.grs': `${OURS}\nrule {` }, /ours\.grs:3: Expected a name/],
  [{ 'rules/ours.grs': OURS.replace('object_particle', 'non-projective') }, /built-in rule has the name/],
  [{ 'rules/ours.grs': `${OURS}\npackage p {\n${OURS} }` }, /has the name object_particle too/],
  [{ 'headway.json': '{ "guidelines": ["gone.grs"] }' }, /cannot read .*gone\.grs/],
  [{ 'headway.json': '{ "guidelines": ["rules/ours.grs"], "safeFixes": ["object"] }' }, /did you mean object_particle/],
])('faulty guidelines stop check with their cause: %j', (files, message) => {
  const cwd = folderWith({ ...FILES, ...files, 'a.conllu': wrong });
  expect(headway(['check', 'a.conllu'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a treebank adds its own guidelines to those of the project', () => {
  const config = {
    guidelines: ['rules/ours.grs'],
    treebanks: { strict: { files: ['b.conllu'], guidelines: ['more.grs'] } },
  };
  const more = '% info: An adverb.\nrule adverb { pattern { X [upos=ADV] } }';
  const cwd = folderWith({
    ...FILES,
    'headway.json': JSON.stringify(config),
    'more.grs': more,
    'a.conllu': wrong,
    'b.conllu': wrong,
  });
  expect(checkJson(['.'], { cwd }).map(({ file, rule }) => `${file} ${rule}`)).toEqual([
    'a.conllu object_particle',
    'b.conllu adverb',
    'b.conllu object_particle',
  ]);
});

test('the editor shows the rule, offers its fix, and follows the file', async () => {
  const { client, folder, uri, diagnostics, actions } = await opened(wrong, { files: FILES });
  expect(diagnostics).toMatchObject([{ code: 'object_particle', range: { start: { line: 4 } } }]);
  const offered = await actions(at(4));
  expect(applied(wrong, editsOf(offered.find(({ title }) => title === 'Apply the rule object_particle')))).toBe(ko());
  expect(offered.map(({ title }) => title)).toContain('Ignore "object_particle" in this sentence');

  const codesAfter = async (text: string, expected: string[]) => {
    writeFileSync(join(folder, 'rules/ours.grs'), text);
    const changes = [{ uri: LspClient.uriOf(join(folder, 'rules/ours.grs')), type: 2 }];
    const published = await client.notify(uri, 'workspace/didChangeWatchedFiles', { changes });
    expect(published.map(({ code }) => code)).toEqual(expected);
  };
  await codesAfter('rule {', ['invalid-configuration']);
  expect((await actions(at(4))).some(({ title }) => title.startsWith('Attach'))).toBe(true);
  await codesAfter(OURS.replace('object_particle', 'renamed'), ['renamed']);
});

test('a hint says which rule has overruled the parser', async () => {
  const files = { ...FILES, 'rules/ours.grs': OURS.replace('^obj|', '^obl|') };
  const { ask } = await opened(withoutTree(ko()), { files });
  const hints = await ask('textDocument/inlayHint', { range: { start: at(0).start, end: at(8).end } });
  expect(hints.filter(({ label }) => label.includes('§'))).toMatchObject([
    { label: expect.stringMatching(/ obl .* § object_particle$/) },
  ]);
});

test('the heads that are offered come with a label that obeys the rules', async () => {
  const files = { ...FILES, 'rules/ours.grs': OURS.replace('^obj|', '^iobj|') };
  const { actions } = await opened(ko(), { files });
  const titles = (await actions(at(4, 28))).map(({ title }) => title).filter((title) => title.startsWith('Attach'));
  expect(titles.length).toBeGreaterThan(0);
  for (const title of titles) expect(title).toMatch(/\b(iobj|conj|root)\b/);
});

test('the editor reads no rule file from outside the workspace, by whatever way', async () => {
  const outside = join(folderWith({ 'private.grs': 'private words' }), 'private.grs');
  for (const text of [`include ${JSON.stringify(outside)}`, 'rule r (lex from "link.lex") { }']) {
    const { client, folder } = await opened(ko(), { files: { ...FILES, 'rules/ours.grs': text } });
    symlinkSync(outside, join(folder, 'rules/link.lex'));
    const diagnostics = await client.open(LspClient.uriOf(join(folder, 'other.conllu')), ko(['k1', 'k2']));
    expect(diagnostics).toMatchObject([{ message: expect.stringMatching(/outside the workspace(?!.*private words)/) }]);
  }
});

test("a suggestion that breaks a rule takes the rule's own fix, even to a label that the model lacks", () => {
  const cwd = folderWith({
    'a.conllu': withoutTree(ko()),
    'ours.grs':
      '% error: A topic.\nrule topic { pattern { e: H -[nsubj]-> X } commands { e.label = dislocated:topic } }',
    'headway.json': '{ "guidelines": ["ours.grs"], "labels": { "add": ["dislocated:topic"] } }',
  });
  expect(headway(['parse', 'a.conllu', '--no-draft'], { cwd }).stdout).toBe(withFeats(ko('1.deprel=dislocated:topic')));
});
