import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkJson, headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { commitFiles, git } from '../support/git';
import { sharedText, withData } from '../support/needs';

const NAME = 'UD_Vietnamese-News';
const SPLITS = ['train', 'dev', 'test'];
const fileOf = (split: string) => `vi_news-ud-${split}.conllu`;
const range = (from: number, to: number) => Array.from({ length: to - from }, (_, i) => from + i);

function sentence(number: number, { id = `s${number}`, comments = '', misc = '_' } = {}) {
  const rows = [
    `1\tPhòng\tphòng\tNOUN\t_\t_\t3\tnsubj\t_\t${misc}`,
    `2\t${number}\t${number}\tNUM\t_\t_\t1\tnummod\t_\t_`,
    '3\tsáng\tsáng\tADJ\t_\t_\t0\troot\t_\t_',
  ];
  return `${comments}# sent_id = ${id}\n# text = Phòng ${number} sáng\n${rows.join('\n')}\n\n`;
}
const documents = (from: number, to: number) =>
  range(from, to)
    .map((n) => sentence(n, { comments: n % 5 === 0 ? `# newdoc id = d${n}\n` : '' }))
    .join('');

const release = (cwd: string, ...flags: string[]) => headway(['release', 'work', '--out', NAME, ...flags], { cwd });
const textsIn = (cwd: string) => SPLITS.map((split) => readFileSync(join(cwd, NAME, fileOf(split)), 'utf8'));
const numbersIn = (cwd: string) =>
  textsIn(cwd).map((text) => Array.from(text.matchAll(/^# text = Phòng (\d+)/gm), ([, n]) => Number(n)));
const reportOn = (cwd: string, folder = NAME) =>
  JSON.parse(headway(['release', folder, '--format', 'json'], { cwd }).stdout).obstacles;

describe('a release', () => {
  const working = {
    'work/headway.json': '{ "formatVersion": 2, "guidelines": ["own.grs"], "rules": { "non-projective": "off" } }',
    'work/own.grs': '% error: No numbers.\nrule no_numbers { pattern { X [upos=NUM] } }',
    'work/a.conllu': documents(0, 100),
    'work/b.conllu': [
      sentence(200, { comments: '# status = draft\n' }),
      sentence(201, {
        comments: '# headway_ignore = unannotated\n# todo = look\n',
        misc: 'ToDo=look|HeadProb=0.5|Gloss=room',
      }),
      sentence(202, { id: 's1' }),
      ...range(0, 40).map((n) => sentence(n, { id: `again-${n}` })),
    ].join(''),
    'work/korean.conllu': ko(),
  };

  test('has each finished sentence, no notes and no overlap, and passes the official check', () => {
    const cwd = folderWith(working);
    expect(release(cwd, '--license', 'CC BY 4.0', '--workflow')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('another language'),
    });
    const numbers = numbersIn(cwd);
    expect(numbers.flat().sort((a, b) => a - b)).toEqual([
      ...range(0, 40).flatMap((n) => [n, n]),
      ...range(40, 100),
      201,
      202,
    ]);
    expect(numbers.flatMap((split) => [...new Set(split)])).toHaveLength(102);
    for (const first of range(0, 20))
      expect(numbers.filter((split) => split.some((n) => Math.floor(n / 5) === first))).toHaveLength(1);
    expect(textsIn(cwd).join('')).not.toMatch(/ToDo|HeadProb|todo|headway_|status/);
    expect(textsIn(cwd).join('')).toContain('\tGloss=room\n');
    expect(headway(['check', '--strict', NAME], { cwd }).status).toBe(0);
    expect(readdirSync(join(cwd, NAME))).toEqual(
      expect.arrayContaining(['.github', 'CONTRIBUTING.md', 'LICENSE.txt', 'README.md']),
    );
    expect(readFileSync(join(cwd, NAME, 'README.md'), 'utf8')).toMatch(
      /^License: CC BY 4.0$[^]*^Contributors: FILL IN/m,
    );
    for (const name of ['work/a.conllu', 'work/b.conllu'])
      expect(readFileSync(join(cwd, name), 'utf8')).toBe(working[name]);
  });

  test.each([
    ['the same shares', []],
    ['other shares', ['--split', '40,30,30']],
  ])('moves nothing when the treebank has grown, with %s, and keeps the README', (_, flags) => {
    const cwd = folderWith({ 'work/a.conllu': documents(50, 150) });
    release(cwd);
    const before = numbersIn(cwd);
    appendFileSync(join(cwd, NAME, 'README.md'), 'Ours.');
    writeFileSync(join(cwd, 'work/a.conllu'), documents(0, 200));
    release(cwd, ...flags);
    expect(numbersIn(cwd).map((split) => split.filter((n) => n >= 50 && n < 150))).toEqual(before);
    expect(readFileSync(join(cwd, NAME, 'README.md'), 'utf8')).toMatch(/Ours\.$/);
  });

  test.each([
    [['work', '--out', 'release'], 'UD_Korean-News'],
    [['work', '--out', NAME, '--split', '90,20,10'], '100'],
    [['drafts', '--out', NAME], 'no finished sentence'],
  ])('%j is refused, and writes nothing', (flags, cause) => {
    const cwd = folderWith({ 'work/a.conllu': vi(), 'drafts/a.conllu': `# status = draft\n${vi()}` });
    expect(headway(['release', ...flags], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
    expect(readdirSync(cwd)).toEqual(['drafts', 'work']);
  });

  test("does not replace another treebank's", () => {
    const cwd = folderWith({ 'work/a.conllu': documents(0, 50), [`${NAME}/${fileOf('test')}`]: documents(500, 550) });
    expect(release(cwd).status).toBe(2);
    expect(readFileSync(join(cwd, NAME, fileOf('test')), 'utf8')).toBe(documents(500, 550));
  });
});

test('the report on a repository names errors, overlap, moves, files and metadata', () => {
  const cwd = folderWith({ [`${NAME}/README.md`]: '# Summary\n' });
  const folder = join(cwd, NAME);
  git(folder, 'init');
  commitFiles(folder, { [fileOf('train')]: documents(0, 40), [fileOf('test')]: documents(40, 50) });
  git(folder, 'tag', 'r1');
  const tested = documents(35, 50) + sentence(1, { id: 'again' }).replace('NOUN', 'noun');
  commitFiles(folder, { [fileOf('train')]: documents(0, 35), [fileOf('test')]: tested, 'notes.txt': '' });
  const found = (kind: string) => reportOn(cwd).filter((obstacle) => obstacle.kind === kind);
  expect(found('errors')[0].message).toContain('headway fix --rule');
  expect(found('overlap')[0].places).toHaveLength(1);
  expect(found('moved')[0]).toMatchObject({ message: expect.stringContaining('r1'), places: { length: 6 } });
  expect(
    found('files')
      .map(({ message }) => message)
      .join(),
  ).toMatch(/LICENSE.txt.*notes.txt/);
  expect(
    found('metadata')
      .map(({ message }) => message)
      .join(),
  ).toContain('machine-readable');
});

test('--strict knows nothing of what a project or a sentence has switched off', () => {
  const faulty = sentence(1).replace('NOUN', 'NUON');
  const [{ rule }] = checkJson(['-'], { input: faulty });
  const cwd = folderWith({
    'headway.json': JSON.stringify({ formatVersion: 2, rules: { [rule]: 'off' } }),
    'a.conllu': `# headway_ignore = ${rule}\n${faulty}`,
  });
  expect(headway(['check', 'a.conllu'], { cwd }).status).toBe(0);
  expect(checkJson(['--strict', 'a.conllu'], { cwd })).toContainEqual(
    expect.objectContaining({ rule, severity: 'error' }),
  );
});

withData('a real treebank', () => {
  test('is released whole, without overlap', () => {
    const text = sharedText('treebanks/ko_gsd/dev.conllu');
    const cwd = folderWith({ 'work/a.conllu': text });
    headway(['release', 'work', '--out', 'UD_Korean-News'], { cwd });
    const released = SPLITS.map((split) =>
      readFileSync(join(cwd, 'UD_Korean-News', `ko_news-ud-${split}.conllu`), 'utf8'),
    );
    expect(released.join('').split('\n\n').sort()).toEqual(text.split('\n\n').sort());
    expect(reportOn(cwd, 'UD_Korean-News').filter(({ kind }) => kind !== 'metadata' && kind !== 'errors')).toEqual([]);
  });
});
