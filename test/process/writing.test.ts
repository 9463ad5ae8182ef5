/** Every write either happens whole, or leaves the old bytes and names the cause. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI } from '../../scripts/paths';
import { headway } from '../support/cli';
import { folderWith, ko, vi, withoutTree } from '../support/fixtures';
import { filesOf, hasShell, onFullDisk } from '../support/full-disk';

const TOO_LARGE = 'larger than the system allows';
const many = (make: (id: string) => string) => Array.from({ length: 40 }, (_, i) => make(`s${i}`)).join('');
const faulty = many((id) => ko('1.upos=noun', ['k1', id]));
const mended = many((id) => ko(['k1', id]));

describe.runIf(hasShell)('when a write fails part-way', () => {
  const files = {
    'a.conllu': faulty,
    'b.conllu': many((id) => withoutTree(ko(['k1', id]))),
    'c.conllu': many((id) => (id < 's2' ? vi(['v1', id]) : vi(['v1', id], '3.deprel=obl'))),
    'raw.txt': '비가 온다. '.repeat(50),
    old: 'old',
  };
  const commands = [
    'check a.conllu',
    'fix a.conllu',
    'parse b.conllu',
    'eval a.conllu a.conllu --format json',
    'render a.conllu',
    'convert raw.txt',
    'search "X [upos=VERB]" a.conllu',
    'consistency c.conllu --format json',
    'merge a.conllu b.conllu c.conllu',
  ];

  test.each([
    ...commands.flatMap((command) => [`${command} --out old`, `${command} >> old`]),
    'fix a.conllu --out new',
    'fix a.conllu --write',
    'parse b.conllu --out b.conllu',
    'train c.conllu --out old',
  ])('%s changes nothing', (command) => {
    const cwd = folderWith(files);
    const before = filesOf(cwd);
    expect(onFullDisk(`headway ${command}`, cwd)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(TOO_LARGE),
    });
    expect(filesOf(cwd)).toEqual(before);
  });

  test('redirected output leaves no half treebank', () => {
    const cwd = folderWith(files);
    expect(onFullDisk('headway parse b.conllu > new', cwd).status).toBe(2);
    expect(fs.readFileSync(join(cwd, 'new'), 'utf8')).toBe('');
  });

  test.runIf(fs.existsSync('/dev/full'))('a full device is named', () => {
    expect(onFullDisk('headway fix a.conllu > /dev/full', folderWith(files))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/cannot write the output: the disk is full/),
    });
  });
});

describe.runIf(hasShell)('a file that is replaced', () => {
  const read = (...parts: string[]) => fs.readFileSync(join(...parts), 'utf8');

  test.each([faulty, faulty.replaceAll('\n', '\r\n'), faulty.trimEnd()])('keeps its hard links', (text) => {
    const cwd = folderWith({ 'a.conllu': text });
    fs.linkSync(join(cwd, 'a.conllu'), join(cwd, 'twin'));
    expect(headway(['fix', 'a.conllu', '--write'], { cwd }).status).toBe(0);
    expect(read(cwd, 'twin')).toBe(mended);
    expect(fs.readdirSync(cwd)).toEqual(['a.conllu', 'twin']);
    expect(headway(['check', 'a.conllu', '--out', 'twin'], { cwd }).stderr).toContain('would replace the input');
  });

  test('is written through links, also to a file that is not there yet', () => {
    const cwd = folderWith({ 'a.conllu': faulty, 'deep/er/keep': '' });
    fs.symlinkSync('deep/er', join(cwd, 'near'));
    fs.symlinkSync('../target', join(cwd, 'deep/er/link'));
    expect(headway(['fix', 'a.conllu', '--out', 'near/link'], { cwd }).status).toBe(0);
    expect(read(cwd, 'deep/target')).toBe(mended);
    expect(fs.lstatSync(join(cwd, 'near/link')).isSymbolicLink()).toBe(true);
    fs.symlinkSync('loop', join(cwd, 'loop'));
    expect(headway(['fix', 'a.conllu', '--out', 'loop'], { cwd }).stderr).toContain('loop');
  });

  test('keeps its mode', () => {
    const cwd = folderWith({ 'a.conllu': faulty });
    fs.chmodSync(join(cwd, 'a.conllu'), 0o660);
    headway(['fix', 'a.conllu', '--write'], { cwd });
    expect(fs.statSync(join(cwd, 'a.conllu')).mode & 0o777).toBe(0o660);
  });

  // Only root can set up files of other users.
  test.runIf(process.getuid?.() === 0).each([
    ['root', 0, 0],
    ['a colleague', 2002, 3000],
  ])('keeps its owner and group when %s writes it', (_, uid, gid) => {
    const cwd = folderWith({ 'a.conllu': faulty });
    fs.cpSync(dirname(CLI), join(cwd, '.dist'), { recursive: true });
    fs.cpSync(process.execPath, join(cwd, '.node'));
    fs.chmodSync(cwd, 0o777);
    fs.chmodSync(join(cwd, 'a.conllu'), 0o660);
    fs.chownSync(join(cwd, 'a.conllu'), 2001, 3000);
    const { status } = spawnSync(join(cwd, '.node'), ['.dist/cli.js', 'fix', 'a.conllu', '--write'], { cwd, uid, gid });
    expect(status).toBe(0);
    expect(read(cwd, 'a.conllu')).toBe(mended);
    expect(fs.statSync(join(cwd, 'a.conllu'))).toMatchObject({ uid: 2001, gid: 3000, mode: 0o100660 });
  });

  test('is left alone if somebody saves it meanwhile', async () => {
    const cwd = folderWith({ 'a.conllu': 'old' });
    const child = spawn(process.execPath, [CLI, 'fix', '-', '--out', 'a.conllu'], { cwd });
    // More than a pipe holds, so the command has started once this is written.
    await new Promise((done) => child.stdin.write(mended.repeat(100), done));
    fs.writeFileSync(join(cwd, 'a.conllu'), 'saved meanwhile');
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([2, null]);
    expect(read(cwd, 'a.conllu')).toBe('saved meanwhile');
  });
});
