/** How the command line finds and writes files, also where the shell is no help. */
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI } from '../../scripts/paths';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi, withFeats, withoutTree } from '../support/fixtures';

describe('--out', () => {
  const files = { 'a.conllu': ko('1.upos=noun'), 'b.conllu': withoutTree(ko()), 'raw.txt': '비가 온다.', old: 'old' };

  test.each([
    [['check', 'a.conllu']],
    [['fix', 'a.conllu']],
    [['parse', 'b.conllu', '--no-draft']],
    [['eval', 'a.conllu', 'a.conllu']],
    [['render', 'a.conllu']],
    [['convert', 'raw.txt']],
    [['search', 'X [upos=VERB]', 'a.conllu']],
    [['consistency', 'a.conllu', '--format', 'json']],
  ])('writes what %s prints, with the same exit code', (command) => {
    const cwd = folderWith(files);
    const printed = headway(command, { cwd });
    expect(printed.stdout).not.toBe('');
    expect(headway([...command, '--out', 'old'], { cwd })).toMatchObject({ stdout: '', status: printed.status });
    expect(readFileSync(join(cwd, 'old'), 'utf8')).toBe(printed.stdout);
    expect(readdirSync(cwd).sort()).toEqual(Object.keys(files).sort());
  });

  test('may name the input of parse', () => {
    const cwd = folderWith(files);
    headway(['parse', 'b.conllu', '--no-draft', '--out', 'b.conllu'], { cwd });
    expect(readFileSync(join(cwd, 'b.conllu'), 'utf8')).toBe(withFeats(ko()));
  });

  test.each([
    [['check', '--out', 'a.conllu', 'b.conllu'], 'name of a treebank'],
    [['convert', 'raw.txt', '--out', './raw.txt'], 'replace the input'],
    [['parse', 'b.conllu', '--no-draft', '--model', 'none.model', '--out', 'old'], 'no such file'],
    [['fix', 'a.conllu', '--out', 'nowhere/a.conllu'], 'cannot write'],
    [['fix', 'a.conllu', '--out', '.'], 'not an ordinary file'],
  ])('changes no file in %s', (command, cause) => {
    const cwd = folderWith(files);
    expect(headway(command, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(cwd, name), 'utf8')).toBe(text);
  });
});

describe('wildcards that the shell has left', () => {
  const faulty = (id: string) => vi('3.upos=NUON', ['v1', id]);
  const decomposed = '말 [1].conllu'.normalize('NFD');
  const cwd = folderWith({ 'a.conllu': faulty('a'), [decomposed]: faulty('b'), 'in/deep/c.conllu': faulty('c') });

  test.each([
    ['*.conllu', ['a.conllu', decomposed]],
    ['? [1].*', [decomposed]],
    ['**/?.conllu', ['a.conllu', join('in', 'deep', 'c.conllu')]],
  ])('%s', (pattern, names) => expect(checkJson([pattern], { cwd }).map(({ file }) => file)).toEqual(names));

  test('must match one file where one is needed', () => {
    expect(headway(['fix', 'a.*'], { cwd }).stdout).toBe(faulty('a'));
    expect(headway(['parse', '*.conllu'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('2 files'),
    });
    expect(headway(['check', '*.txt'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('*.txt') });
  });
});

test.skipIf(process.platform === 'win32').each([
  ['check', '.'],
  ['check', '*/*.conllu'],
  ['search', 'X [upos=NUON]', '.'],
])('one unreadable folder is named, and does not end %s %s', (...command) => {
  const cwd = folderWith({ 'a/a.conllu': vi(), 'b/b.conllu': vi('3.upos=NUON') });
  // Root reads everything, so another user runs a copy of the program.
  cpSync(dirname(CLI), join(cwd, '.dist'), { recursive: true });
  chmodSync(cwd, 0o755);
  chmodSync(join(cwd, 'a'), 0o000);
  onTestFinished(() => chmodSync(join(cwd, 'a'), 0o755));
  const isRoot = process.getuid?.() === 0;
  if (isRoot) cpSync(process.execPath, join(cwd, '.node'));
  const { status, stdout, stderr } = spawnSync(
    isRoot ? join(cwd, '.node') : process.execPath,
    ['.dist/cli.js', ...command],
    { cwd, encoding: 'utf8', uid: isRoot ? 65534 : undefined },
  );
  expect(stderr).toContain('cannot read a: permission denied');
  expect(stdout).toContain('b.conllu:5');
  expect(status).toBe(2);
});
