/** Two writers at once, and files that change or go between reading and writing. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { expect, test } from 'vitest';
import { host } from '#host';
import { CLI } from '../../scripts/paths';
import { lockPathOf } from '../../server/src/host/node/locks';
import { applyWrites, stateAt, updateFile } from '../../server/src/workspace/gate';
import { folderWith, formsOnly, ko } from '../support/fixtures';
import { filesOf } from '../support/full-disk';

const many = (count: number) => Array.from({ length: count }, (_, i) => ko(['k1', `s${i}`])).join('');

async function exitCodeOf(cwd: string, ...parameters: string[]) {
  const [code] = await once(spawn(process.execPath, [CLI, ...parameters], { cwd, stdio: 'ignore' }), 'exit');
  return code;
}

test('of several rewrites at once, each either stands in the file or has failed', async () => {
  const lemmas = ['one', 'two', 'three', 'four'];
  const rules = lemmas.map((lemma, i) => [
    `${lemma}.grs`,
    `rule r { pattern { X [upos=${['NOUN', 'ADV', 'VERB', 'PUNCT'][i]}, lemma<>${lemma}] } commands { X.lemma = ${lemma} } }
     strat main { Onf(r) }`,
  ]);
  const cwd = folderWith({ 'a.conllu': many(300), ...Object.fromEntries(rules) });
  const codes = await Promise.all(rules.map(([name]) => exitCodeOf(cwd, 'rewrite', name, 'a.conllu', '--write')));
  const text = readFileSync(join(cwd, 'a.conllu'), 'utf8');
  expect(codes).toEqual(lemmas.map((lemma) => (text.includes(`\t${lemma}\t`) ? 0 : 2)));
  expect(codes).toContain(0);
  expect(readdirSync(cwd).filter((name) => name.startsWith('.'))).toEqual([]);
});

test('several batches that are handed out at once are all recorded, and share no sentence', async () => {
  const cwd = folderWith({ 'a.conllu': formsOnly(many(30)) });
  const names = ['an', 'binh', 'chi'];
  const codes = await Promise.all(
    names.map((name) => exitCodeOf(cwd, 'assign', 'a.conllu', '--to', name, '--count', '5')),
  );
  expect(codes).toEqual([0, 0, 0]);
  const { batches } = JSON.parse(readFileSync(join(cwd, 'headway.json'), 'utf8'));
  const copies = batches
    .flatMap(({ files }) => Object.values(files))
    .map((way) => readFileSync(join(cwd, way), 'utf8'));
  expect(new Set(copies.join('').match(/sent_id = .*/g)).size).toBe(15);
});

test('a writer waits for the lock, and then sees what its holder wrote', async () => {
  const path = join(folderWith({ a: 'old' }), 'a');
  const release = await lock(path, { lockfilePath: lockPathOf(path) });
  const waiting = updateFile(host.files, path, () => `${readFileSync(path, 'utf8')}, second`);
  await applyWrites(host.files, [{ type: 'create', path: `${path}2`, content: '' }]);
  writeFileSync(path, 'first');
  await release();
  await waiting;
  expect(readFileSync(path, 'utf8')).toBe('first, second');
});

test('a lock that a dead process has left is taken over', async () => {
  const path = join(folderWith({ a: 'old' }), 'a');
  mkdirSync(lockPathOf(path));
  utimesSync(lockPathOf(path), 1, 1);
  await updateFile(host.files, path, () => 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test.each([
  ['changed', (path: string) => writeFileSync(path, 'own')],
  ['deleted or renamed', (path: string) => renameSync(path, `${path}2`)],
])('if one file has been %s, none is written', async (cause, disturb) => {
  const folder = folderWith({ a: 'old', b: 'old' });
  const [a, b, c] = ['a', 'b', 'c'].map((name) => join(folder, name));
  const writes = [a, b].map((path) => ({ type: 'replace', path, from: stateAt(host.files, path), content: 'new' }));
  disturb(b);
  const before = filesOf(folder);
  await expect(applyWrites(host.files, [{ type: 'create', path: c, content: 'new' }, ...writes])).rejects.toThrow(
    cause,
  );
  expect(filesOf(folder)).toEqual(before);
});
