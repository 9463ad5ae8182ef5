import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith } from '../support/fixtures';
import { appliedPreview, opened } from '../support/lsp';
import { edit, idsIn, release, sentence, sentences } from '../support/release';
import { previewed } from '../support/lists';

const WORK = 'work/a.conllu';
const read = (cwd: string, name: string) => readFileSync(join(cwd, name), 'utf8');
const idsOf = (text: string) => Array.from(text.matchAll(/sent_id = (.*)/g), ([, id]) => id).join(' ');
const withIds = (...ids: string[]) => ids.map((id, number) => sentence(number, { id })).join('');

test.each([
  [['s7', 's9-1', 's9-2', 's12'], [], 's1 s2 s3 s4'],
  [['n-009', 'n-012'], [], 'n-001 n-002'],
  [['one', 'two'], [], 'a-1 a-2'],
  [['s1', 's2'], ['--first', 'news-099'], 'news-099 news-100'],
])('%s with %s become %s, and nothing else changes', (ids, flags, expected) => {
  const cwd = folderWith({ [WORK]: withIds(...ids) });
  expect(headway(['renumber', WORK, ...flags], { cwd }).stdout).toContain(`+# sent_id = ${expected.split(' ')[1]}`);
  expect(read(cwd, WORK)).toBe(withIds(...ids));
  expect(headway(['renumber', WORK, ...flags, '--write'], { cwd }).status).toBe(0);
  expect(read(cwd, WORK)).toBe(withIds(...expected.split(' ')));
});

test.each([
  ['b-1', 'has the id b-2 already'],
  ['news', 'must end in a number'],
])('the first id %s is refused', (first, reason) => {
  const cwd = folderWith({ [WORK]: withIds('s1', 's2'), 'work/b.conllu': sentence(5, { id: 'b-2' }) });
  const run = headway(['renumber', WORK, '--first', first, '--write'], { cwd });
  expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(read(cwd, WORK)).toBe(withIds('s1', 's2'));
});

test('the copies follow, and their work reaches the right one of two equal sentences', () => {
  const bare = (text: string) => text.replace(/\t\d\t[a-z]+\t_/g, '\t_\t_\t_');
  const twins = [0, 1, 1, 2].map((number, i) => sentence(number, { id: `s${i + 2}` }));
  const cwd = folderWith({ 'a.conllu': bare(twins.join('')) });
  const run = (line: string) => headway(line.split(' '), { cwd });
  run('assign a.conllu --to an');
  const copy = 'annotators/an/a-1-an.conllu';
  edit(cwd, copy, read(cwd, copy), twins.with(2, twins[2].replace('nmod', 'compound')).join(''));
  expect(run(`renumber ${copy}`).stderr).toContain("annotator's copy");
  expect(run('renumber a.conllu --write').stderr).toBe('8 ids in 2 files changed.\n');
  expect(idsOf(read(cwd, copy))).toBe('s1 s2 s3 s4');
  expect(run('adjudicate --write').status).toBe(0);
  expect(
    read(cwd, 'a.conllu')
      .match(/(?<=sent_id = )\w+|nmod|compound|Disputed/g)
      .join(' '),
  ).toBe('s1 nmod s2 nmod s3 compound s4 nmod');

  run('renumber a.conllu --first x1 --write');
  const adjudicated = read(cwd, 'a.conllu');
  expect(run('adjudicate --write').stderr).not.toContain('corrected');
  expect(read(cwd, 'a.conllu')).toBe(adjudicated);
});

test('the work on a sentence that was split is still taken, and a deleted sentence gives its id up', () => {
  const row = (id: number, form: string, arc = '_\t_') => `${id}\t${form}\t${form}\tVERB\t_\t_\t${arc}\t_\t_\n`;
  const whole = (first?: string, second?: string) =>
    `# sent_id = s2\n# text = đi về\n${row(1, 'đi', first)}${row(2, 'về', second)}\n`;
  const cwd = folderWith({ 'a.conllu': sentence(1) + whole() });
  const run = (line: string) => headway(line.split(' '), { cwd });
  run('assign a.conllu --to an');
  const copy = 'annotators/an/a-1-an.conllu';
  edit(cwd, copy, read(cwd, copy), sentence(1) + whole('0\troot', '1\tparataxis'));
  edit(
    cwd,
    'a.conllu',
    sentence(1) + whole(),
    ['đi', 'về'].map((form) => `# sent_id = s9\n# text = ${form}\n${row(1, form)}\n`).join(''),
  );
  run('renumber a.conllu --write');
  expect(idsOf(read(cwd, copy))).toBe('s1-removed s1');
  run('adjudicate --write');
  expect(read(cwd, 'a.conllu').match(/annotator = an/g)).toHaveLength(2);
});

test('a released sentence gets its new id, and stays in its split', () => {
  const cwd = folderWith({ [WORK]: sentences(0, 10) });
  release(cwd, '--split', '50,20,30');
  const before = idsIn(cwd);
  headway(['renumber', WORK, '--write'], { cwd });
  release(cwd);
  expect(idsIn(cwd)).toEqual(before.map((ids) => ids.map((id) => `s${Number(id.slice(1)) + 1}`)));
});

test('the editor gives the same ids', async () => {
  const text = withIds('s7', 's9');
  const { client, uri } = await opened(text);
  const firstId = await client.request('headway/firstId', { uri });
  expect(appliedPreview(text, await previewed(client, { uri, firstId }))).toBe(withIds('s1', 's2'));
});
