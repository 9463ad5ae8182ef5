import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { sharedText, withData } from '../support/needs';
import { sentence, sentences } from '../support/release';
import { joined } from '../support/team';

const diff = (old: string, now: string, ...flags: string[]) =>
  headway(['diff', 'old.conllu', 'new.conllu', ...flags], {
    cwd: folderWith({ 'old.conllu': old, 'new.conllu': now }),
  });
const entries = (old: string, now: string) => JSON.parse(diff(old, now, '--format', 'json').stdout);
const kinds = (old: string, now: string) => entries(old, now).map(({ kind }) => kind);

test('each changed cell is an entry, and the exit code says whether there is one', () => {
  expect(entries(vi(), vi('5.head=3', '5.deprel=nmod', '3.upos=PROPN'))).toMatchObject([
    { sentence: 'v1', word: 3, column: 'UPOS', old: 'NOUN', new: 'PROPN', line: 5 },
    { sentence: 'v1', word: 5, column: 'HEAD', old: '2', new: '3' },
    { sentence: 'v1', word: 5, column: 'DEPREL', old: 'obl', new: 'nmod' },
  ]);
  expect(diff(vi(), vi('3.upos=PROPN')).status).toBe(1);
  expect(diff(vi(), `\ufeff${vi().replaceAll('\n', '\r\n')}`)).toMatchObject({
    status: 0,
    stdout: 'Nothing has changed.\n',
  });
});

test('other line ends bring no error into a changed sentence', () => {
  expect(diff(vi(), vi('3.upos=PROPN').replaceAll('\n', '\r\n')).stdout).toContain('New errors: 0.');
});

test.each([
  ['joined words, whose new ids are no change', vi(), joined(), ['words joined']],
  ['split words', joined(), vi(), ['words split']],
  [
    'another word in the place of one',
    vi(),
    vi('3.form=phở', '3.lemma=phở', '3.deprel=obl'),
    ['obj to obl', 'FORM changed', 'LEMMA changed'],
  ],
  ['a new id', vi(), vi(['v1', 'v9']), ['# sent_id changed']],
  ['a feature and a gloss', vi(), vi('3.feats=Number=Sing', '3.misc=Gloss=rice'), ['Number=Sing added', 'Gloss added']],
  ['a sentence more and one less', sentences(0, 3), sentences(1, 4), ['sentences added', 'sentences removed']],
  ['a moved sentence', sentences(0, 4), sentences(1, 4) + sentence(0), ['sentences moved']],
])('%s', (_, old, now, expected) => expect(kinds(old, now)).toEqual(expected));

test('the commonest changes head the report, the rarest head the examples, and errors are counted', () => {
  const four = (...changes) =>
    ['a', 'b', 'c', 'd']
      .map((id, i) => vi(['v1', id], ['Tôi', `Tôi${id}`], `1.form=Tôi${id}`, ...changes[Math.min(i, 1)]))
      .join('');
  const { stdout } = diff(four(['5.deprel=advmod'], ['5.deprel=advmod']), four(['3.deprel=nsubj'], []));
  expect(stdout).toMatch(
    /^Sentences changed: 4 of 4. Errors fixed: 4. New errors: 1.\n\n4 × advmod to obl, on NOUN\n1 × obj to nsubj\n/,
  );
  expect(stdout).toMatch(
    /4 rel-upos-advmod[^]*new errors: too-many-subjects[^]*rarest first:\n {2}1 × obj to nsubj\n {4}a, word 3: Tôia ăn \[cơm\] ở nhà \. · obj → nsubj\n/,
  );
});

describe("users' text stays text", () => {
  const EVIL = '</code></details><script>[a](b)`@x*';
  const evil = (...changes) => vi(`3.form=${EVIL}`, ['v1', EVIL], ...changes);

  test.each(['html', 'markdown'])('in %s', (format) => {
    const { stdout } = diff(evil(), evil(`3.deprel=${EVIL}`, `3.misc=${EVIL}=1`), '--format', format);
    expect(stdout).toContain('script');
    expect(stdout).not.toMatch(format === 'html' ? /<script|<\/code><\/details>/ : /<script|\]\(|[`*]/);
    expect(stdout.includes('<svg')).toBe(format === 'html');
  });
});

test('Markdown fits a comment, however many kinds there are', () => {
  const many = (tag: string) =>
    Array.from({ length: 900 }, (_, n) => sentence(n).replace('NOUN\t_', `NOUN\t${tag}${n}`)).join('');
  const { stdout } = diff(many('a'), many('b'), '--format', 'markdown');
  expect(Buffer.byteLength(stdout)).toBeLessThan(65_536);
  expect(stdout).toMatch(/no room for \d+ more kinds/);
});

test('--since follows a renamed file, and counts new and deleted ones', () => {
  const cwd = folderWith();
  git(cwd, 'init');
  commitFiles(cwd, { 'a.conllu': sentences(0, 3), 'b.conllu': ko(), 'same.conllu': vi() }, 'First');
  mkdirSync(join(cwd, 'sub'));
  renameSync(join(cwd, 'a.conllu'), join(cwd, 'sub/c.conllu'));
  writeFileSync(join(cwd, 'sub/c.conllu'), sentences(0, 3).replace('nmod', 'flat'));
  writeFileSync(join(cwd, 'd.conllu'), sentence(9));
  rmSync(join(cwd, 'b.conllu'));
  const since = (...paths: string[]) => headway(['diff', '--since', 'HEAD', ...paths, '--format', 'json'], { cwd });
  expect(
    JSON.parse(since('.').stdout)
      .map(({ file, kind }) => `${file}: ${kind}`)
      .sort(),
  ).toEqual(['b.conllu: sentences removed', 'd.conllu: sentences added', 'sub/c.conllu: nmod to flat']);
  expect(since('same.conllu').status).toBe(0);
  expect(headway(['diff', '--since', 'nowhere', '.'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no revision nowhere'),
  });
});

withData('two releases of GSD', () => {
  test('every changed cell is listed once', () => {
    const names = ['dev-2.10', 'dev'].map((name) => `treebanks/ko_gsd/${name}.conllu`);
    const [old, now] = names.map((name) =>
      sharedText(name)
        .split('\n')
        .filter((line) => /^(\d|# sent_id)/.test(line)),
    );
    const columns = 'ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC'.split(' ');
    const expected = [];
    let id;
    for (const [i, line] of now.entries()) {
      const [was, is] = [old[i], line].map((each) => each.split('\t'));
      if (line.startsWith('#')) id = line.split(' = ')[1];
      else
        expected.push(
          ...columns.flatMap((column, c) => (was[c] === is[c] ? [] : [id, is[0], column, was[c], is[c]].join(' '))),
        );
    }
    const found = JSON.parse(headway(['diff', ...names.map((name) => sharedPath(name)), '--format', 'json']).stdout);
    expect(
      found
        .flatMap((each) => (each.column ? [each.sentence, each.word, each.column, each.old, each.new].join(' ') : []))
        .sort(),
    ).toEqual(expected.sort());
  });
});

function repository(files: Record<string, string>) {
  const cwd = folderWith();
  git(cwd, 'init');
  for (const folder of ['old', 'tb']) mkdirSync(join(cwd, folder));
  commitFiles(cwd, files, 'First');
  const since = (path: string) => {
    const { stdout, stderr } = headway(['diff', '--since', 'HEAD', path, '--format', 'json'], { cwd });
    expect(stderr).toBe('');
    return JSON.parse(stdout).map(({ file, kind }) => `${file}: ${kind}`);
  };
  return { cwd, since };
}

test('a sentence that has moved to another file keeps its changes and its errors', () => {
  const faulty = (...changes) => vi('1.upos=BAD', ...changes);
  const { cwd, since } = repository({ 'a.conllu': sentence(0) + faulty(), 'b.conllu': sentence(1) });
  writeFileSync(join(cwd, 'a.conllu'), sentence(0));
  writeFileSync(join(cwd, 'b.conllu'), sentence(1) + faulty('3.deprel=obl'));
  expect(since('.')).toEqual(['b.conllu: sentences moved to another file', 'b.conllu: obj to obl']);
  expect(headway(['diff', '--since', 'HEAD', '.'], { cwd }).stdout).toMatch(
    /Errors fixed: 0. New errors: 0.[^]*v1: Tôi ăn cơm/,
  );
});

test('a file from outside the folder is new in it, and is not taken for one that was renamed inside', () => {
  const { cwd, since } = repository({ 'old/x.conllu': vi(), 'old/y.conllu': ko(), 'tb/a.conllu': ko() });
  renameSync(join(cwd, 'old/x.conllu'), join(cwd, 'tb/x.conllu'));
  renameSync(join(cwd, 'tb/a.conllu'), join(cwd, 'tb/z.conllu'));
  rmSync(join(cwd, 'old/y.conllu'));
  expect(since('tb')).toEqual(['tb/x.conllu: sentences added']);
  renameSync(join(cwd, 'tb'), join(cwd, 'new'));
  expect(since('new')).toEqual([]);
});
