/** A command that writes with --out a second time never destroys what a person did to its first result. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { headway } from '../support/cli';
import { folderWith, formsOnly, ko } from '../support/fixtures';

const FILES = {
  'a.txt': '비가 온다.\n',
  'raw.conllu': formsOnly(ko()),
  'a.conllu': ko(),
  'b.conllu': ko('1.deprel=dislocated'),
};
const relabel = (text: string) => text.replace('\tobj\t', '\tiobj\t');

function start() {
  const cwd = folderWith(FILES);
  const path = join(cwd, 'out.conllu');
  return {
    run: (command: string) => headway([...command.split(' '), '--out', 'out.conllu'], { cwd }).status,
    read: () => readFileSync(path, 'utf8'),
    write: (text: string) => writeFileSync(path, text),
  };
}

test.each([
  ['parse raw.conllu', 'a corrected draft', relabel],
  ['parse raw.conllu', 'an accepted draft', (text: string) => text.replace('# status = draft\n', '')],
  ['convert a.txt', 'a corrected spelling', (text: string) => text.replaceAll('비가', '눈이')],
  ['adjudicate a.conllu b.conllu', 'a decision', relabel],
  ['merge a.conllu a.conllu b.conllu', 'a correction', relabel],
  ['fix a.conllu', 'a correction', relabel],
  ['rewrite ko-features a.conllu', 'a correction', relabel],
])('%s keeps %s, unless it is forced', (command, _, edit) => {
  const { run, read, write } = start();
  expect(run(command)).toBe(0);
  const first = read();
  const edited = edit(first);
  write(edited);
  expect([run(command), read()]).toEqual([2, edited]);
  expect([run(`${command} --force`), read()]).toEqual([0, first]);
});

test('a result that nobody has touched is replaced, even by another one', () => {
  const { run, read } = start();
  const commands = [
    'parse raw.conllu --model ko-kaist',
    'parse raw.conllu --model ko-gsd',
    'adjudicate a.conllu b.conllu',
  ];
  const results = commands.map((command) => ({ status: run(command), text: read() }));
  expect(results.map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(new Set(results.map(({ text }) => text)).size).toBe(3);
});

test("a correction stays somebody's work after the file was parsed in place", () => {
  const { run, read, write } = start();
  run('parse raw.conllu');
  const corrected = relabel(read());
  write(corrected);
  expect([run('parse out.conllu'), run('parse raw.conllu'), read()]).toEqual([0, 2, corrected]);
});

test('adjudicate keeps a treebank that it has never written', () => {
  const { run, read, write } = start();
  write(relabel(ko()));
  expect([run('adjudicate a.conllu b.conllu'), read()]).toEqual([2, relabel(ko())]);
});
