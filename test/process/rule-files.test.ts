import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { ko, vi } from '../support/fixtures';
import { applied, opened } from '../support/lsp';
import { listed, previewed } from '../support/lists';

const RULES = `import "lib.grs"
package p {
  rule subjects { pattern { e: V -[nsubj]-> X } commands { e.2 = pass } }
}
rule anything { pattern { A []; B []; C []; D []; E [] } }
strat main { Onf(p) }`;

async function editor(files = {}) {
  const server = await opened(vi(), {
    files: { 'ko.conllu': ko(), 'lib.grs': 'rule other { }', 'ours.grs': RULES, ...files },
  });
  const uri = LspClient.uriOf(join(server.folder, 'ours.grs'));
  const about = (method: string, more = {}) =>
    server.client.request(`headway/${method}`, { uri, text: RULES, ...more });
  return { ...server, about, rules: { uri, text: RULES } };
}

test('a rule file has its own rules and strategies, or the place of its fault', async () => {
  const { about } = await editor();
  expect(await about('outlineRules')).toEqual({
    rules: [
      { name: 'p.subjects', line: 2, hasCommands: true },
      { name: 'anything', line: 4, hasCommands: false },
    ],
    strategies: [{ name: 'main', line: 5 }],
    warnings: [],
  });
  const { fault } = await about('outlineRules', { text: RULES.replace('e.2', 'f.2') });
  expect(fault).toEqual({
    position: { line: 2, character: RULES.split('\n')[2].indexOf('e.2') },
    message: expect.stringContaining('no node or edge'),
  });
  expect((await about('outlineRules', { text: 'include "../a.grs"' })).fault.message).toContain(
    'outside the workspace',
  );
});

test('matches are counted in all files, but those of guidelines in their own treebank', async () => {
  expect(await (await editor()).about('countMatches')).toMatchObject([
    { count: 2, isComplete: true },
    { isComplete: false },
  ]);
  const config = { treebanks: { korean: { language: 'ko', guidelines: ['ours.grs'] } } };
  const [subjects] = await (await editor({ 'headway.json': JSON.stringify(config) })).about('countMatches');
  expect(subjects.count).toBe(1);
});

test("a rule's matches are listed", async () => {
  const { client, rules } = await editor();
  const { rows } = await listed(client, { kind: 'matches', rules, name: 'p.subjects' });
  expect(rows.map((row) => row.Sentence)).toEqual(['k1', 'v1']);
  await expect(listed(client, { kind: 'matches', rules, name: 'gone' })).rejects.toThrow('no rule gone');
});

test('a preview has the edits of each sentence, and names a loop', async () => {
  const { client, rules } = await editor();
  const files = await previewed(client, { ...rules, strategy: 'main' });
  expect([ko(), vi()].map((text, i) => applied(text, files[i].edits))).toEqual([
    ko('1.deprel=nsubj:pass'),
    vi('1.deprel=nsubj:pass'),
  ]);
  const text = RULES.replace('-[nsubj]', '-[1=nsubj]');
  await expect(previewed(client, { ...rules, text, strategy: 'main' })).rejects.toThrow(
    /ko\.conllu:1: The rule p.subjects never ends/,
  );
});

test('commands run once on each result, also beside empty nodes', async () => {
  const text = vi('1.deps=2:nsubj').replace(/^(?=2\t)/m, '1.1\tlà\t_\t_\t_\t_\t_\t_\t2:conj\t_\n');
  const { client } = await opened(text);
  const [{ edits }] = await previewed(client, {
    query: 'V -> X; X [upos=NOUN]',
    commands: 'X.xpos = X.xpos + p',
  });
  expect(applied(text, edits)).toBe(text.replaceAll('\tN\t', '\tNp\t'));
});

test('a search becomes a rule, in a guideline file that the project then names', async () => {
  const { ask, folder } = await opened(vi(), {
    files: { 'headway.json': '{\n  // Ours\n  "language": "vi"\n}', 'guidelines.grs': 'mine' },
  });
  const make = (more = {}) =>
    ask('headway/makeRule', { query: 'e: X -[obl]-> Y', name: 'places', message: 'Say where.', commands: '', ...more });
  await expect(make({ name: 'non-projective' })).rejects.toThrow('already');
  await expect(make({ commands: 'f.label = x' })).rejects.toThrow('▶f');
  expect(readFileSync(join(folder, 'headway.json'), 'utf8')).not.toContain('guidelines');
  expect(await make({ commands: 'e.2 = loc' })).toEqual({
    uri: LspClient.uriOf(join(folder, 'guidelines-2.grs')),
    text: '% error: Say where.\nrule places {\n  pattern { e: X -[obl]-> Y }\n  commands { e.2 = loc }\n}\n',
  });
  expect(readFileSync(join(folder, 'headway.json'), 'utf8')).toMatch(/Ours.*"guidelines-2.grs"/s);
  expect(readFileSync(join(folder, 'guidelines.grs'), 'utf8')).toBe('mine');
});
